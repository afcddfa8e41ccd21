#include "plan/forms.h"

#include "colour/labels.h"
#include "colour/overlaps.h"
#include "plan/places.h"

#include <math.h>

Forms plain_forms(Build *build, const Basis *basis) {
    Forms forms = {.products = planned_squares(build, basis, label_weights(build->description))};
    double *weights = NEW_ARRAY(double, forms.products.squares.count);
    for (int i = 0; i < forms.products.squares.count; i++)
        weights[i] = forms.products.squares.items[i].weight;
    forms.plain = weights;
    return forms;
}

static ColourSum all_products(int size) {
    ColourSum products = {.size = size};
    for (int i = 0; i < size; i++)
        for (int j = 0; j <= i; j++) {
            Square square = {.weight = 1};
            PUSH(square.sum, (Coordinate){i, 1});
            if (j < i) PUSH(square.other, (Coordinate){j, 1});
            PUSH(products.squares, square);
        }
    return products;
}

/* In the order of all_products. */
static const double *form_of(Build *build, const Basis *basis, const Fraction *overlaps, int sign) {
    const double *matrix = weighted_matrix(&build->colours, basis, build->description, overlaps,
                                           label_weights(build->description));
    double *form = NEW_ARRAY(double, basis->count *(basis->count + 1) / 2), *next = form;
    for (int i = 0; i < basis->count; i++)
        for (int j = 0; j <= i; j++)
            *next++ = (j < i ? 2 : 1) * sign * matrix[i * basis->count + j];
    return form;
}

static int last_leg(LegSet legs) {
    return 31 - __builtin_clz(legs);
}

/* Conservation gives the pairs with the last coloured leg, and that of the first two. */
Forms correlated_forms(Build *build, const Basis *basis) {
    LegSet coloured = coloured_legs(build->description);
    if (leg_count(coloured) <= 3 || colour_is_sketched(build, basis))
        return plain_forms(build, basis);
    Forms forms = {.products = all_products(basis->count)};
    forms.plain = form_of(build, basis, basis_overlaps(&build->colours, basis), 1);
    for (int j = 0; j < last_leg(coloured); j++) {
        LegSet earlier = coloured & ((1U << j) - 1);
        if (!(coloured >> j & 1) || leg_count(earlier) < 2) continue;
        for (; earlier; earlier &= earlier - 1) {
            int k = first_leg(earlier);
            forms.correlated[j][k] =
                form_of(build, basis, correlated_overlaps(&build->colours, basis, j, k), -1);
        }
    }
    return forms;
}

/* Adds the product of the real or the imaginary parts, made symmetric in x and y. */
static Real add_parts(Program *program, Real sum, const Square *square, const Real *x,
                      const Real *y) {
    const Coordinates *other = square->other.count ? &square->other : &square->sum;
    Real first = combination(program, &square->sum, x);
    sum = mul_add(program, sum, first, combination(program, other, y));
    if (x == y || !square->other.count) return sum;
    Real second = combination(program, other, x);
    return mul_add(program, sum, second, combination(program, &square->sum, y));
}

static void add_pairing(Program *program, const ColourSum *products, Pairing pairing,
                        Groups *totals) {
    const Real *x[2], *y[2];
    for (int part = 0; part < 2; part++) {
        x[part] = mixed_parts(program, products, pairing.x, part);
        y[part] =
            pairing.x == pairing.y ? x[part] : mixed_parts(program, products, pairing.y, part);
    }
    for (int i = 0; i < products->squares.count; i++) {
        const Square *square = &products->squares.items[i];
        bool twice = pairing.x != pairing.y && square->other.count;
        Real *sum =
            group_sum(&totals[i], twice ? times(program, 0.5, pairing.weight) : pairing.weight);
        /* A row's own square is wanted in several totals, so it is formed on its own. */
        Real value = pairing.x == pairing.y ? ZERO : *sum;
        for (int part = 0; part < 2; part++)
            value = add_parts(program, value, square, x[part], y[part]);
        *sum = pairing.x == pairing.y ? add(program, *sum, value) : value;
    }
}

Real *product_totals(Program *program, const Forms *forms, Pairings pairings) {
    int count = forms->products.squares.count;
    Groups *groups = NEW_ARRAY(Groups, count);
    for (int i = 0; i < pairings.count; i++)
        add_pairing(program, &forms->products, pairings.items[i], groups);
    Real *totals = NEW_ARRAY(Real, count);
    for (int i = 0; i < count; i++) totals[i] = groups_total(program, &groups[i]);
    return totals;
}

static Real form_value(Program *program, const double *form, const Real *totals, int count) {
    Groups groups = {0};
    for (int i = 0; form && i < count; i++) {
        if (form[i] == 0) continue;
        Real *sum = group_sum(&groups, constant(program, fabs(form[i])));
        *sum = add(program, *sum, form[i] < 0 ? neg(totals[i]) : totals[i]);
    }
    return groups_total(program, &groups);
}

static void set_pair(FormValues *values, int j, int k, Real value) {
    values->correlated[j][k] = values->correlated[k][j] = value;
}

/* The sum over k of -T_j . T_k is the Casimir of j. */
static void conserve_colour(Program *program, const Description *description, FormValues *values) {
    LegSet coloured = coloured_legs(description);
    int last = last_leg(coloured);
    LegSet others = coloured ^ 1U << last;
    if (leg_count(others) > 1) {
        double excess = -casimir(description->legs[last].colour);
        Real rest = ZERO;
        for (int j = 0; j < last; j++) {
            excess += casimir(description->legs[j].colour);
            for (int k = 0; k < j; k++) rest = sub(program, rest, values->correlated[j][k]);
        }
        set_pair(values, first_leg(others), first_leg(others & (others - 1)),
                 mul_add(program, rest, constant(program, excess / 2), values->plain));
    }
    for (; others; others &= others - 1) {
        int j = first_leg(others);
        Real rest = times(program, casimir(description->legs[j].colour), values->plain);
        for (int k = 0; k < last; k++) rest = sub(program, rest, values->correlated[j][k]);
        set_pair(values, j, last, rest);
    }
}

FormValues form_values(Build *build, const Forms *forms, const Real *totals) {
    Program *program = build->program;
    int count = forms->products.squares.count;
    FormValues values = {.plain = form_value(program, forms->plain, totals, count)};
    for (int j = 0; j < build->description->leg_count; j++)
        for (int k = 0; k < j; k++)
            set_pair(&values, j, k, form_value(program, forms->correlated[j][k], totals, count));
    if (coloured_legs(build->description)) conserve_colour(program, build->description, &values);
    return values;
}
