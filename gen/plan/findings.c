#include "plan/findings.h"

#include "helicity/frame.h"
#include "helicity/rules.h"
#include "net/join.h"
#include "plan/results.h"
#include "scalar/interpreter.h"
#include "taugen.h"

#include <complex.h>
#include <limits.h>
#include <math.h>

enum { SAMPLES = 2, MOST_DRAWS = 64 };

static const double SAME_GAUGE = 1e-11; /* the most by which rounding parts two gauges */
static const double NARROWEST = 1e-6;   /* width over mass, for a breaking of the gauge to show */
static const double NOISE = 1e-20;      /* the largest share that rounding alone can make */

/* Values of the inputs, a point, and the same point turned. */
typedef struct {
    double *inputs;
    double points[2][4 * MAX_LEGS];
    bool has_narrow_width;
    double total; /* |M|^2 at the first */
} Sample;

static double real_value(const Expr *expr, const long double complex *values) {
    return (double)creall(expr_value(expr, values));
}

/* Inputs between 1/4 and 4. NULL if a formula has no value with them. */
static const long double complex *draw_inputs(const Description *description, int draw,
                                              double *inputs) {
    int count = description->params.count;
    long double complex *values = NEW_ARRAY(long double complex, count);
    taugen_random(1, (uint64_t)draw, count, inputs);
    for (int i = 0; i < count; i++) {
        const Expr *formula = description->params.items[i]->formula;
        double root = 0.5 + 1.5 * inputs[i];
        inputs[i] = root * root;
        values[i] = formula ? expr_value(formula, values) : inputs[i];
        if (!fits_double(values[i])) return NULL;
    }
    return values;
}

/* Out of the rest frame and off the axes, where more could vanish than does elsewhere. */
static void move_generically(const double *p, double *moved, double *turned) {
    static const double u[4] = {1.25, 0.25, -0.5, 0.5};
    double along = u[1] * p[1] + u[2] * p[2] + u[3] * p[3];
    turned[0] = moved[0] = u[0] * p[0] + along;
    for (int i = 1; i < 4; i++)
        turned[i % 3 + 1] = moved[i] = p[i] + u[i] * (p[0] + along / (1 + u[0]));
}

static bool draw_sample(const Description *description, int draw, Sample *sample) {
    *sample = (Sample){NEW_ARRAY(double, description->params.count), .has_narrow_width = false};
    const long double complex *values = draw_inputs(description, draw, sample->inputs);
    if (!values) return false;
    double masses[MAX_LEGS], energy = 0, numbers[3 * MAX_LEGS], point[4 * MAX_LEGS];
    for (int i = 0; i < description->leg_count; i++) {
        masses[i] = real_value(description->legs[i].mass, values);
        if (!(masses[i] >= 0 && isfinite(masses[i]))) return false;
        energy += 1.5 * masses[i];
    }
    for (int i = 0; i < description->propagators.count; i++) {
        const Propagator *propagator = description->propagators.items[i];
        double mass = real_value(propagator->mass, values);
        energy = fmax(energy, 1.7 * mass);
        sample->has_narrow_width |=
            propagator->width && !(fabs(real_value(propagator->width, values)) > NARROWEST * mass);
    }
    taugen_space *space =
        taugen_space_new(description->incoming_count, description->leg_count, masses);
    if (!space) return false;
    taugen_random(2, (uint64_t)draw, taugen_space_dimension(space), numbers);
    double weight = taugen_space_point(space, energy > 0 ? energy : 3, numbers, point);
    taugen_space_free(space);
    for (size_t at = 0; at < 4 * (size_t)description->leg_count; at += 4)
        move_generically(point + at, sample->points[0] + at, sample->points[1] + at);
    return weight > 0;
}

/* The first plan that comes. Its colour sum may be only a sum of squares. */
static Plan rough_plan(const Net *base, const Node *root, Goal goal, Findings findings) {
    Request request = {.goal = goal};
    Build build = {base->description, &request,      choices_new(),       .looped = true,
                   .limit = LONG_MAX, .trial = true, .findings = findings};
    /* With those, a share could vanish although its amplitudes do not. */
    build.sketch = base->description->squares.count || base->description->colour_matrix;
    start_build(&build, base);
    Net *net = net_extending(base);
    root = rejoin(net, root, build.choices);
    Written written;
    if (!root || !write_net(&build, net, &root, 1, &written) || !written.states[root->id].count)
        return (Plan){0};
    Plan result = {.program = build.program};
    write_results(&build, &written, root, &result);
    const States *states = &written.states[root->id];
    LIST(Labels) rows = {0};
    for (int i = 0; i < states->count; i++)
        if (!i || states->items[i].labels != states->items[i - 1].labels)
            PUSH(rows, states->items[i].labels);
    list_helicities(&build, &written, rows.items, rows.count, all_legs(base->description), &result);
    return result;
}

static const double *results_at(const Plan *plan, const Sample *sample, int point) {
    return machine_run(machine_for(plan->program, sample->inputs), sample->points[point]);
}

static LegSet massless_legs(const Description *description, Spin spin) {
    LegSet legs = 0;
    for (int i = 0; i < description->leg_count; i++)
        if (description->legs[i].spin == spin && !description->legs[i].mass) legs |= 1U << i;
    return legs;
}

/* In the gauge of k0, a boson's vectors grow without bound along the second beam. That costs no
   digits only if the beam radiates it, so that the amplitude grows alike. */
