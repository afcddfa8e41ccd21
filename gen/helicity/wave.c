#include "helicity/wave.h"

#include "base/text.h"
#include "helicity/momenta.h"
#include "helicity/parameters.h"
#include "helicity/triads.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

/* Whether the caller can see the leg's basis. If not, the cheapest one gives the same sum. */
static bool basis_shows(const Build *build, const Leg *leg) {
    return !is_summed(build->request->goal) || leg->helicities || leg->degree;
}

/* A beam's polarisation weights its helicities, whatever basis the other legs have. */
static bool is_weighted(const Build *build, const Leg *leg) {
    Goal goal = build->request->goal;
    return leg->degree && goal != GOAL_AMPLITUDES && goal != GOAL_OUTPUT;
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
    Cartesian axis = spin_axis(program, build->frame->given[leg], &size);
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
    Real mass = leg->signed_mass ? real_code(build, leg->signed_mass) : build->frame->masses[index];
    if (leg->antifermion) mass = neg(mass);
    bool wanted = build->request->k0_spins && !is_weighted(build, leg);
    bool by_lambda = leg->mass && (wanted || !basis_shows(build, leg));
    Spinors spinors = leg->mass && !by_lambda ? helicity_spinors(build, index, mass)
                                              : k0_spinors(build, index, mass);
    if (build->request->literal) close_with_masses(build, index, mass, &spinors);
    bool row = leg->incoming == leg->antifermion;
    Waves waves = {.count = 2, .weight = spinors.weight, .by_helicity = !by_lambda};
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

static Triad massive_triad(Build *build, int leg, bool by_helicity) {
    if (!by_helicity) return k0_triad(build, leg);
    return helicity_triad(build, build->frame->given[leg], leg_momentum(build, leg),
                          build->frame->masses[leg]);
}

static bool is_free(const Build *build, int leg) {
    return build->gauge != GAUGE_OF_POINT && build->findings.free_legs >> leg & 1;
}

static Triad massless_triad(Build *build, int leg, bool by_helicity) {
    if (is_free(build, leg)) return free_triad(build, leg);
    if (build->frame->of_beams && leg < 2) return beam_triad(build, leg);
    if (build->frame->of_beams && !by_helicity) return outgoing_triad(build, leg);
    return transverse_to(build, build->frame->given[leg]);
}

static Waves vector_waves(Build *build, int index, bool looped) {
    Program *program = build->program;
    const Leg *leg = &build->description->legs[index];
    bool shows = basis_shows(build, leg), beam = build->frame->of_beams && index < 2;
    Triad triad =
        leg->mass ? massive_triad(build, index, shows) : massless_triad(build, index, shows);
    bool linear = build->request->linear_vectors && !is_weighted(build, leg);
    bool free = is_free(build, index);
    /* On a fermion line, a free leg's helicity leaves a matrix with one row or one column. */
    bool sparse = build->gauge == GAUGE_OF_K0_BY_HELICITY || (build->looped && !build->bosonic);
    bool usual = leg->mass || (free && sparse);
    if (!linear && !shows && !(build->mirrored >> index & 1))
        linear = looped || !(beam || leg->mass || free) ||
                 !decide(build->choices, CHOICE_CIRCULAR, (uint64_t)index, 2, usual);
    Tensor vectors[3] = {triad.first, triad.second, triad.longitudinal};
    Waves waves = {leg->mass ? 3 : 2, {{-1, {0}}, {1, {0}}, {0, {0}}}, .weight = triad.weight};
    waves.by_helicity = !linear;
    if (!linear) {
        /* Helicity h is (-h first - i second) / sqrt 2, conjugated for an outgoing leg. */
        Real half = constant(program, 0.5);
        vectors[0] = circular(program, half, triad.first, &triad.second, leg->incoming);
        vectors[1] = circular(program, neg(half), triad.first, &triad.second, !leg->incoming);
        scale_vector(program, constant(program, sqrt(0.5)), &vectors[2]);
        waves.weight = times(program, 2, waves.weight);
    }
    for (int i = 0; i < waves.count; i++) waves.of[i].halves[0] = make_tensor(build, vectors[i]);
    return waves;
}

/* A tensor of spin 2, as a matrix over a triad. */
typedef struct {
    double complex of[3][3];
} Dyad;

/* How much of the product of two vectors' helicities is in the tensor that has their sum. */
static double tensor_share(int first, int second) {
    int sum = abs(first + second);
    return sum == 2 ? 1 : sum == 1 ? sqrt(0.5) : (first ? 1 : 2) / sqrt(6);
}

static Dyad helicity_dyad(int helicity, bool incoming) {
    double half = sqrt(0.5);
    double complex turn = incoming ? -I * half : I * half;
    const double complex vectors[3][3] = {{half, turn, 0}, {0, 0, 1}, {-half, turn, 0}};
    Dyad dyad = {0};
    for (int first = -1; first <= 1; first++)
        for (int i = 0; abs(helicity - first) <= 1 && i < 9; i++)
            dyad.of[i / 3][i % 3] += tensor_share(first, helicity - first) *
                                     vectors[first + 1][i / 3] *
                                     vectors[helicity - first + 1][i % 3];
    return dyad;
}

/* Real ones, each of norm 2. */
static Dyad real_dyad(int label) {
    double third = sqrt(1.0 / 3);
    if (label == 0) return (Dyad){{{third}, {0, third}, {0, 0, -2 * third}}};
    if (label == 2) return (Dyad){{{1}, {0, -1}}};
    Dyad dyad = {0};
    int i = label == 1, j = label == -2 ? 1 : 2;
    dyad.of[i][j] = dyad.of[j][i] = 1;
    return dyad;
}

static const Tensor *dyad_row(Build *build, const Dyad *dyad, const Tensor *const *vectors,
                              int row) {
    Summand summands[3];
    for (int j = 0; j < 3; j++) {
        Complex sum = C_ZERO;
        for (int i = 0; i < 3; i++) {
            Complex perp = perp_of(build, vectors[i]);
            Real own = row < BASIS_X ? vectors[i]->at[row].re : row == BASIS_X ? perp.re : perp.im;
            sum = c_mul_add(build->program, sum, complex_constant(build->program, dyad->of[i][j]),
                            c_real(own));
        }
        summands[j] = multiple_of(sum, vectors[j]);
    }
    return add_up(build, summands, 3);
}

static Waves tensor_waves(Build *build, int index) {
    const Leg *leg = &build->description->legs[index];
    bool shows = basis_shows(build, leg);
    Triad triad = massive_triad(build, index, shows);
    const Tensor *vectors[3];
    for (int i = 0; i < 3; i++)
        vectors[i] = make_tensor(build, i == 2 ? triad.longitudinal
                                        : i    ? triad.second
                                               : triad.first);
    Waves waves = {MAX_WAVES, .weight = constant(build->program, shows ? 1 : 0.5)};
    for (int label = -2; label <= 2; label++) {
        Dyad dyad = shows ? helicity_dyad(label, leg->incoming) : real_dyad(label);
        waves.of[label + 2].label = label;
        for (int row = 0; row < TENSOR_ROWS; row++)
            waves.of[label + 2].halves[row] = dyad_row(build, &dyad, vectors, row);
    }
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
        for (int i = 0; i < 4; i++)
            vector.at[i] = named(build->program, input(build->program, offset + 2 * i + part),
                                 formatted("%s_eps%d_%s", build->description->legs[leg].name, i,
                                           part ? "im" : "re"));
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
    bool usual = leg->spin != SPIN_FERMION || strategy_of(build->choices) == STRATEGY_EAGER;
    if (is_free(build, index) && build->gauge == GAUGE_OF_K0_BY_HELICITY) usual = false;
    return decide(build->choices, CHOICE_LOOPED, (uint64_t)index, 2, usual);
}

/* The sum and the difference of two polarisations are as good a basis. It takes only a sign to
   select between those, which leaves the ones in their components constant. Two spins are not
   turned: where a fermion is barely deflected, its small flip would drown in the rest. */
static Real selected(Program *program, int index, const Real *values, bool turned) {
    return turned ? mul_add(program, values[0], index_sign(program, index), values[1])
                  : indexed(program, index, values);
}

static void make_index(Build *build, const Leg *leg, Waves *waves) {
    bool turned = leg->spin == SPIN_VECTOR && !leg->mass && !basis_shows(build, leg);
    if (turned) waves->weight = times(build->program, 0.5, waves->weight);
    waves->index = add_index(build->program, leg->name, waves->count);
    for (int i = 0; i < waves->count; i++) waves->labels[i] = waves->of[i].label;
    for (int half = 0; half < TENSOR_ROWS; half++) {
        Tensor chosen;
        for (int component = 0; component < 4; component++) {
            Real re[MAX_WAVES] = {ZERO}, im[MAX_WAVES] = {ZERO};
            for (int i = 0; i < waves->count; i++) {
                const Tensor *tensor = waves->of[i].halves[half];
                re[i] = tensor ? tensor->at[component].re : ZERO;
                im[i] = tensor ? tensor->at[component].im : ZERO;
            }
            chosen.at[component].re = selected(build->program, waves->index, re, turned);
            chosen.at[component].im = selected(build->program, waves->index, im, turned);
        }
        waves->of[0].halves[half] = make_tensor(build, chosen);
    }
    waves->count = 1;
}

Waves leg_waves(Build *build, int index) {
    const Leg *leg = &build->description->legs[index];
    open_section(build->program, leg->name, formatted("the polarisations of %s", leg->name));
    if (build->request->given_vectors >> index & 1) return given_wave(build, index);
    if (leg->spin == SPIN_SCALAR) return only_wave(make_tensor(build, (Tensor){{C_ONE}}));
    bool looped = is_looped(build, index);
    Waves waves = leg->spin == SPIN_FERMION  ? fermion_waves(build, index)
                  : leg->spin == SPIN_TENSOR ? tensor_waves(build, index)
                                             : vector_waves(build, index, looped);
    int kept = 0;
    for (int i = 0; i < waves.count; i++)
        if (!leg->helicities || leg->helicities & HELICITY_BIT(waves.of[i].label))
            waves.of[kept++] = waves.of[i];
    waves.count = build->mirrored >> index & 1 ? 1 : kept;
    waves.index = -1;
    if (looped) make_index(build, leg, &waves);
    return waves;
}
