#include "helicity/frame.h"

#include "base/text.h"
#include "helicity/beams.h"
#include "helicity/parameters.h"

/* A leg on k0 gets a slope of 2 / NUDGE. |M|^2 holds its square until the end, so five such legs
   fit in a double; and a leg at 1e-12 rad from k0 is moved by a part in 1e13 of that angle. */
static const double NUDGE = 1e-25;

Real length_of(Program *program, Cartesian vector) {
    Real square = ZERO;
    for (int i = 1; i < 4; i++) square = mul_add(program, square, vector.at[i], vector.at[i]);
    return call(program, OP_SQRT, square, ZERO);
}

Cartesian off_axis(Program *program, Cartesian vector) {
    Real size = call(program, OP_COPYSIGN, vector.at[0], vector.at[1]);
    vector.at[1] = add(program, vector.at[1], times(program, NUDGE, size));
    return vector;
}

Real larger_component(Program *program, Cartesian momentum) {
    return add(program, momentum.at[0], call(program, OP_ABS, momentum.at[3], ZERO));
}

LightCone light_cone(Program *program, Cartesian momentum, Real mass) {
    momentum = off_axis(program, momentum);
    LightCone cone = {.perp = {momentum.at[1], momentum.at[2]}};
    Real product = mul(program, mass, mass);
    for (int i = 2; i >= 1; i--) /* x is ready last */
        product = mul_add(program, product, momentum.at[i], momentum.at[i]);
    Real large = larger_component(program, momentum);
    Real inverse = divide(program, ONE, mul(program, large, product)); /* serves both quotients */
    Real inverse_large = mul(program, inverse, product);
    Real forward = step(program, momentum.at[3]);
    Real backward = other_step(program, momentum.at[3]);
    Real forward_large = mul(program, forward, large),
         backward_large = mul(program, backward, large);
    /* Everything waits for the division, so as little as possible comes after it. */
    Real forward_product = mul(program, forward, product);
    cone.plus = mul_add(program, forward_large, mul(program, backward, product), inverse_large);
    cone.minus = mul_add(program, backward_large, forward_product, inverse_large);
    cone.inverse_plus =
        mul(program, inverse, mul_add(program, forward_product, backward_large, large));
    cone.slope = c_scale(program, cone.inverse_plus, cone.perp);
    return cone;
}

static Cartesian turned_vector(Build *build, Cartesian vector) {
    Cartesian turned = {{vector.at[0]}};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            Real entry = constant(build->program, build->frame->axes.rows[i][j]);
            turned.at[i + 1] = mul_add(build->program, turned.at[i + 1], entry, vector.at[j + 1]);
        }
    return turned;
}

Cartesian mapped_vector(Program *program, const Cartesian *rows, Cartesian vector) {
    Cartesian mapped = {{ZERO}};
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            mapped.at[i] = mul_add(program, mapped.at[i], rows[i].at[j], vector.at[j]);
    return mapped;
}

Cartesian frame_vector(Build *build, Cartesian vector) {
    if (!build->frame->of_beams) return turned_vector(build, vector);
    return mapped_vector(build->program, build->frame->vector_map, vector);
}

void frame_spinor(Build *build, Half half, Complex spinor[2]) {
    if (!build->frame->of_beams) return;
    Complex mapped[2] = {C_ZERO, C_ZERO};
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            Complex entry = build->frame->spinor_map[i][j];
            if (half == HALF_LEFT) { /* the inverse of the adjoint */
                entry = c_conj(build->frame->spinor_map[1 - i][1 - j]);
                if (i != j) entry = c_neg(entry);
            }
            mapped[i] = c_mul_add(build->program, mapped[i], entry, spinor[j]);
        }
    spinor[0] = mapped[0];
    spinor[1] = mapped[1];
}

/* Phases and the paper's spin axis would follow the beams, so only sums may use their frame. */
bool beams_frame_allowed(const Description *description, const Request *request) {
    return description->incoming_count == 2 && !description->legs[0].mass &&
           !description->legs[1].mass && !axes_of(request).chosen && !request->literal &&
           !request->k0_spins && !request->linear_vectors && is_summed(request->goal);
}

static void name_components(Program *program, const LightCone *cone, const char *leg) {
    named(program, cone->plus, formatted("%s_plus", leg));
    named(program, cone->minus, formatted("%s_minus", leg));
    named(program, cone->slope.re, formatted("%s_slope_x", leg));
    named(program, cone->slope.im, formatted("%s_slope_y", leg));
}

Cartesian named_momentum(Program *program, Cartesian momentum, const char *leg) {
    static const char *const components[] = {"e", "px", "py", "pz"};
    for (int i = 0; i < 4; i++)
        named(program, momentum.at[i], formatted("%s_%s", leg, components[i]));
    return momentum;
}

Cartesian given_momentum(Program *program, const Description *description, int leg) {
    Cartesian momentum;
    for (int i = 0; i < 4; i++) momentum.at[i] = input(program, 4 * leg + i);
    return named_momentum(program, momentum, description->legs[leg].name);
}

void start_frame(Build *build) {
    const Description *description = build->description;
    Program *program = build->program;
    Frame *frame = build->frame = NEW(Frame);
    frame->axes = axes_of(build->request);
    frame->of_beams = beams_frame_allowed(description, build->request) &&
                      decide(build->choices, CHOICE_FRAME, 0, 2, 1);
    for (int leg = 0; leg < description->leg_count; leg++) {
        frame->given[leg] = given_momentum(program, description, leg);
        frame->masses[leg] = real_code(build, description->legs[leg].mass);
    }
    Cartesian momenta[MAX_LEGS];
    if (frame->of_beams) enter_beams_frame(build, momenta);
    for (int leg = 0; leg < description->leg_count; leg++) {
        const char *name = description->legs[leg].name;
        if (!frame->of_beams || leg > 1) {
            open_section(program, name, formatted("the momentum of %s", name));
            Cartesian momentum =
                frame->of_beams ? momenta[leg] : turned_vector(build, frame->given[leg]);
            frame->legs[leg] = light_cone(program, momentum, frame->masses[leg]);
        }
        name_components(program, &frame->legs[leg], name);
    }
}
