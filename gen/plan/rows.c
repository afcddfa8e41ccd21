#include "plan/rows.h"

#include "helicity/parameters.h"

enum { LARGEST_TRIAL_BASIS = 8 };

Real *group_sum(Groups *groups, Real weight) {
    for (int i = 0; i < groups->count; i++)
        if (groups->items[i].weight == weight) return &groups->items[i].sum;
    PUSH(*groups, (Group){weight, ZERO});
    return &groups->items[groups->count - 1].sum;
}

Real groups_total(Program *program, const Groups *groups) {
    Real total = ZERO;
    for (int i = 0; i < groups->count; i++)
        total = mul_add(program, total, groups->items[i].weight, groups->items[i].sum);
    return total;
}

Labels labels_without(Labels labels, LegSet legs) {
    for (; legs; legs &= legs - 1)
        labels ^= label_bits(first_leg(legs), label_of(labels, first_leg(legs)));
    return labels;
}

static bool is_indexed(Build *build, Scale factor) {
    Complex fixed, varying;
    split_factor(build, factor, &fixed, &varying);
    const Operation *operations = build->program->operations.items;
    return operations[index_of(varying.re)].indices || operations[index_of(varying.im)].indices;
}

/* For each state, where the factor stands that it has in common with its like. */
static Scale **common_factors(Build *build, const States *states, LegSet coherent) {
    Scale **factors = NEW_ARRAY(Scale *, states->count);
    Map known = {0};
    for (int i = 0; i < states->count; i++) {
        const State *state = &states->items[i];
        Labels key = labels_without(state->labels, coherent);
        Slot *slot = map_slot(&known, &key, sizeof key);
        if (!slot->pointer) slot->pointer = duplicate(&state->whole.factor, 1, sizeof(Scale));
        factors[i] = slot->pointer;
        *factors[i] = common_factor(build, *factors[i], state->whole.factor);
    }
    for (int i = 0; coherent && i < states->count; i++)
        if (is_indexed(build, *factors[i])) *factors[i] = FACTOR_ONE;
    return factors;
}

Rows gather_rows(Build *build, const States *states, int colour_count, LegSet coherent) {
    Rows rows = {0};
    Scale **factors = common_factors(build, states, coherent);
    for (int i = 0; i < states->count; i++) {
        const State *state = &states->items[i];
        if (!i || state->labels != state[-1].labels)
            PUSH(rows, (Row){state->labels, *factors[i], NEW_ARRAY(Complex, colour_count)});
        Complex rest = factor_value(build, factor_over(build, state->whole.factor, *factors[i]));
        const Tensor *value = tensor_of(build, multiple_of(rest, state->whole.tensor));
        rows.items[rows.count - 1].amplitudes[state->colour] = value ? value->at[0] : C_ZERO;
    }
    return rows;
}

Real row_weight(Build *build, const Row *row) {
    Program *program = build->program;
    Complex fixed, varying;
    split_factor(build, row->factor, &fixed, &varying);
    Real weight = c_norm(program, fixed);
    for (int leg = 0; leg < build->description->leg_count; leg++) {
        Real degree = real_code(build, build->description->legs[leg].degree);
        Real share = add(program, ONE, times(program, label_of(row->labels, leg), degree));
        weight = mul(program, weight, share);
    }
    return mul(program, weight, c_norm(program, varying));
}

Real legs_weight(Build *build, const Written *written, LegSet legs) {
    Real weight = ONE;
    for (; legs; legs &= legs - 1)
        weight = mul(build->program, weight, written->waves[first_leg(legs)].weight);
    return weight;
}

Real overall_weight(Build *build, const Written *written, double number) {
    const Description *description = build->description;
    number /= description->average * description->symmetry;
    for (int i = 0; i < description->incoming_count; i++) {
        const Leg *leg = &description->legs[i];
        if (build->request->given_vectors >> i & 1)
            number *= leg_count(leg->helicities ? leg->helicities : leg_helicities(leg));
    }
    if (build->mirrored) number *= 2;
    return times(build->program, number, legs_weight(build, written, all_legs(description)));
}

bool colour_is_sketched(const Build *build, const Basis *basis) {
    return build->sketch || (build->trial && basis->count > LARGEST_TRIAL_BASIS);
}

ColourSum planned_squares(Build *build, const Basis *basis, const double *weights) {
    if (!colour_is_sketched(build, basis))
        return colour_squares(&build->colours, basis, build->description, weights);
    ColourSum sum = {.size = basis->count};
    for (int i = 0; i < sum.size; i++) {
        Square square = {.weight = 1};
        PUSH(square.sum, (Coordinate){i, 1});
        PUSH(sum.squares, square);
    }
    return sum;
}

const Real *mixed_parts(Program *program, const ColourSum *colour, const Complex *amplitudes,
                        bool imaginary) {
    Real *values = NEW_ARRAY(Real, colour->size);
    for (int i = 0; i < colour->size; i++)
        values[i] = imaginary ? amplitudes[i].im : amplitudes[i].re;
    for (int i = 0; i < colour->butterflies.count; i++) {
        Real *x = &values[colour->butterflies.items[i].first];
        Real *y = &values[colour->butterflies.items[i].second];
        Real both = add(program, *x, *y);
        *y = sub(program, *x, *y);
        *x = both;
    }
    return values;
}

Real combination(Program *program, const Coordinates *sum, const Real *values) {
    Real total = ZERO;
    for (int i = 0; i < sum->count; i++)
        total = add(program, total,
                    times(program, sum->items[i].weight, values[sum->items[i].element]));
    return total;
}
