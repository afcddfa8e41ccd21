#include "helicity/momenta.h"

#include "helicity/frame.h"
#include "helicity/parameters.h"

const Tensor *leg_momentum(Build *build, int leg) {
    const LightCone *cone = &build->frame->legs[leg];
    return make_tensor(build, real_vector(build, cone->plus, cone->minus, cone->perp));
}

/* Of the two sides of a line, the one with fewer legs: it takes less work and rounds less. */
static LegSet shorter_side(const Build *build, LegSet legs) {
    LegSet others = all_legs(build->description) ^ legs;
    int excess = leg_count(legs) - leg_count(others);
    return excess < 0 || (excess == 0 && legs & 1) ? legs : others;
}

static const Tensor *negated(Build *build, const Tensor *tensor) {
    if (!tensor) return NULL;
    Tensor result;
    for (int i = 0; i < 4; i++) result.at[i] = c_neg(tensor->at[i]);
    return make_tensor(build, result);
}

const Tensor *momentum_from(Build *build, LegSet legs) {
    if (!legs) return NULL;
    Slot *slot = map_slot(&build->frame->flows, &legs, sizeof legs);
    if (slot->constant) return slot->constant;
    LegSet side = shorter_side(build, legs);
    int leg = first_leg(legs);
    if (side != legs) {
        slot->constant = negated(build, momentum_from(build, side));
    } else if (leg_count(legs) == 1) {
        slot->constant = leg_momentum(build, leg);
        if (!build->description->legs[leg].incoming)
            slot->constant = negated(build, slot->constant);
    } else {
        Summand parts[2];
        parts[0] = multiple_of(C_ONE, momentum_from(build, legs & (legs - 1)));
        parts[1] = multiple_of(C_ONE, momentum_from(build, 1U << leg));
        slot->constant = add_up(build, parts, 2);
    }
    return slot->constant;
}

/* 2 p.q as a sum of positive terms, so that it keeps its digits when the two are collinear. */
static Real twice_product(Build *build, int first, int second) {
    Program *program = build->program;
    const Frame *frame = build->frame;
    const LightCone *p = &frame->legs[first], *q = &frame->legs[second];
    if (frame->of_beams && first < 2)
        return first ? mul(program, p->minus, q->plus) : mul(program, p->plus, q->minus);
    Real sum = c_norm(program, c_sub(program, p->slope, q->slope));
    for (int i = 0; i < 2; i++) {
        Real ratio = mul(program, frame->masses[i ? second : first], (i ? q : p)->inverse_plus);
        sum = mul_add(program, sum, ratio, ratio);
    }
    return mul(program, mul(program, p->plus, q->plus), sum);
}

Real momentum_square(Build *build, LegSet legs, Real offset) {
    Program *program = build->program;
    LegSet side = shorter_side(build, legs);
    if (leg_count(side) > 2) {
        const Tensor *p = momentum_from(build, side);
        offset = mul_add(program, offset, p->at[PLUS].re, p->at[MINUS].re);
        Complex perp = perp_of(build, p);
        offset = mul_add(program, offset, neg(perp.re), perp.re);
        return mul_add(program, offset, neg(perp.im), perp.im);
    }
    /* A leg with the propagator's own mass cancels it exactly, so it goes first. */
    Real squares[2] = {ZERO, ZERO};
    for (LegSet rest = side; rest; rest &= rest - 1) {
        Real mass = build->frame->masses[first_leg(rest)];
        squares[rest != side] = mul(program, mass, mass);
    }
    bool swap = squares[1] == neg(offset);
    offset = add(program, add(program, offset, squares[swap]), squares[!swap]);
    if (leg_count(side) < 2) return offset;
    int first = first_leg(side), second = first_leg(side & (side - 1));
    Real product = twice_product(build, first, second);
    const Leg *all = build->description->legs;
    return add(program, offset,
               all[first].incoming == all[second].incoming ? product : neg(product));
}

Scale inverse_denominator(Build *build, const Propagator *propagator, LegSet legs) {
    Program *program = build->program;
    Real mass = real_code(build, propagator->mass);
    Real damping = mul(program, mass, real_code(build, propagator->width));
    int32_t key[3] = {mass, damping, (int32_t)shorter_side(build, legs)};
    Slot *slot = map_slot(&build->frame->denominators, key, sizeof key);
    if (!slot->pointer) {
        Real offset = neg(mul(program, mass, mass));
        Complex denominator = {momentum_square(build, legs, offset), damping};
        if (c_is_zero(denominator))
            fail("the propagator %s is on its mass shell at every point", propagator->name);
        Scale inverse = factor_of(build, c_inverse(program, denominator));
        slot->pointer = duplicate(&inverse, 1, sizeof inverse);
    }
    return *(Scale *)slot->pointer;
}
