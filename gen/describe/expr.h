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
    EXPR_POWER,         /* a ^ b */
    EXPR_CONJ,
    EXPR_RE,
    EXPR_IM,
    EXPR_ABS,
    EXPR_EXP,
    /* These and EXPR_POWER are real functions, unless the node `is_complex`. Then they take the
       principal branch, and an imaginary part of -0 counts as +0. */
    EXPR_SQRT,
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
    bool is_complex;  /* it may have an imaginary part */
    bool uncontinued; /* a + 0, in which masses stay real whatever the scheme of widths */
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
    bool hidden;         /* derived for complex masses: no user knows its name */
};

/* The value, given the values of the parameters by index. NULL is zero. */
long double _Complex expr_value(const Expr *expr, const long double _Complex *params);
/* The value of any node but a parameter, given those of its operands. */
long double _Complex expr_apply(const Expr *expr, long double _Complex a, long double _Complex b);
/* Whether both parts are finite as doubles. */
bool fits_double(long double _Complex value);
/* Whether it is zero whatever the inputs are. NULL is zero. */
bool expr_is_zero(const Expr *expr);
/* A node over one operand or two, which is complex if they make it so. Nothing is folded. */
Expr *new_expr(ExprKind kind, const Expr *a, const Expr *b);
/* A formula of the language that has the same value. */
const char *expr_text(const Expr *expr);
/* The same, in brackets if it could not be a factor of a product. */
const char *factor_text(const Expr *expr);
/* The name of a function, from EXPR_CONJ to EXPR_ATAN. */
const char *function_name(ExprKind kind);
const Expr *number_expr(double _Complex number);
/* What a parameter that only renames another stands for; any other expression itself. */
const Expr *expr_meaning(const Expr *expr);
/* Whether they are the same formula, but for such renaming. Either may be NULL. */
bool same_expr(const Expr *a, const Expr *b);

#endif
