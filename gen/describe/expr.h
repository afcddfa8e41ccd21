/* Parameters and the checked arithmetic over them. */
#ifndef TAUGEN_DESCRIBE_EXPR_H
#define TAUGEN_DESCRIBE_EXPR_H

#include "base/report.h"

#include <stdbool.h>

typedef enum {
    EXPR_NUMBER, /* also pi */
    EXPR_I,
    EXPR_PARAM,
    EXPR_NEGATE,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_INTEGER_POWER, /* a ^ number, with |number| <= 64 */
    EXPR_POWER,         /* a ^ b, both real */
    EXPR_CONJ,          /* from here to EXPR_EXP, the argument may be complex */
    EXPR_RE,
    EXPR_IM,
    EXPR_ABS,
    EXPR_EXP,
    EXPR_SQRT, /* from here on, the argument is real */
    EXPR_LOG,
    EXPR_SIN,
    EXPR_COS,
    EXPR_TAN,
    EXPR_ASIN,
    EXPR_ACOS,
    EXPR_ATAN,
} ExprKind;

typedef struct Param Param;

typedef struct Expr {
    ExprKind kind;
    bool is_complex; /* it may have an imaginary part */
    double number;
    const Param *param;
    const struct Expr *a, *b;
} Expr;

struct Param {
    const char *name;
    Place place;
    int index;           /* in Description.params; a formula uses only earlier ones */
    const Expr *formula; /* of a derived parameter; NULL for an input, which is real */
    double value;        /* of an input: its default, until a card replaces it */
    const char *card;    /* its card entry, such as "MASS 6" or "DECAY 23", or NULL */
};

/* The value, given the values of the parameters by index. NULL is zero. */
long double _Complex expr_value(const Expr *expr, const long double _Complex *params);
/* The value of any node but a parameter, given those of its operands. */
long double _Complex expr_apply(const Expr *expr, long double _Complex a, long double _Complex b);
/* Whether both parts are finite as doubles. */
bool fits_double(long double _Complex value);
/* Whether it is zero whatever the inputs are. NULL is zero. */
bool expr_is_zero(const Expr *expr);

#endif
