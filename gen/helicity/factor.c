#include "helicity/factor.h"

#include "helicity/parameters.h"

#include <math.h>

enum { MAX_ATOMS = 48, MAX_SPLIT_DEPTH = 4, MAX_SPLIT_POWER = 6 };

typedef struct {
    Complex value;
    int32_t strong;
} Atom;

struct Monomial {
    int count;
    const int *atoms; /* rising */
    bool known;
    Complex fixed, varying;
};

typedef struct Factors {
    LIST(Atom) atoms;
    Map atom_ids, monomials, weights, values;
} Factors;

void start_factors(Build *build) {
    build->factors = NEW(Factors);
}

static const Monomial *monomial(Build *build, const int *atoms, int count) {
    if (!count) return NULL;
    Slot *slot = map_slot(&build->factors->monomials, atoms, (size_t)count * sizeof *atoms);
    if (!slot->pointer) {
        Monomial *made = slot->pointer = NEW(Monomial);
        *made = (Monomial){count, duplicate(atoms, (size_t)count, sizeof *atoms), .known = false};
    }
    return slot->pointer;
}

static Scale atom_factor(Build *build, Complex value, bool strong) {
    if (value.im == ZERO && stage_of(build->program, value.re) == STAGE_CONSTANT)
        return (Scale){constant_value(build->program, value.re), NULL};
    bool negated = is_negated(value.re == ZERO ? value.im : value.re);
    Atom atom = {negated ? c_neg(value) : value, strong};
    Slot *slot = map_slot(&build->factors->atom_ids, &atom, sizeof atom);
    if (!slot->number) {
        PUSH(build->factors->atoms, atom);
        slot->number = build->factors->atoms.count;
    }
    int id = (int)slot->number - 1;
    return (Scale){negated ? -1 : 1, monomial(build, &id, 1)};
}

Scale factor_of(Build *build, Complex value) {
    return atom_factor(build, value, false);
}

/* Whether a parameter is one of its factors. If not, as in 2 sqrt(pi alphas), it is best whole. */
static bool has_parameter_factor(const Expr *expr) {
    if (!expr || expr->kind == EXPR_PARAM) return expr != NULL;
    bool product = expr->kind == EXPR_NEGATE || expr->kind == EXPR_MULTIPLY ||
                   expr->kind == EXPR_DIVIDE || expr->kind == EXPR_INTEGER_POWER;
    return product && (has_parameter_factor(expr->a) || has_parameter_factor(expr->b));
}

/* Strong couplings are taken apart, so that gs^2 meets gs gs. Each i is counted in *turns. */
static Scale strong_factor(Build *build, const Expr *expr, int depth, int *turns) {
    if (expr->kind == EXPR_PARAM && has_parameter_factor(expr->param->formula) &&
        depth < MAX_SPLIT_DEPTH)
        return strong_factor(build, expr->param->formula, depth + 1, turns);
    if (expr->kind == EXPR_NEGATE) {
        Scale factor = strong_factor(build, expr->a, depth, turns);
        return (Scale){-factor.number, factor.atoms};
    }
    if (expr->kind == EXPR_MULTIPLY) {
        Scale a = strong_factor(build, expr->a, depth, turns);
        return factor_times(build, a, strong_factor(build, expr->b, depth, turns));
    }
    if (expr->kind == EXPR_INTEGER_POWER && expr->number > 0 && expr->number <= MAX_SPLIT_POWER) {
        int own = 0;
        Scale base = strong_factor(build, expr->a, depth, &own), power = FACTOR_ONE;
        for (int i = 0; i < (int)expr->number; i++) power = factor_times(build, power, base);
        *turns = (*turns + own * (int)expr->number) % 4;
        return power;
    }
    bool quotient = expr->kind == EXPR_DIVIDE;
    Scale rest = quotient ? strong_factor(build, expr->a, depth, turns) : FACTOR_ONE;
    Complex value = expr_code(build, quotient ? expr->b : expr);
    if (quotient) value = c_inverse(build->program, value);
    if (value.re == ZERO) {
        value = c_real(value.im);
        *turns = (*turns + 1) % 4;
    }
    return factor_times(build, rest, atom_factor(build, value, true));
}

static Scale expr_factor(Build *build, const Expr *expr, bool strong) {
    if (!strong) return factor_of(build, expr_code(build, expr));
    int turns = 0;
    Scale factor = strong_factor(build, expr, 0, &turns);
    if (turns & 2) factor.number = -factor.number;
    return turns & 1 ? factor_times(build, factor, factor_of(build, c_times_i(C_ONE))) : factor;
}

