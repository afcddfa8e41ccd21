#include "helicity/momenta.h"

#include "helicity/frame.h"

const Tensor *leg_momentum(Build *build, int leg) {
    const LightCone *cone = &build->frame->legs[leg];
    return make_tensor(build, real_vector(build, cone->plus, cone->minus, cone->perp));
}

/* An incoming and an outgoing leg of one mass among these, or 0. The transfer between them can be
   far smaller than either's momentum. */
static LegSet recoiling_pair(const Build *build, LegSet legs) {
    const Real *masses = build->frame->masses;
    LegSet incoming = incoming_legs(build->description);
    for (LegSet in = legs & incoming; in; in &= in - 1)
        for (LegSet out = legs & ~incoming; out && masses[first_leg(in)] != ZERO; out &= out - 1)
            if (masses[first_leg(in)] == masses[first_leg(out)])
                return 1U << first_leg(in) | 1U << first_leg(out);
    return 0;
}

/* A recoiling pair knows its transfer best, above all if one of them is at rest. */
LegSet shorter_side(const Build *build, LegSet legs) {
    LegSet others = all_legs(build->description) ^ legs;
    int excess = leg_count(legs) - leg_count(others);
    if (!excess && leg_count(legs) == 2)
        excess = (recoiling_pair(build, others) != 0) - (recoiling_pair(build, legs) != 0);
    return excess < 0 || (excess == 0 && legs & 1) ? legs : others;
}

/* It comes from the three-momenta and the mass shell, so the energies are never subtracted. */
Tensor transfer(Build *build, int first, int second) {
    Program *program = build->program;
    const Frame *frame = build->frame;
    Cartesian p = frame->given[first], q = frame->given[second], difference = {{ZERO}};
    for (int i = 1; i < 4; i++) difference.at[i] = sub(program, p.at[i], q.at[i]);
    difference = frame_vector(build, difference);
    Complex perp = {difference.at[1], difference.at[2]};
    const LightCone *a = &frame->legs[first], *b = &frame->legs[second];
    Complex sum = c_add(program, a->perp, b->perp);
    Real across = c_mul(program, perp, c_conj(sum)).re;
    Real inverse = divide(program, ONE, add(program, p.at[0], q.at[0]));
    Real plus = add(program, a->plus, b->plus);
    plus = mul(program, inverse, mul_add(program, across, difference.at[3], plus));
    Real minus = add(program, a->minus, b->minus);
    minus = mul(program, inverse, mul_add(program, across, neg(difference.at[3]), minus));
    return real_vector(build, plus, minus, perp);
}

static const Tensor *negated(Build *build, const Tensor *tensor) {
    if (!tensor) return NULL;
    Tensor result;
    for (int i = 0; i < 4; i++) result.at[i] = c_neg(tensor->at[i]);
    return make_tensor(build, result);
}

static Real component_sum(Build *build, LegSet legs, int component) {
    if (!legs) return ZERO;
    Real rest = component_sum(build, legs & (legs - 1), component);
    return add(build->program, rest, leg_momentum(build, first_leg(legs))->at[component].re);
}

/* What flows in from a side with a beam can be nearly all of that beam's large component, less what
   the side's legs take away. The other side has it as a sum of terms of one sign. In the beams'
   frame that is PLUS for the first beam, and MINUS for the second. */
static const Tensor *beside_beams(Build *build, LegSet legs, const Tensor *sum) {
    LegSet others = all_legs(build->description) & ~legs & ~3U;
    if (!sum || legs == 3) return sum;
    Tensor result = *sum;
    for (int beam = 0; beam < 2; beam++)
        if (legs >> beam & 1) result.at[PLUS + beam].re = component_sum(build, others, PLUS + beam);
    return make_tensor(build, result);
}

/* The same in any other frame, for a line between the beams. The point decides the component. */
static const Tensor *between_beams(Build *build, LegSet legs, const Tensor *sum) {
    Program *program = build->program;
    LegSet others = all_legs(build->description) ^ legs;
    int own = !(legs & 1);
    Tensor result = *sum;
    for (int component = PLUS; component <= MINUS; component++) {
        Real far = component_sum(build, others & ~3U, component);
        Real beam = leg_momentum(build, !own)->at[component].re;
        far = sub(program, far, beam);
        Real lead = sub(program, leg_momentum(build, own)->at[component].re, beam);
        far = mul(program, step(program, lead), far);
        result.at[component].re =
            mul_add(program, far, other_step(program, lead), sum->at[component].re);
    }
    return make_tensor(build, result);
}

static bool is_massless_pair(const Build *build, LegSet legs) {
    const Real *masses = build->frame->masses;
    return leg_count(legs) == 2 && masses[first_leg(legs)] == ZERO &&
           masses[first_leg(legs & (legs - 1))] == ZERO;
}

const Tensor *momentum_from(Build *build, LegSet legs) {
    if (!legs) return NULL;
    Slot *slot = map_slot(&build->frame->flows, &legs, sizeof legs);
    if (slot->constant) return slot->constant;
    LegSet side = shorter_side(build, legs), pair = recoiling_pair(build, legs);
    int leg = first_leg(legs == pair ? legs : legs ^ pair);
    if (side != legs) {
        slot->constant = negated(build, momentum_from(build, side));
    } else if (leg_count(legs) == 1) {
        slot->constant = leg_momentum(build, leg);
        if (!build->description->legs[leg].incoming)
            slot->constant = negated(build, slot->constant);
    } else if (legs == pair) {
        slot->constant = make_tensor(build, transfer(build, leg, first_leg(legs ^ 1U << leg)));
    } else {
        Summand parts[2];
        parts[0] = multiple_of(C_ONE, momentum_from(build, legs ^ 1U << leg));
        parts[1] = multiple_of(C_ONE, momentum_from(build, 1U << leg));
        slot->constant = add_up(build, parts, 2);
        if (build->frame->of_beams)
            slot->constant = beside_beams(build, legs, slot->constant);
        else if (leg_count(legs) == 2 && separates_beams(build->description, legs) &&
                 !is_massless_pair(build, legs))
            slot->constant = between_beams(build, legs, slot->constant);
    }
    return slot->constant;
}

/* The result has no PLUS, and needs nothing of the current's MINUS. */
const Tensor *in_gauge_of_k0(Build *build, LegSet legs, const Tensor *current) {
    Program *program = build->program;
    const Tensor *momentum = momentum_from(build, legs);
    Real inverse = divide(program, ONE, momentum->at[PLUS].re);
    Complex slope = c_scale(program, inverse, perp_of(build, momentum));
    Real steepness = mul(program, inverse, times(program, -2, momentum->at[MINUS].re));
    const Tensor *along = make_tensor(build, real_vector(build, ONE, ZERO, slope));
    const Tensor *across = make_tensor(build, real_vector(build, ZERO, steepness, c_neg(slope)));
    Summand parts[] = {multiple_of(C_ONE, current), multiple_of(c_neg(current->at[PLUS]), along)};
    const Tensor *shifted = add_up(build, parts, 2);
    Tensor result = shifted ? *shifted : (Tensor){{C_ZERO}};
    result.at[MINUS] = scalar_of(tensor_of(build, dot_of(build, current, across)));
    return make_tensor(build, result);
}
