#include "helicity/invariants.h"

#include "helicity/frame.h"
#include "helicity/momenta.h"
#include "helicity/parameters.h"

/* m / plus of the first leg, less that of the second. In a recoil these two nearly cancel. */
static Real slowness_gap(Build *build, int first, int second, bool crossed) {
    Program *program = build->program;
    const Real *masses = build->frame->masses;
    Real own = mul(program, masses[first], build->frame->legs[first].inverse_plus);
    Real inverse = build->frame->legs[second].inverse_plus;
    if (!crossed || masses[first] == ZERO || masses[first] != masses[second])
        return sub(program, own, mul(program, masses[second], inverse));
    Real gap = transfer(build, first, second).at[PLUS].re;
    return neg(mul(program, mul(program, own, gap), inverse));
}

/* 2 (p.q - m n) for the momenta that flow in, where m and n have the signs of the energies. It is
   a sum of squares, so it keeps its digits when the two are collinear or move alike. */
static Real pair_excess(Build *build, int first, int second) {
    Program *program = build->program;
    const Frame *frame = build->frame;
    const LightCone *p = &frame->legs[first], *q = &frame->legs[second];
    const Leg *legs = build->description->legs;
    bool crossed = legs[first].incoming != legs[second].incoming;
    Real excess = ZERO;
    if (frame->of_beams && first < 2) {
        excess = first ? mul(program, p->minus, q->plus) : mul(program, p->plus, q->minus);
    } else {
        Real sum = c_norm(program, c_sub(program, p->slope, q->slope));
        Real gap = slowness_gap(build, first, second, crossed);
        sum = mul_add(program, sum, gap, gap);
        excess = mul(program, mul(program, p->plus, q->plus), sum);
    }
    return crossed ? neg(excess) : excess;
}

/* The sum over all pairs of the legs. It builds on a sum that is known, if there is one. */
static Real total_excess(Build *build, LegSet legs) {
    if (leg_count(legs) < 2) return ZERO;
    Map *known = &build->frame->excesses;
    Slot *slot = map_slot(known, &legs, sizeof legs);
    if (slot->number) return (Real)slot->number;
    int last = first_leg(legs);
    if (leg_count(legs) == 2) return pair_excess(build, last, first_leg(legs ^ 1U << last));
    for (LegSet rest = legs; rest; rest &= rest - 1) {
        LegSet part = legs ^ 1U << first_leg(rest);
        if (map_find(known, &part, sizeof part)) last = first_leg(rest);
    }
    LegSet others = legs ^ 1U << last;
    Real terms[MAX_LEGS] = {total_excess(build, others)};
    int count = 1;
    for (; others; others &= others - 1) {
        int leg = first_leg(others);
        terms[count++] = pair_excess(build, leg < last ? leg : last, leg < last ? last : leg);
    }
    slot->number = add_all(build->program, terms, count);
    return (Real)slot->number;
}

/* The masses that come in, less those that go out. */
static Real mass_balance(Build *build, LegSet legs) {
    Real terms[MAX_LEGS];
    int count = 0;
    for (; legs; legs &= legs - 1) {
        Real mass = build->frame->masses[first_leg(legs)];
        terms[count++] = build->description->legs[first_leg(legs)].incoming ? mass : neg(mass);
    }
    return add_all(build->program, terms, count);
}

/* The value of p^2 - mass^2 if all the legs of the side moved alike. */
static Real threshold(Build *build, LegSet side, Real mass) {
    Real balance = mass_balance(build, side);
    Real below = sub(build->program, balance, mass);
    return mul(build->program, below, add(build->program, balance, mass));
}

static Real square_by_pairs(Build *build, LegSet side, Real mass) {
    Real offset = threshold(build, side, mass);
    return add(build->program, offset, total_excess(build, side));
}

/* The slopes of two lightlike vectors along the beams: the beams themselves if both are massless,
   and otherwise along their relative velocity and against it. */
static void beam_slopes(Build *build, Complex slopes[2]) {
    Program *program = build->program;
    const Frame *frame = build->frame;
    for (int i = 0; i < 2; i++) slopes[i] = frame->legs[i].slope;
    if (frame->masses[0] == ZERO && frame->masses[1] == ZERO) return;
    const Real *p = frame->given[0].at, *q = frame->given[1].at;
    Cartesian axis = {{ZERO}};
    for (int i = 1; i < 4; i++)
        axis.at[i] = mul_add(program, mul(program, p[i], q[0]), neg(q[i]), p[0]);
    axis.at[3] = add(program, axis.at[3], constant(program, 1e-30)); /* both may be at rest */
    axis.at[0] = length_of(program, axis);
    axis = frame_vector(build, axis);
    for (int i = 0; i < 2; i++) {
        slopes[i] = light_cone(program, axis, ZERO).slope;
        for (int j = 1; j < 4; j++) axis.at[j] = neg(axis.at[j]);
    }
}

/* What flows in from the legs, between the spinors of two lightlike vectors with these slopes. */
static Complex sandwich(Build *build, LegSet legs, Complex left, Complex right) {
    if (!legs) return C_ZERO;
    Program *program = build->program;
    int leg = first_leg(legs);
    const LightCone *cone = &build->frame->legs[leg];
    Real ratio = mul(program, build->frame->masses[leg], cone->inverse_plus);
    Complex first = c_conj(c_sub(program, cone->slope, left));
    Complex second = c_sub(program, cone->slope, right);
    Complex own = c_mul_add(program, c_real(mul(program, ratio, ratio)), first, second);
    Real size = build->description->legs[leg].incoming ? cone->plus : neg(cone->plus);
    return c_mul_add(program, sandwich(build, legs & (legs - 1), left, right), c_real(size), own);
}

