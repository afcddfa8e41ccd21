#include "describe/expr.h"

#include <assert.h>
#include <complex.h>
#include <math.h>
#include <stdlib.h>

typedef long double _Complex Complex;

static Complex integer_power(Complex base, int exponent) {
    Complex power = 1;
    for (int i = 0; i < abs(exponent); i++) power *= base;
    return exponent < 0 ? 1 / power : power;
}

static long double real_function(ExprKind kind, long double x) {
    switch (kind) {
    case EXPR_SQRT:
        return sqrtl(x);
    case EXPR_LOG:
        return logl(x);
    case EXPR_SIN:
        return sinl(x);
    case EXPR_COS:
        return cosl(x);
    case EXPR_TAN:
        return tanl(x);
    case EXPR_ASIN:
        return asinl(x);
    case EXPR_ACOS:
        return acosl(x);
    default:
        assert(kind == EXPR_ATAN);
        return atanl(x);
    }
}

Complex expr_apply(const Expr *expr, Complex a, Complex b) {
    switch (expr->kind) {
    case EXPR_NUMBER:
        return expr->number;
    case EXPR_I:
        return I;
    case EXPR_NEGATE:
        return -a;
    case EXPR_ADD:
        return a + b;
    case EXPR_SUBTRACT:
        return a - b;
    case EXPR_MULTIPLY:
        return a * b;
    case EXPR_DIVIDE:
        return cimagl(b) == 0 ? a / creall(b) : a / b;
    case EXPR_INTEGER_POWER:
        return integer_power(a, (int)expr->number);
    case EXPR_POWER:
        return powl(creall(a), creall(b));
    case EXPR_CONJ:
        return conjl(a);
    case EXPR_RE:
        return creall(a);
    case EXPR_IM:
        return cimagl(a);
    case EXPR_ABS:
        return cabsl(a);
    case EXPR_EXP:
        return cexpl(a);
    default:
        return real_function(expr->kind, creall(a));
    }
}

Complex expr_value(const Expr *expr, const Complex *params) {
    if (!expr) return 0;
    if (expr->kind == EXPR_PARAM) return params[expr->param->index];
    return expr_apply(expr, expr_value(expr->a, params), expr_value(expr->b, params));
}

/* The checker folds whatever is identically zero into the number 0. */
bool expr_is_zero(const Expr *expr) {
    return !expr || (expr->kind == EXPR_NUMBER && expr->number == 0);
}

bool fits_double(Complex value) {
    return isfinite((double)creall(value)) && isfinite((double)cimagl(value));
}
