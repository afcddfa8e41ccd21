#include "plan/forms.h"

#include "colour/labels.h"
#include "colour/overlaps.h"
#include "plan/places.h"

#include <math.h>

enum {
    LARGEST_SKETCH = 32
}; /* colour structures, past which trials leave the correlated sums out */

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

/* What stands for a large form in a trial: as costly, and different for each pair. */
static const double *sketched_form(int size, int j, int k) {
    double *form = NEW_ARRAY(double, size *(size + 1) / 2);
    for (int i = 0; i < size * (size + 1) / 2; i++) form[i] = 1 + (i + j) % (MAX_LEGS + k);
    return form;
}

Forms correlated_forms(Build *build, const Basis *basis) {
    if (leg_count(coloured_legs(build->description)) <= 3 ||
        (build->trial && basis->count > LARGEST_SKETCH))
        return plain_forms(build, basis);
    Forms forms = {all_products(basis->count), .basis = basis};
    forms.plain = colour_is_sketched(build, basis)
                      ? sketched_form(basis->count, 0, 0)
                      : form_of(build, basis, basis_overlaps(&build->colours, basis), 1);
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
    for (int i = 0; i < count; i++) {
        if (form[i] == 0) continue;
        Real *sum = group_sum(&groups, constant(program, fabs(form[i])));
        *sum = add(program, *sum, form[i] < 0 ? neg(totals[i]) : totals[i]);
    }
    return groups_total(program, &groups);
}

Real plain_value(Program *program, const Forms *forms, const Real *totals) {
    return form_value(program, forms->plain, totals, forms->products.squares.count);
}

static Real direct_value(Build *build, Forms *forms, const Real *totals, int j, int k) {
    const Basis *basis = forms->basis;
    if (!basis) return ZERO; /* a trial has left them out */
    const double **form = j > k ? &forms->correlated[j][k] : &forms->correlated[k][j];
    if (!*form)
        *form = colour_is_sketched(build, basis)
                    ? sketched_form(basis->count, j, k)
                    : form_of(build, basis, correlated_overlaps(&build->colours, basis, j, k), -1);
    return form_value(build->program, *form, totals, forms->products.squares.count);
}

static int last_leg(LegSet legs) {
    return 31 - __builtin_clz(legs);
}

static double casimirs_of(const Description *description, LegSet legs) {
    double sum = 0;
    for (; legs; legs &= legs - 1) sum += casimir(description->legs[first_leg(legs)].colour);
    return sum;
}

/* The charges of all legs add up to zero. That gives the pairs with the last coloured leg; and, as
   the others together have its Casimir, the pair of the first two. */
Real correlated_value(Build *build, Forms *forms, const Real *totals, int j, int k) {
    if (j < k) return correlated_value(build, forms, totals, k, j);
    Program *program = build->program;
    const Description *description = build->description;
    LegSet coloured = coloured_legs(description), last = 1U << last_leg(coloured),
           others = coloured ^ last;
    Real plain = plain_value(program, forms, totals);
    if (last >> j & 1) {
        Real rest = times(program, casimirs_of(description, 1U << k), plain);
        for (others ^= 1U << k; others; others &= others - 1)
            rest = sub(program, rest, correlated_value(build, forms, totals, first_leg(others), k));
        return rest;
    }
    if (leg_count(others & ((1U << j) - 1)) > 1) return direct_value(build, forms, totals, j, k);
    double excess = casimirs_of(description, others) - casimirs_of(description, last);
    Real rest = times(program, excess / 2, plain);
    for (int a = j + 1; a < first_leg(last); a++)
        for (int b = 0; b < a; b++)
            if (others >> a & others >> b & 1)
                rest = sub(program, rest, direct_value(build, forms, totals, a, b));
    return rest;
}

Real spectator_value(Build *build, Forms *forms, const Real *totals, int j, int k) {
    LegSet spectators = coloured_legs(build->description) ^ 1U << j;
    if (leg_count(spectators) <= 3) return correlated_value(build, forms, totals, j, k);
    if (k != last_leg(spectators)) return direct_value(build, forms, totals, j, k);
    Program *program = build->program;
    Real rest = times(program, casimirs_of(build->description, 1U << j),
                      plain_value(program, forms, totals));
    for (spectators ^= 1U << k; spectators; spectators &= spectators - 1)
        rest = sub(program, rest, direct_value(build, forms, totals, j, first_leg(spectators)));
    return rest;
}
