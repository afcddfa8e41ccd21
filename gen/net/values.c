#include "net/values.h"

#include <complex.h>

enum { DEEPEST_FORMULA = 4 }; /* parameters within parameters that are looked into */

/* The power of i that makes an expression real, if there is one. */
typedef enum { PHASE_REAL, PHASE_IMAGINARY, PHASE_ANY } Phase;

/* Moves the plain numbers into *number, and returns the rest, or NULL if that is 1. */
static const Expr *without_numbers(const Expr *expr, double complex *number) {
    if (expr->kind == EXPR_NUMBER || expr->kind == EXPR_I) {
        *number *= expr->kind == EXPR_I ? I : expr->number;
        return NULL;
    }
    if (expr->kind == EXPR_NEGATE) {
        *number = -*number;
        return without_numbers(expr->a, number);
    }
    if (expr->kind != EXPR_MULTIPLY && expr->kind != EXPR_DIVIDE) return expr;
    double complex second = 1;
    const Expr *a = without_numbers(expr->a, number), *b = without_numbers(expr->b, &second);
    if (expr->kind == EXPR_MULTIPLY)
        *number *= second;
    else
        *number /= second;
    if (!b || (!a && expr->kind == EXPR_MULTIPLY)) return b ? b : a;
    return a == expr->a && b == expr->b ? expr : new_expr(expr->kind, a ? a : number_expr(1), b);
}

Addend value_addend(Values *values, const Expr *expr) {
    double complex number = 1;
    const Expr *rest = without_numbers(expr, &number);
    if (!rest) rest = number_expr(1);
    int rank = 0;
    while (rank < values->known.count && !same_expr(values->known.items[rank], rest)) rank++;
    if (rank == values->known.count) PUSH(values->known, rest);
    return addend_of(number, &(Bracket){values->known.items[rank], rank, .kind = BRACKET_VALUE}, 1);
}

static const Expr *multiple(double number, const Expr *expr) {
    return number == 1 ? expr : new_expr(EXPR_MULTIPLY, number_expr(number), expr);
}

static const Expr *plus(const Expr *sum, const Expr *term) {
    return sum ? new_expr(EXPR_ADD, sum, term) : term;
}

const Expr *sum_value(Values *values, Polynomial sum, int *sign) {
    static const Expr unit = {.kind = EXPR_I, .is_complex = true};
    double complex first = sum.items[0].number;
    *sign = (creal(first) != 0 ? creal(first) : cimag(first)) < 0 ? -1 : 1;
    Polynomial positive = {0};
    add_multiple(&positive, *sign, sum);
    Slot *slot = polynomial_slot(&values->sums, "", 0, positive);
    if (slot->constant) return slot->constant;
    for (int i = 0; i < positive.count; i++) {
        double complex number = positive.items[i].number;
        const Expr *value = positive.items[i].brackets->value;
        if (creal(number) != 0)
            slot->constant = plus(slot->constant, multiple(creal(number), value));
        if (cimag(number) == 0) continue;
        value = new_expr(EXPR_MULTIPLY, &unit, value);
        slot->constant = plus(slot->constant, multiple(cimag(number), value));
    }
    return slot->constant;
}

static Phase phase_of(const Expr *expr, int depth) {
    if (!expr->is_complex) return PHASE_REAL;
    if (expr->kind == EXPR_I) return PHASE_IMAGINARY;
    if (expr->kind == EXPR_PARAM)
        return depth < DEEPEST_FORMULA ? phase_of(expr->param->formula, depth + 1) : PHASE_ANY;
    Phase a = expr->a ? phase_of(expr->a, depth) : PHASE_ANY;
    if (a == PHASE_ANY || expr->kind == EXPR_NEGATE || expr->kind == EXPR_CONJ) return a;
    if (expr->kind == EXPR_INTEGER_POWER) return (int)expr->number % 2 ? a : PHASE_REAL;
    Phase b = expr->b ? phase_of(expr->b, depth) : PHASE_ANY;
    if (expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT) return a == b ? a : PHASE_ANY;
    if (b == PHASE_ANY || expr->kind == EXPR_POWER) return PHASE_ANY;
    return a == b ? PHASE_REAL : PHASE_IMAGINARY;
}

bool is_real_product(double complex number, const Expr *expr) {
    Phase phase = phase_of(expr, 0);
    return phase == PHASE_REAL ? cimag(number) == 0
                               : phase == PHASE_IMAGINARY && creal(number) == 0;
}
