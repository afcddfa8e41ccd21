#include "helicity/frame.h"

#include "base/text.h"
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

static Real larger_component(Program *program, Cartesian momentum) {
    return add(program, momentum.at[0], call(program, OP_ABS, momentum.at[3], ZERO));
}

LightCone light_cone(Program *program, Cartesian momentum, Real mass) {
    momentum = off_axis(program, momentum);
    LightCone cone = {.perp = {momentum.at[1], momentum.at[2]}};
    Real product = mul(program, mass, mass);
    for (int i = 1; i <= 2; i++)
        product = mul_add(program, product, momentum.at[i], momentum.at[i]);
    Real large = larger_component(program, momentum);
    Real inverse = divide(program, ONE, mul(program, large, product)); /* serves both quotients */
    Real inverse_large = mul(program, inverse, product);
    Real small = mul(program, inverse_large, product);
    Real forward = step(program, momentum.at[3]);
    Real backward = other_step(program, momentum.at[3]);
    Real forward_large = mul(program, forward, large),
         backward_large = mul(program, backward, large);
    cone.plus = mul_add(program, forward_large, backward, small);
    cone.minus = mul_add(program, backward_large, forward, small);
    cone.inverse_plus = mul(program, mul(program, inverse, large), cone.minus);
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

Cartesian frame_vector(Build *build, Cartesian vector) {
    if (!build->frame->of_beams) return turned_vector(build, vector);
    Cartesian mapped = {{ZERO}};
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            mapped.at[i] = mul_add(build->program, mapped.at[i], build->frame->vector_map[i].at[j],
                                   vector.at[j]);
    return mapped;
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

/* A massless momentum is its larger component times the square of this spinor, of length near 1. */
static void beam_spinor(Program *program, Cartesian momentum, Complex spinor[2]) {
    Real inverse = divide(program, ONE, larger_component(program, momentum));
    Complex slope = c_scale(program, inverse, (Complex){momentum.at[1], momentum.at[2]});
    Complex forward = c_real(step(program, momentum.at[3]));
    Complex backward = c_real(other_step(program, momentum.at[3]));
    spinor[0] = c_mul_add(program, forward, backward, c_conj(slope));
    spinor[1] = c_mul_add(program, backward, forward, slope);
}

/* The rows for x and y: perp is row 1 of the spinor map, times p.sigma, times row 0 conjugated. */
static void map_transverse(Program *program, Frame *frame) {
    Complex products[2][2], rows[4];
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            products[i][j] =
                c_mul(program, frame->spinor_map[1][i], c_conj(frame->spinor_map[0][j]));
    rows[0] = c_add(program, products[0][0], products[1][1]);
    rows[1] = c_add(program, products[1][0], products[0][1]);
    rows[2] = c_times_i(c_sub(program, products[1][0], products[0][1]));
    rows[3] = c_sub(program, products[0][0], products[1][1]);
    for (int j = 0; j < 4; j++) {
        frame->vector_map[1].at[j] = rows[j].re;
        frame->vector_map[2].at[j] = rows[j].im;
    }
}

static void enter_beams_frame(Program *program, Frame *frame) {
    Complex first[2], second[2];
    open_section(program, "frame", "the frame in which the beams lie on the z axis");
    beam_spinor(program, frame->given[0], first);
    beam_spinor(program, frame->given[1], second);
    Complex bracket = c_mul(program, first[0], second[1]);
    bracket = c_mul_add(program, bracket, c_neg(first[1]), second[0]);
    Complex inverse = c_inverse(program, bracket);
    frame->spinor_map[0][0] = c_mul(program, inverse, second[1]);
    frame->spinor_map[0][1] = c_neg(c_mul(program, inverse, second[0]));
    frame->spinor_map[1][0] = c_neg(first[1]);
    frame->spinor_map[1][1] = first[0];
    map_transverse(program, frame);

    Real plus = larger_component(program, frame->given[0]);
    Real second_size = larger_component(program, frame->given[1]);
    Real norm = c_norm(program, bracket);
    Real inverse_plus = divide(program, ONE, plus),
         inverse_minus = divide(program, ONE, second_size);
    inverse_minus = mul(program, inverse_minus, divide(program, ONE, norm));
    frame->legs[0] = (LightCone){.plus = plus, .inverse_plus = inverse_plus};
    frame->legs[1] = (LightCone){.minus = mul(program, second_size, norm)};
    /* E and z come from the products with the two beams. */
    for (int j = 0; j < 4; j++) {
        Real with_second = mul(program, inverse_minus, frame->given[1].at[j]);
        Real with_first = mul(program, inverse_plus, frame->given[0].at[j]);
        Real sum = add(program, with_second, with_first);
        Real difference = sub(program, with_second, with_first);
        frame->vector_map[0].at[j] = j ? neg(sum) : sum;
        frame->vector_map[3].at[j] = j ? neg(difference) : difference;
    }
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

void start_frame(Build *build) {
    static const char *const components[] = {"e", "px", "py", "pz"};
    const Description *description = build->description;
    Program *program = build->program;
    Frame *frame = build->frame = NEW(Frame);
    frame->axes = axes_of(build->request);
    frame->of_beams = beams_frame_allowed(description, build->request) &&
                      decide(build->choices, CHOICE_FRAME, 0, 2, 1);
    for (int leg = 0; leg < description->leg_count; leg++) {
        for (int i = 0; i < 4; i++)
            frame->given[leg].at[i] =
                named(program, input(program, 4 * leg + i),
                      formatted("%s_%s", description->legs[leg].name, components[i]));
        frame->masses[leg] = real_code(build, description->legs[leg].mass);
    }
    if (frame->of_beams) enter_beams_frame(program, frame);
    for (int leg = 0; leg < description->leg_count; leg++) {
        const char *name = description->legs[leg].name;
        if (!frame->of_beams || leg > 1) {
            open_section(program, name, formatted("the momentum of %s", name));
            frame->legs[leg] =
                light_cone(program, frame_vector(build, frame->given[leg]), frame->masses[leg]);
        }
        name_components(program, &frame->legs[leg], name);
    }
}