static LegSet radiated_legs(const Net *net) {
    LegSet all = all_legs(net->description), legs = incoming_legs(net->description);
    for (int id = 0; id < net->nodes.count; id++) {
        const Node *node = net->nodes.items[id];
        LegSet side = node->legs & 2 ? node->legs : all ^ node->legs;
        for (int i = 0; leg_count(side) == 2 && i < node->terms.count; i++) {
            const Propagator *propagator = node->terms.items[i].propagator;
            if (propagator && !propagator->mass && !propagator->denominator) legs |= side;
        }
    }
    return legs;
}

static LegSet positive_legs(const Findings *findings, const signed char helicities[MAX_LEGS]) {
    LegSet positive = 0;
    for (int leg = 0; leg < MAX_LEGS; leg++) positive |= (LegSet)(helicities[leg] > 0) << leg;
    return positive & findings->massless;
}

bool is_cancelled(const Findings *findings, const signed char helicities[MAX_LEGS]) {
    return findings->survives && !findings->survives[positive_legs(findings, helicities)];
}

/* A share is noise if it is tiny, and changes when the point is turned. */
static double mark_survivors(const Plan *shares, const Sample *sample, Findings *findings) {
    const double *values = results_at(shares, sample, 0), *turned = results_at(shares, sample, 1);
    double total = 0;
    for (int row = 0; row < shares->helicities.count; row++) total += values[row];
    for (int row = 0; findings->survives && row < shares->helicities.count; row++) {
        bool noise = values[row] < NOISE * total && turned[row] < NOISE * total &&
                     fabs(values[row] - turned[row]) >= 1e-6 * values[row];
        findings->survives[positive_legs(findings, shares->helicities.items[row].of)] |= !noise;
    }
    return total;
}

static bool keeps_totals(const Net *net, const Node *root, Findings freedom,
                         const Sample *samples) {
    ArenaMark mark = arena_mark();
    Plan other = rough_plan(net, root, GOAL_ME2, freedom);
    bool kept = other.program;
    for (const Sample *sample = samples; kept && sample < samples + SAMPLES; sample++)
        kept = !sample->has_narrow_width && fabs(*results_at(&other, sample, 0) - sample->total) <
                                                SAME_GAUGE * fabs(sample->total);
    arena_release(mark);
    return kept;
}

static int count_lines(const Net *net, Lines lines) {
    int count = 0;
    for (int id = 0; id < net->nodes.count; id++) {
        const Node *node = net->nodes.items[id];
        for (int i = 0; i < node->terms.count; i++)
            count += is_among(lines, net->description, node, &node->terms.items[i]);
    }
    return count;
}

static Lines free_lines(const Net *net, const Node *root, LegSet legs, const Sample *samples) {
    for (Lines lines = LINES_OF_PAIRS_TOO; legs && lines; lines--)
        if (count_lines(net, lines) > count_lines(net, lines - 1) &&
            keeps_totals(net, root, (Findings){.free_legs = legs, .free_lines = lines}, samples))
            return lines;
    return LINES_NONE;
}

/* Clears what does not hold. False if there was nothing to test it on. */
static bool put_to_test(const Net *net, const Node *root, Findings *findings) {
    Sample samples[SAMPLES];
    int count = 0;
    for (int draw = 0; count < SAMPLES && draw < MOST_DRAWS; draw++)
        count += draw_sample(net->description, draw, &samples[count]);
    if (count < SAMPLES) return false;
    Plan shares = rough_plan(net, root, GOAL_HELICITIES, (Findings){0});
    if (!shares.program) return false;
    for (Sample *sample = samples; sample < samples + SAMPLES; sample++)
        sample->total = mark_survivors(&shares, sample, findings);
    Findings freedom = {.free_legs = findings->free_legs};
    if (!freedom.free_legs || !keeps_totals(net, root, freedom, samples)) findings->free_legs = 0;
    findings->free_lines = free_lines(net, root, findings->free_legs, samples);
    return true;
}

/* Whether the labels are helicities, and none of them can have a weight of zero. */
static bool shares_tell(const Description *description, const Request *request) {
    bool plain = true;
    for (int i = 0; i < description->leg_count; i++) plain &= !description->legs[i].degree;
    return plain && !request->linear_vectors;
}

/* A window drops diagrams in a region that the samples would miss. */
static bool has_window(const Description *description) {
    for (int i = 0; i < description->propagators.count; i++)
        if (description->propagators.items[i]->window) return true;
    return false;
}

Findings find_cancellations(const Net *net, const Node *root, const Request *request) {
    const Description *description = net->description;
    LegSet vectors = massless_legs(description, SPIN_VECTOR);
    bool listed = request->goal == GOAL_HELICITIES || request->goal == GOAL_AMPLITUDES;
    if (request->given_vectors || has_window(description) ||
        description->leg_count < description->incoming_count + 2)
        return (Findings){0};
    Findings findings = {.massless = vectors | massless_legs(description, SPIN_FERMION)};
    if (request->goal == GOAL_ME2 && !request->quick && beams_frame_allowed(description, request))
        findings.free_legs = vectors & radiated_legs(net);
    if ((listed || findings.free_legs) && leg_count(vectors) > 1 &&
        shares_tell(description, request))
        findings.survives = NEW_ARRAY(bool, findings.massless + 1);
    if (!findings.free_legs && !findings.survives) return (Findings){0};
    ArenaMark mark = arena_mark();
    bool tested = put_to_test(net, root, &findings);
    arena_release(mark);
    return tested && (listed || findings.free_legs) ? findings : (Findings){0};
}