Scale weight_factor(Build *build, const Weight *weight) {
    if (!weight) return FACTOR_ONE;
    Slot *slot = map_slot(&build->factors->weights, &weight, sizeof(const Weight *));
    if (!slot->pointer) {
        Scale own = expr_factor(build, weight->expr, weight->strong);
        Scale product = factor_times(build, weight_factor(build, weight->rest), own);
        slot->pointer = duplicate(&product, 1, sizeof product);
    }
    return *(Scale *)slot->pointer;
}

typedef enum { MERGE_PRODUCT, MERGE_COMMON, MERGE_QUOTIENT } Merge;

static const Monomial *merge(Build *build, const Monomial *a, const Monomial *b, Merge how) {
    int atoms[2 * MAX_ATOMS], count = 0, i = 0, j = 0;
    while (i < a->count || j < b->count) {
        int order = i == a->count ? 1 : j == b->count ? -1 : a->atoms[i] - b->atoms[j];
        if (how == MERGE_PRODUCT) {
            atoms[count++] = order <= 0 ? a->atoms[i++] : b->atoms[j++];
            continue;
        }
        if (how == MERGE_COMMON ? order == 0 : order < 0) atoms[count++] = a->atoms[i];
        i += order <= 0;
        j += order >= 0;
    }
    return monomial(build, atoms, count);
}

Scale factor_times(Build *build, Scale a, Scale b) {
    if (!a.atoms || !b.atoms) return (Scale){a.number * b.number, a.atoms ? a.atoms : b.atoms};
    Scale product = {a.number * b.number, merge(build, a.atoms, b.atoms, MERGE_PRODUCT)};
    if (product.atoms->count > MAX_ATOMS) return factor_of(build, factor_value(build, product));
    return product;
}

Scale common_factor(Build *build, Scale a, Scale b) {
    if (a.atoms != b.atoms)
        a.atoms = a.atoms && b.atoms ? merge(build, a.atoms, b.atoms, MERGE_COMMON) : NULL;
    return (Scale){fabs(a.number), a.atoms};
}

Scale factor_over(Build *build, Scale a, Scale b) {
    if (b.atoms)
        a.atoms = a.atoms == b.atoms ? NULL : merge(build, a.atoms, b.atoms, MERGE_QUOTIENT);
    return (Scale){a.number / b.number, a.atoms};
}

Scale strong_part(Build *build, Scale factor) {
    int atoms[MAX_ATOMS], count = 0;
    for (int i = 0; factor.atoms && i < factor.atoms->count; i++)
        if (build->factors->atoms.items[factor.atoms->atoms[i]].strong)
            atoms[count++] = factor.atoms->atoms[i];
    return (Scale){1, monomial(build, atoms, count)};
}

static void multiply_out(Build *build, Monomial *product) {
    Program *program = build->program;
    product->fixed = product->varying = C_ONE;
    /* Real atoms come first, while the product is still real. */
    for (int complex_ones = 0; complex_ones < 2; complex_ones++)
        for (int i = 0; i < product->count; i++) {
            Complex value = build->factors->atoms.items[product->atoms[i]].value;
            if ((value.im != ZERO) != complex_ones) continue;
            Complex *part =
                c_stage(program, value) == STAGE_POINT ? &product->varying : &product->fixed;
            *part = c_mul(program, *part, value);
        }
    product->known = true;
}

void split_factor(Build *build, Scale factor, Complex *fixed, Complex *varying) {
    Monomial *product = (Monomial *)factor.atoms;
    if (product && !product->known) multiply_out(build, product);
    *fixed = c_scale(build->program, constant(build->program, factor.number),
                     product ? product->fixed : C_ONE);
    *varying = product ? product->varying : C_ONE;
}

Complex factor_value(Build *build, Scale factor) {
    if (!factor.atoms) return c_real(constant(build->program, factor.number));
    Scale size = {fabs(factor.number), factor.atoms};
    Slot *slot = map_slot(&build->factors->values, &size, sizeof size);
    if (!slot->pointer) {
        Complex fixed, varying;
        split_factor(build, size, &fixed, &varying);
        Complex value = c_mul(build->program, fixed, varying);
        slot->pointer = duplicate(&value, 1, sizeof value);
    }
    Complex value = *(Complex *)slot->pointer;
    return factor.number < 0 ? c_neg(value) : value;
}

Complex factor_mul_add(Build *build, Complex sum, Scale factor, Complex value) {
    Complex multiplier = C_ONE;
    if (c_equal(value, C_ONE))
        split_factor(build, factor, &multiplier, &value);
    else
        multiplier = factor_value(build, factor);
    return c_mul_add(build->program, sum, multiplier, value);
}
