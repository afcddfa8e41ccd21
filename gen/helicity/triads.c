#include "helicity/triads.h"

#include "helicity/invariants.h"
#include "helicity/momenta.h"

#include <math.h>

static const double AT_REST = 1e-12; /* a smaller |p| / E is rounding noise */

Cartesian spin_axis(Program *program, Cartesian momentum, Real *size) {
    Cartesian axis = momentum;
    *size = length_of(program, axis);
    Real moving = step(program, sub(program, *size, times(program, AT_REST, axis.at[0])));
    Real resting = sub(program, ONE, moving);
    Cartesian up = {{resting, ZERO, ZERO, resting}};
    axis.at[0] = *size;
    for (int i = 0; i < 4; i++) axis.at[i] = mul_add(program, up.at[i], moving, axis.at[i]);
    return axis;
}

Tensor light_cone_form(Build *build, Cartesian vector) {
    vector = frame_vector(build, vector);
    Real plus = add(build->program, vector.at[0], vector.at[3]);
    Real minus = sub(build->program, vector.at[0], vector.at[3]);
    return real_vector(build, plus, minus, (Complex){vector.at[1], vector.at[2]});
}

Tensor circular(Program *program, Real factor, Tensor a, const Tensor *b, bool minus) {
    for (int i = 0; i < 4; i++) {
        Complex turned = c_times_i(minus ? c_neg(b->at[i]) : b->at[i]);
        a.at[i] = c_scale(program, factor, c_add(program, a.at[i], turned));
    }
    return a;
}

Triad transverse_to(Build *build, Cartesian direction) {
    Program *program = build->program;
    direction = off_axis(program, direction);
    Real x = direction.at[1], y = direction.at[2];
    Real inverse = divide(program, ONE, direction.at[0]);
    Real cosine = mul(program, direction.at[3], inverse);
    Real square = c_norm(program, (Complex){x, y});
    Cartesian theta = {{ZERO}};
    theta.at[1] = mul(program, x, cosine);
    theta.at[2] = mul(program, y, cosine);
    theta.at[3] = neg(mul(program, square, inverse));
    Triad triad = {.first = light_cone_form(build, theta)};
    triad.second = light_cone_form(build, (Cartesian){{ZERO, neg(y), x, ZERO}});
    triad.weight = divide(program, ONE, square);
    return triad;
}

/* Unit vectors along x and y, with the given multiples of a lightlike axis. */
static Triad unit_triad(const Build *build, int component, Complex multiples) {
    Triad triad = {real_vector(build, ZERO, ZERO, C_ONE),
                   real_vector(build, ZERO, ZERO, c_times_i(C_ONE)), .weight = ONE};
    triad.first.at[component] = c_real(multiples.re);
    triad.second.at[component] = c_real(multiples.im);
    return triad;
}

/* The multiples of the beam's own momentum keep the time component zero in the point's frame. */
Triad beam_triad(Build *build, int leg) {
    Program *program = build->program;
    Tensor time = light_cone_form(build, (Cartesian){{ONE}});
    Real factor = divide(program, constant(program, 2), time.at[leg ? PLUS : MINUS].re);
    Triad triad =
        unit_triad(build, leg ? MINUS : PLUS, c_scale(program, factor, perp_of(build, &time)));
    for (int i = 0; leg && i < 4; i++) triad.second.at[i] = c_neg(triad.second.at[i]);
    return triad;
}

/* Unit vectors that go with k0, less the multiple of the momentum that makes their time component
   zero. Their MINUS components are written so that nothing cancels next to k0. */
Triad outgoing_triad(Build *build, int leg) {
    Program *program = build->program;
    const LightCone *cone = &build->frame->legs[leg];
    Tensor time = light_cone_form(build, (Cartesian){{ONE}}), vectors[2];
    Complex across = perp_of(build, &time);
    Real inverse = divide(program, ONE, build->frame->given[leg].at[0]);
    Real rest = c_mul(program, cone->perp, c_conj(c_add(program, across, across))).re;
    rest = mul_add(program, neg(rest), cone->plus, time.at[MINUS].re);
    for (int i = 0; i < 2; i++) {
        Real slope = i ? cone->slope.im : cone->slope.re, own = i ? across.im : across.re;
        Real share = mul(program, inverse, mul_add(program, own, neg(slope), time.at[PLUS].re));
        Real minus = mul_add(program, mul(program, slope, rest), own, cone->minus);
        minus = mul(program, inverse, minus);
        Complex perp = c_mul_add(program, i ? c_times_i(C_ONE) : C_ONE, c_real(share), cone->perp);
        vectors[i] = real_vector(build, mul(program, share, cone->plus), minus, perp);
    }
    return (Triad){vectors[0], vectors[1], .weight = ONE};
}