/* A line between the beams has p^2 = p+ p- - |perp|^2 about their axis. Each of p+ and p- comes
   from the side whose beam has little of it, and so they have opposite signs. */
static Real square_across(Build *build, LegSet side, Real mass) {
    Program *program = build->program;
    Real offset = neg(mul(program, mass, mass));
    if (build->frame->of_beams) {
        const Tensor *p = momentum_from(build, side);
        offset = mul_add(program, offset, p->at[PLUS].re, p->at[MINUS].re);
        Complex perp = perp_of(build, p);
        offset = mul_add(program, offset, neg(perp.re), perp.re);
        return mul_add(program, offset, neg(perp.im), perp.im);
    }
    Complex slopes[2];
    beam_slopes(build, slopes);
    Complex own = slopes[!(side & 1)], other = slopes[side & 1];
    Real near = sandwich(build, side, own, own).re;
    Real far = sandwich(build, all_legs(build->description) ^ side, other, other).re;
    Real sum = c_norm(program, sandwich(build, side, slopes[0], slopes[1]));
    sum = mul_add(program, sum, near, far);
    Real scale = divide(program, ONE, c_norm(program, c_sub(program, own, other)));
    return mul_add(program, offset, neg(scale), sum);
}

/* Whether an incoming and an outgoing leg make the whole side, and their terms have one sign. */
static bool is_safe_pair(Build *build, LegSet side, Real mass) {
    return leg_count(side) == 2 &&
           (mass_balance(build, side) == ZERO || threshold(build, side, mass) == ZERO);
}

Real momentum_square(Build *build, LegSet legs, Real mass) {
    LegSet all = all_legs(build->description), incoming = incoming_legs(build->description);
    LegSet side = shorter_side(build, legs);
    if (leg_count(side) < 2 || side == incoming) return square_by_pairs(build, side, mass);
    if (separates_beams(build->description, side)) {
        if (is_safe_pair(build, side, mass)) return square_by_pairs(build, side, mass);
        if (is_safe_pair(build, all ^ side, mass)) return square_by_pairs(build, all ^ side, mass);
        return square_across(build, side, mass);
    }
    /* Outgoing legs add up safely, but a decaying particle that radiates is near its own pole. */
    LegSet outgoing = side & incoming ? all ^ side : side;
    bool radiates = mass != ZERO && threshold(build, all ^ outgoing, mass) == ZERO &&
                    threshold(build, outgoing, mass) != ZERO;
    return square_by_pairs(build, radiates ? all ^ outgoing : outgoing, mass);
}

Real twice_product(Build *build, LegSet first, LegSet second) {
    Program *program = build->program;
    if (first == second || (first | second) == all_legs(build->description))
        return times(program, first == second ? 2 : -2, momentum_square(build, first, ZERO));
    if (leg_count(first | second) > 2) {
        const Tensor *p = momentum_from(build, first);
        return scalar_of(tensor_of(build, dot_of(build, p, momentum_from(build, second)))).re;
    }
    Real masses = times(program, 2, mass_balance(build, first));
    masses = mul(program, masses, mass_balance(build, second));
    return add(program, masses, total_excess(build, first | second));
}

/* A propagator's own denominator is a polynomial in p^2. */
static Complex own_denominator(Build *build, const Coupling *denominator, LegSet legs) {
    Program *program = build->program;
    Real square = momentum_square(build, legs, ZERO);
    Complex sum = C_ZERO;
    for (int i = 0; i < denominator->terms.count; i++) {
        const CouplingTerm *term = &denominator->terms.items[i];
        for (int j = 0; j < term->lorentz->count; j++) {
            const LorentzProduct *product = &term->lorentz->products[j];
            Real power = ONE;
            for (int k = 0; k < product->dot_count; k++) {
                bool same = product->dots[k][0].number == product->dots[k][1].number;
                power = mul(program, power, same ? square : neg(square));
            }
            Complex value = expr_code(build, term->value);
            value = c_mul(program, value, complex_constant(program, product->number));
            sum = c_mul_add(program, sum, value, c_real(power));
        }
    }
    return sum;
}

/* 0 within the propagator's window and 1 outside. */
static Real outside_window(Build *build, const Propagator *propagator, LegSet legs, Real mass) {
    Program *program = build->program;
    Real reach = real_code(build, propagator->window);
    reach = mul(program, reach, real_code(build, propagator->width));
    Real low = sub(program, mass, reach), high = add(program, mass, reach);
    low = mul(program, low, step(program, low));
    Real below = momentum_square(build, legs, low);
    /* A window of no width leaves a square, so it cuts nothing. */
    return step(program, mul(program, below, momentum_square(build, legs, high)));
}

Scale inverse_denominator(Build *build, const Propagator *propagator, LegSet legs) {
    Program *program = build->program;
    Real mass = real_code(build, propagator->mass);
    Real damping =
        mul(program, mass, real_code(build, width_at(build->description, propagator, legs)));
    intptr_t key[5] = {mass, damping, shorter_side(build, legs), (intptr_t)propagator->denominator};
    key[4] = real_code(build, propagator->window);
    Slot *slot = map_slot(&build->frame->denominators, key, sizeof key);
    if (!slot->pointer) {
        Complex denominator = propagator->denominator
                                  ? own_denominator(build, propagator->denominator, legs)
                                  : (Complex){momentum_square(build, legs, mass), damping};
        if (c_is_zero(denominator))
            fail("the propagator %s is on its mass shell at every point", propagator->name);
        Complex value = c_inverse(program, denominator);
        if (propagator->window && propagator->width)
            value = c_scale(program, outside_window(build, propagator, legs, mass), value);
        Scale inverse = factor_of(build, value);
        slot->pointer = duplicate(&inverse, 1, sizeof inverse);
    }
    return *(Scale *)slot->pointer;
}
