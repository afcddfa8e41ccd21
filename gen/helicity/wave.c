#include "helicity/wave.h"

#include "base/text.h"
#include "helicity/frame.h"

#include <math.h>

static const double AT_REST = 1e-12; /* a smaller |p| / E is rounding noise */

/* Whether the caller can see the leg's basis. If not, the cheapest one gives the same sum. */
static bool basis_shows(const Build *build, const Leg *leg) {
    return !is_summed(build->request->goal) || leg->helicities || leg->degree;
}

/* A beam's polarisation weights its helicities, whatever basis the other legs have. */
static bool is_weighted(const Build *build, const Leg *leg) {
    Goal goal = build->request->goal;
    return leg->degree && goal != GOAL_AMPLITUDES && goal != GOAL_OUTPUT;
}

/* The axis of a massive leg's helicity as a lightlike vector: +z of the point's frame at rest. */
static Cartesian spin_axis(Build *build, int leg, Real *size) {
    Program *program = build->program;
    Cartesian axis = build->frame->given[leg];
    *size = length_of(program, axis);
    Real moving = step(program, sub(program, *size, times(program, AT_REST, axis.at[0])));
    Real resting = sub(program, ONE, moving);
    Cartesian up = {{resting, ZERO, ZERO, resting}};
    axis.at[0] = *size;
    for (int i = 0; i < 4; i++) axis.at[i] = mul_add(program, up.at[i], moving, axis.at[i]);
    return axis;
}

typedef struct {
    Complex of[2][2][2]; /* by lambda (-, +), half and component */
    Real weight;
} Spinors;

/* The paper's (p-slash + M) w(k0, -lambda), over p.k0. */
static Spinors k0_spinors(Build *build, int leg, Real mass) {
    const LightCone *cone = &build->frame->legs[leg];
    if (build->frame->of_beams && leg == 1)
        return (Spinors){{{{c_neg(C_ONE)}}, {[HALF_RIGHT] = {C_ZERO, C_ONE}}}, cone->minus};
    Complex flipped = c_real(mul(build->program, mass, cone->inverse_plus));
    return (Spinors){{{{c_neg(c_conj(cone->slope)), C_ONE}, {C_ZERO, flipped}},
                      {{flipped, C_ZERO}, {C_ONE, cone->slope}}},
                     cone->plus};
}

static Spinors helicity_spinors(Build *build, int leg, Real mass) {
    Program *program = build->program;
    Real size = ZERO;
    Cartesian axis = spin_axis(build, leg, &size);
    if (!build->frame->of_beams) axis = frame_vector(build, axis);
    LightCone cone = light_cone(program, axis, ZERO);
    Real large = add(program, build->frame->given[leg].at[0], size);
    Real flipped = divide(program, mass, large);
    Complex spins[2][2] = {{c_neg(c_conj(cone.slope)), C_ONE}, {C_ONE, cone.slope}};
    Spinors spinors = {.weight = mul(program, large, cone.plus)};
    spinors.weight = divide(program, spinors.weight, add(program, axis.at[0], axis.at[0]));
    for (int up = 0; up < 2; up++)
        for (int half = 0; half < 2; half++) {
            Complex *spinor = spinors.of[up][half];
            for (int i = 0; i < 2; i++)
                spinor[i] = c_scale(program, half == up ? ONE : flipped, spins[up][i]);
            frame_spinor(build, (Half)half, spinor);
        }
    return spinors;
}

/* In the paper's terms a spinor is (1, M) for each lambda, which closes A + M B + M C + M M D. */
static void close_with_masses(Build *build, int leg, Real mass, Spinors *spinors) {
    Program *program = build->program;
    for (int up = 0; up < 2; up++) {
        Complex shares[2] = {spinors->of[up][HALF_LEFT][1], spinors->of[up][HALF_RIGHT][0]};
        for (int half = 0; half < 2; half++) {
            spinors->of[up][half][0] = shares[half];
            spinors->of[up][half][1] = c_scale(program, mass, shares[1 - half]);
        }
    }
    for (int i = 0; i < 2; i++)
        spinors->weight = mul(program, spinors->weight, build->frame->legs[leg].inverse_plus);
}