Triad free_triad(Build *build, int leg) {
    Complex slope = build->frame->legs[leg].slope;
    Triad triad = unit_triad(build, MINUS, c_add(build->program, slope, slope));
    for (int i = 0; leg == 1 && i < 4; i++) triad.second.at[i] = c_neg(triad.second.at[i]);
    return triad;
}

Triad k0_triad(Build *build, int leg) {
    Program *program = build->program;
    const LightCone *cone = &build->frame->legs[leg];
    Real mass = build->frame->masses[leg];
    Triad triad = unit_triad(build, MINUS, c_add(program, cone->slope, cone->slope));
    Real inverse = divide(program, ONE, mass);
    Real minus = mul(program, inverse, cone->minus);
    minus = mul_add(program, minus, times(program, -2, mass), cone->inverse_plus);
    Complex perp = c_scale(program, inverse, cone->perp);
    triad.longitudinal = real_vector(build, mul(program, inverse, cone->plus), minus, perp);
    return triad;
}

void scale_vector(Program *program, Real factor, Tensor *tensor) {
    for (int i = 0; i < 4; i++) tensor->at[i] = c_scale(program, factor, tensor->at[i]);
}

/* A massive momentum is the sum of two lightlike ones. The longitudinal vector is their difference
   over the mass. */
static Tensor lightlike_part(Build *build, Cartesian momentum, Real mass, SpinVector which) {
    Program *program = build->program;
    Real size = ZERO;
    Cartesian axis = spin_axis(program, momentum, &size);
    Real energy = add(program, momentum.at[0], size);
    if (which != SPIN_LARGE) energy = divide(program, mass, energy);
    if (which == SPIN_SMALL) energy = mul(program, energy, mass);
    for (int i = 1; which != SPIN_LARGE && i < 4; i++) axis.at[i] = neg(axis.at[i]);
    Tensor part = light_cone_form(build, axis);
    scale_vector(program, divide(program, energy, add(program, axis.at[0], axis.at[0])), &part);
    return part;
}

Triad helicity_triad(Build *build, Cartesian momentum, const Tensor *in_frame, Real mass) {
    Program *program = build->program;
    Real size = ZERO;
    Triad triad = transverse_to(build, spin_axis(program, momentum, &size));
    Tensor small = lightlike_part(build, momentum, mass, SPIN_SMALL_OVER_MASS);
    Summand parts[2] = {multiple_of(c_real(divide(program, ONE, mass)), in_frame)};
    parts[1] = multiple_of(c_real(constant(program, -2)), make_tensor(build, small));
    triad.longitudinal = *add_up(build, parts, 2);
    Real length = call(program, OP_SQRT, triad.weight, ZERO);
    scale_vector(program, length, &triad.first);
    scale_vector(program, length, &triad.second);
    triad.weight = ONE;
    return triad;
}

/* The sum of these legs' momenta, as they were given. */
static Cartesian given_sum(Build *build, LegSet legs) {
    Cartesian sum = {{ZERO}};
    for (; legs; legs &= legs - 1)
        for (int i = 0; i < 4; i++)
            sum.at[i] = add(build->program, sum.at[i], build->frame->given[first_leg(legs)].at[i]);
    return sum;
}

const Tensor *spin_vector(Build *build, LegSet legs, SpinVector which) {
    Program *program = build->program;
    Cartesian momentum = given_sum(build, legs);
    Real mass = call(program, OP_SQRT, momentum_square(build, legs, ZERO), ZERO);
    if (which < SPIN_THETA) return make_tensor(build, lightlike_part(build, momentum, mass, which));
    const Tensor *in_frame = momentum_from(build, all_legs(build->description) ^ legs);
    Triad triad = helicity_triad(build, momentum, in_frame, mass);
    if (which <= SPIN_PHI)
        return make_tensor(build, which == SPIN_PHI ? triad.second : triad.first);
    if (which == SPIN_HELICITY) return make_tensor(build, triad.longitudinal);
    bool negative = which < SPIN_HELICITY;
    Real factor = constant(program, negative ? sqrt(0.5) : -sqrt(0.5));
    return make_tensor(build, circular(program, factor, triad.first, &triad.second, negative));
}
