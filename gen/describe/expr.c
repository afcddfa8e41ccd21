#include "describe/expr.h"

#include "base/arena.h"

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

static Complex above_cut(Complex z) {
    return cimagl(z) == 0 ? creall(z) : z;
}

static Complex complex_function(ExprKind kind, Complex z) {
    switch (kind) {
    case EXPR_SQRT:
        return csqrtl(z);
    case EXPR_LOG:
        return clogl(z);
    case EXPR_SIN:
        return csinl(z);
    case EXPR_COS:
        return ccosl(z);
    case EXPR_TAN:
        return ctanl(z);
    case EXPR_ASIN:
        return casinl(z);
    case EXPR_ACOS:
        return cacosl(z);
    default:
        assert(kind == EXPR_ATAN);
        return catanl(z);
    }
}

static Complex complex_power(Complex base, Complex exponent) {
    if (base == 0) return powl(0, creall(exponent));
    return cexpl(exponent * clogl(above_cut(base)));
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
        return expr->is_complex ? complex_power(a, b) : powl(creall(a), creall(b));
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
        if (expr->is_complex) return complex_function(expr->kind, above_cut(a));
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

Expr *new_expr(ExprKind kind, const Expr *a, const Expr *b) {
    bool makes_real = kind == EXPR_RE || kind == EXPR_IM || kind == EXPR_ABS;
    Expr expr = {.kind = kind, .a = a, .b = b};
    expr.is_complex = !makes_real && (a->is_complex || (b && b->is_complex));
    return duplicate(&expr, 1, sizeof expr);
}

const Expr *expr_meaning(const Expr *expr) {
    while (expr->kind == EXPR_PARAM && expr->param->formula &&
           expr->param->formula->kind == EXPR_PARAM)
        expr = expr->param->formula;
    return expr;
}

bool same_expr(const Expr *a, const Expr *b) {
    if (!a || !b) return a == b;
    a = expr_meaning(a);
    b = expr_meaning(b);
    return a->kind == b->kind && a->number == b->number && a->param == b->param &&
           a->is_complex == b->is_complex && a->uncontinued == b->uncontinued &&
           same_expr(a->a, b->a) && same_expr(a->b, b->b);
}

const Expr *number_expr(double _Complex number) {
    static const Expr unit = {.kind = EXPR_I, .is_complex = true};
    Expr real = {.kind = EXPR_NUMBER, .number = creal(number)};
    if (cimag(number) == 0) return duplicate(&real, 1, sizeof real);
    if (real.number != 0)
        return new_expr(EXPR_ADD, number_expr(real.number), number_expr(I * cimag(number)));
    if (cimag(number) == 1) return &unit;
    if (cimag(number) == -1) return new_expr(EXPR_NEGATE, &unit, NULL);
    return new_expr(EXPR_MULTIPLY, number_expr(cimag(number)), &unit);
}
