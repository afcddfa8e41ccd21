/* Formulae of parameters, as text in our language. Signs and factors of i are kept apart from the
   text, so that a coupling's i can be taken out, and what a restriction makes zero is left out. */
#ifndef TAUGEN_UFO_VALUE_H
#define TAUGEN_UFO_VALUE_H

#include <complex.h>
#include <stdbool.h>

/* How tightly a text holds together. */
typedef enum { BINDS_SUM, BINDS_PRODUCT, BINDS_POWER, BINDS_ATOM } Binding;

/* The inputs at which a value is known: the defaults, and those that the restriction judges by. */
enum { AT_DEFAULTS, AT_RESTRICTION, VALUE_POINTS };

/* i^turns times the text. */
typedef struct {
    const char *text;
    Binding binding;
    int turns;       /* 0 to 3 */
    bool is_complex; /* the text may be */
    bool fixed;      /* no free input enters */
    double complex at[VALUE_POINTS];
    const char *problem; /* of a parameter that could not be translated, which has nothing else */
} Value;

Value number_value(double complex number);
/* Text that stands for something with no known value, such as a tensor. */
Value opaque_value(const char *text, Binding binding);
bool is_zero_value(Value value);
/* With its sign and its i, in brackets if it would hold together less than asked. */
const char *value_text(Value value, Binding least);

Value turned_value(Value value, int turns);
Value sum_of_values(const Value *terms, int count);
Value product_of_values(const Value *factors, int count);
/* It must not be zero. */
Value inverse_value(Value value);
Value power_value(Value base, Value exponent);
/* One of our language's functions, taken as complex if the defaults need that. False if there is
   none of that name. */
bool function_value(const char *name, Value argument, Value *result);
Value real_part(Value value);

#endif