static Waves fermion_waves(Build *build, int index) {
    const Leg *leg = &build->description->legs[index];
    Real mass = leg->antifermion ? neg(build->frame->masses[index]) : build->frame->masses[index];
    bool wanted = build->request->k0_spins && !is_weighted(build, leg);
    bool by_lambda = leg->mass && (wanted || !basis_shows(build, leg));
    Spinors spinors = leg->mass && !by_lambda ? helicity_spinors(build, index, mass)
                                              : k0_spinors(build, index, mass);
    if (build->request->literal) close_with_masses(build, index, mass, &spinors);
    bool row = leg->incoming == leg->antifermion;
    Waves waves = {.count = 2, .weight = spinors.weight};
    for (int up = 0; up < 2; up++) {
        waves.of[up].label = up == (leg->antifermion && !by_lambda) ? -1 : 1;
        for (int half = 0; half < 2; half++) {
            Tensor spinor = {{C_ZERO}};
            for (int i = 0; i < 2; i++)
                spinor.at[i] = row ? c_conj(spinors.of[up][1 - half][i]) : spinors.of[up][half][i];
            waves.of[up].halves[half] = make_tensor(build, spinor);
        }
    }
    return waves;
}

/* The components of a real vector, before they are made a tensor. */
static Tensor light_cone_form(Build *build, Cartesian vector) {
    vector = frame_vector(build, vector);
    Real plus = add(build->program, vector.at[0], vector.at[3]);
    Real minus = sub(build->program, vector.at[0], vector.at[3]);
    return real_vector(build, plus, minus, (Complex){vector.at[1], vector.at[2]});
}

/* a + i b, or a - i b, times a real factor. */
static Tensor circular(Program *program, Real factor, Tensor a, const Tensor *b, bool minus) {
    for (int i = 0; i < 4; i++) {
        Complex turned = c_times_i(minus ? c_neg(b->at[i]) : b->at[i]);
        a.at[i] = c_scale(program, factor, c_add(program, a.at[i], turned));
    }
    return a;
}

/* Two transverse vectors, right-handed about the leg's direction, and a longitudinal one. */
typedef struct {
    Tensor first, second, longitudinal;
    Real weight;
} Triad;

