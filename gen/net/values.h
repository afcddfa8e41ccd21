/* Couplings' values as sums of numbers times expressions, so that terms can be added and compared
   however they were written. */
#ifndef TAUGEN_NET_VALUES_H
#define TAUGEN_NET_VALUES_H

#include "net/polynomial.h"

typedef struct {
    LIST(const Expr *) known; /* by rank */
    Map sums;
} Values;

/* A number, times one bracket for the rest of the expression. */
Addend value_addend(Values *values, const Expr *expr);
/* A tidy sum of such addends is *sign times the result. Equal sums give one object. */
const Expr *sum_value(Values *values, Polynomial sum, int *sign);
/* Whether the product is real whatever the inputs are, as i times i is. */
bool is_real_product(double _Complex number, const Expr *expr);

#endif
