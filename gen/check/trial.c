#include "check/trial.h"

#include "taugen.h"

#include <complex.h>
#include <math.h>
#include <string.h>

/* The random numbers of one trial. */
enum { FRAME = 0, ROTATION = 3, BOOST = 6, SPACE = 9, PEAKS = SPACE + CHAIN_NUMBERS };
enum { RANDOM_COUNT = PEAKS + MAX_LEGS };
enum { USUAL_COUNT = 20, LARGE_COUNT = 4, MANY_DIAGRAMS = 500 };
/* Nearer to a pole than this fraction of its mass, the rounding of a point costs too many digits.
 */
static const double NARROWEST = 0.01;

static double mass_value(const Expr *mass, const long double _Complex *params) {
    return mass ? fabs((double)creall(expr_value(mass, params))) : 0;
}

static double rounded_up(double energy) {
    double unit = pow(10, floor(log10(energy)) - 1);
    return unit * ceil(energy / unit);
}

/* Well above threshold and the resonances, but not so far that masses stop mattering. If all comes
   from one decaying particle, just above its mass. */
static double default_energy(const Trials *trials, const long double _Complex *params, double in) {
    const Description *description = trials->description;
    DecayChain on_shell = chain_on_shell(&trials->chain, INFINITY);
    if (chain_is_fusion(&on_shell)) return rounded_up((1 + NARROWEST) * on_shell.of[0].mass);
    double scale = fmax(in, chain_threshold(&trials->chain));
    for (int i = 0; i < description->propagators.count; i++)
        scale =
            fmax(scale, fmin(1000, mass_value(description->propagators.items[i]->mass, params)));
    return scale == 0 ? 100 : rounded_up(2.3 * scale);
}

static double energy_of(const Trials *trials, const long double _Complex *params, double asked) {
    const Description *description = trials->description;
    double in = 0, out = 0;
    for (int leg = 0; leg < description->leg_count; leg++)
        *(description->legs[leg].incoming ? &in : &out) += trials->chain.masses[leg];
    bool decay = description->incoming_count == 1;
    bool fusion = description->leg_count == description->incoming_count + 1;
    if (!decay && !fusion) {
        if (asked != 0 && asked <= fmax(in, out))
            fail("--energy %g is not above the threshold of %g GeV", asked, fmax(in, out));
        return asked != 0 ? asked : default_energy(trials, params, in);
    }
    if (asked != 0)
        fail("--energy does not apply: the mass of the %s particle fixes the energy",
             decay ? "decaying" : "outgoing");
    if ((decay && fusion) || (decay ? in <= out : out <= in))
        fail("there is no phase space: the incoming masses add up to %g GeV, the outgoing to "
             "%g GeV",
             in, out);
    return decay ? in : out;
}

static long default_count(const Description *description) {
    double diagrams = 0;
    for (int i = 0; i < description->amplitudes.count; i++)
        diagrams += description->amplitudes.items[i]->count;
    return diagrams > MANY_DIAGRAMS ? LARGE_COUNT : USUAL_COUNT;
}

Trials trials_of(const Description *description, const Dirac *dirac, const CheckOptions *options) {
    Trials trials = {.description = description, .seed = options->seed};
    trials.count = options->count ? options->count : default_count(description);
    const long double _Complex *params = parameter_values(description);
    double *masses = NEW_ARRAY(double, MAX_LEGS);
    for (int leg = 0; leg < description->leg_count; leg++)
        masses[leg] = mass_value(description->legs[leg].mass, params);
    trials.chain = chain_of(description, dirac, masses);
    trials.energy = energy_of(&trials, params, options->energy);
    trials.on_shell = chain_on_shell(&trials.chain, trials.energy);
    return trials;
}

/* The masses that a point gives to the decaying particles. */
static DecayChain placed(const Trials *trials, Placing placing, const double *numbers) {
    if (placing == ON_SHELL) return trials->on_shell;
    DecayChain chain = trials->chain;
    if (placing == ANYWHERE) chain.count = 0;
    for (int i = 0; i < chain.count; i++) {
        double width = fmax(chain.of[i].width, NARROWEST * chain.of[i].mass);
        chain.of[i].mass += copysign(width, numbers[i] - 0.5) * (0.1 + 2 * numbers[i]);
    }
    if (chain_is_fusion(&chain)) chain.of[0].mass = trials->energy;
    return chain_on_shell(&chain, trials->energy);
}

/* A rotation about an axis, or a boost along it. */
static void mix(const Trials *trials, double *point, int axis, long double amount, bool is_boost) {
    int a = is_boost ? 0 : axis % 3 + 1, b = is_boost ? axis : a % 3 + 1;
    long double c = is_boost ? coshl(amount) : cosl(amount);
    long double s = is_boost ? sinhl(amount) : sinl(amount);
    for (int leg = 0; leg < trials->description->leg_count; leg++, point += 4) {
        long double first = point[a], second = point[b];
        point[a] = (double)(c * first + (is_boost ? s : -s) * second);
        point[b] = (double)(s * first + c * second);
    }
}

static void boost(const Trials *trials, double *point, const double *numbers) {
    for (int axis = 1; axis <= 3; axis++) mix(trials, point, axis, numbers[axis - 1] - 0.5, true);
}

/* The spin of a particle at rest is measured along z, and a rotation must leave that alone. */
static bool singles_out_z(const Trials *trials, const double *point) {
    if (chain_is_fusion(&trials->chain) && trials->chain.of[0].propagator->helicities) return true;
    for (int leg = 0; leg < trials->description->leg_count; leg++, point += 4) {
        const Leg *particle = &trials->description->legs[leg];
        bool rests = fabs(point[1]) + fabs(point[2]) + fabs(point[3]) < 1e-9 * point[0];
        if (rests && (particle->helicities || particle->degree)) return true;
    }
    return false;
}

Trial trial_at(const Trials *trials, long number, Placing placing) {
    double numbers[RANDOM_COUNT];
    taugen_random(trials->seed, (uint64_t)number, RANDOM_COUNT, numbers);
    Trial trial = {0};
    DecayChain chain = placed(trials, placing, numbers + PEAKS);
    chain_point(&chain, trials->energy, numbers + SPACE, trial.point);
    if (number % 2) boost(trials, trial.point, numbers + FRAME);

    memcpy(trial.rotated, trial.point, sizeof trial.point);
    for (int axis = singles_out_z(trials, trial.point) ? 3 : 1; axis <= 3; axis++)
        mix(trials, trial.rotated, axis, 2 * M_PI * numbers[ROTATION + axis - 1], false);
    memcpy(trial.boosted, trial.point, sizeof trial.point);
    boost(trials, trial.boosted, numbers + BOOST);
    return trial;
}