/* The theta and phi directions, both of length sin(theta) E. They have no time component. */
static Triad transverse_to(Build *build, Cartesian direction) {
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
static Triad beam_triad(Build *build, int leg) {
    Program *program = build->program;
    Tensor time = light_cone_form(build, (Cartesian){{ONE}});
    Real factor = divide(program, constant(program, 2), time.at[leg ? PLUS : MINUS].re);
    Triad triad =
        unit_triad(build, leg ? MINUS : PLUS, c_scale(program, factor, perp_of(build, &time)));
    for (int i = 0; leg && i < 4; i++) triad.second.at[i] = c_neg(triad.second.at[i]);
    return triad;
}

/* A massive vector's basis that goes with k0, as the paper's spinors do. */
static Triad k0_triad(Build *build, int leg) {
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

static void scale(Program *program, Real factor, Tensor *tensor) {
    for (int i = 0; i < 4; i++) tensor->at[i] = c_scale(program, factor, tensor->at[i]);
}

static Triad helicity_triad(Build *build, int leg) {
    Program *program = build->program;
    Real size = ZERO, inverse_mass = divide(program, ONE, build->frame->masses[leg]);
    Cartesian axis = spin_axis(build, leg, &size);
    Triad triad = transverse_to(build, axis);
    Real stretch = divide(program, build->frame->given[leg].at[0], axis.at[0]);
    for (int i = 1; i < 4; i++) axis.at[i] = mul(program, stretch, axis.at[i]);
    axis.at[0] = size;
    triad.longitudinal = light_cone_form(build, axis);
    scale(program, inverse_mass, &triad.longitudinal);
    Real length = call(program, OP_SQRT, triad.weight, ZERO);
    scale(program, length, &triad.first);
    scale(program, length, &triad.second);
    triad.weight = ONE;
    return triad;
}

static Waves vector_waves(Build *build, int index, bool looped) {
    Program *program = build->program;
    const Leg *leg = &build->description->legs[index];
    bool shows = basis_shows(build, leg), beam = build->frame->of_beams && index < 2;
    Triad triad = leg->mass ? (shows ? helicity_triad : k0_triad)(build, index)
                  : beam    ? beam_triad(build, index)
                            : transverse_to(build, build->frame->given[index]);
    bool linear = build->request->linear_vectors && !is_weighted(build, leg);
    if (!linear && !shows)
        linear = looped || !(beam || leg->mass) ||
                 !decide(build->choices, CHOICE_CIRCULAR, (uint64_t)index, 2, leg->mass != NULL);
    Tensor vectors[3] = {triad.first, triad.second, triad.longitudinal};
    Waves waves = {leg->mass ? 3 : 2, {{-1, {0}}, {1, {0}}, {0, {0}}}, .weight = triad.weight};
    if (!linear) {
        /* Helicity h is (-h first - i second) / sqrt 2, conjugated for an outgoing leg. */
        Real half = constant(program, 0.5);
        vectors[0] = circular(program, half, triad.first, &triad.second, leg->incoming);
        vectors[1] = circular(program, neg(half), triad.first, &triad.second, !leg->incoming);
        scale(program, constant(program, sqrt(0.5)), &vectors[2]);
        waves.weight = times(program, 2, waves.weight);
    }
    for (int i = 0; i < waves.count; i++) waves.of[i].halves[0] = make_tensor(build, vectors[i]);
    return waves;
}

int given_vector_offset(const Description *description, const Request *request, int leg) {
    return 4 * description->leg_count + (request->varying != NULL) +
           8 * leg_count(request->given_vectors & ((1U << leg) - 1));
}

static Waves only_wave(const Tensor *tensor) {
    return (Waves){1, {{0, {tensor}}}, .index = -1, .weight = ONE};
}

static Waves given_wave(Build *build, int leg) {
    int offset = given_vector_offset(build->description, build->request, leg);
    Tensor parts[2];
    for (int part = 0; part < 2; part++) {
        Cartesian vector;
        for (int i = 0; i < 4; i++) vector.at[i] = input(build->program, offset + 2 * i + part);
        parts[part] = light_cone_form(build, vector);
    }
    Tensor vector =
        circular(build->program, ONE, parts[0], &parts[1], !build->description->legs[leg].incoming);
    return only_wave(make_tensor(build, vector));
}

/* A massless fermion's helicity decides which diagrams there are, so it cannot be an index. */
static bool is_looped(Build *build, int index) {
    const Leg *leg = &build->description->legs[index];
    if (!build->looped || leg->degree || leg_count(leg->helicities) == 1 ||
        build->mirrored >> index & 1)
        return false;
    if (leg->spin == SPIN_FERMION && !leg->mass) return false;
    if (build->request->layout == LAYOUT_LOOPS) return true;
    bool usual = leg->spin == SPIN_VECTOR || strategy_of(build->choices) == STRATEGY_EAGER;
    return decide(build->choices, CHOICE_LOOPED, (uint64_t)index, 2, usual);
}

static void make_index(Build *build, const char *name, Waves *waves) {
    waves->index = add_index(build->program, name, waves->count);
    for (int i = 0; i < waves->count; i++) waves->labels[i] = waves->of[i].label;
    for (int half = 0; half < 2; half++) {
        Tensor selected;
        for (int component = 0; component < 4; component++) {
            Real re[3] = {ZERO}, im[3] = {ZERO};
            for (int i = 0; i < waves->count; i++) {
                const Tensor *tensor = waves->of[i].halves[half];
                re[i] = tensor ? tensor->at[component].re : ZERO;
                im[i] = tensor ? tensor->at[component].im : ZERO;
            }
            selected.at[component].re = indexed(build->program, waves->index, re);
            selected.at[component].im = indexed(build->program, waves->index, im);
        }
        waves->of[0].halves[half] = make_tensor(build, selected);
    }
    waves->count = 1;
}

Waves leg_waves(Build *build, int index) {
    const Leg *leg = &build->description->legs[index];
    open_section(build->program, leg->name, formatted("the polarisations of %s", leg->name));
    if (build->request->given_vectors >> index & 1) return given_wave(build, index);
    if (leg->spin == SPIN_SCALAR) return only_wave(make_tensor(build, (Tensor){{C_ONE}}));
    bool looped = is_looped(build, index);
    Waves waves = leg->spin == SPIN_FERMION ? fermion_waves(build, index)
                                            : vector_waves(build, index, looped);
    int kept = 0;
    for (int i = 0; i < waves.count; i++)
        if (!leg->helicities || leg->helicities & HELICITY_BIT(waves.of[i].label))
            waves.of[kept++] = waves.of[i];
    waves.count = build->mirrored >> index & 1 ? 1 : kept;
    waves.index = -1;
    if (looped) make_index(build, leg->name, &waves);
    return waves;
}
