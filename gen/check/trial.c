#include "check/trial.h"

#include "taugen.h"

#include <complex.h>
#include <math.h>
#include <string.h>

/* The random numbers of one trial. */
enum { FRAME = 0, ROTATION = 3, BOOST = 6, SPACE = 9, RANDOM_COUNT = SPACE + 3 * MAX_LEGS };

static double mass_value(const Expr *mass, const long double _Complex *params) {
    return mass ? fabs((double)creall(expr_value(mass, params))) : 0;
}

/* Well above threshold and the resonances, but not so far that masses stop mattering. */
static double default_energy(const Description *description, const long double _Complex *params,
                             double threshold) {
    double scale = threshold;
    for (int i = 0; i < description->propagators.count; i++)
        scale =
            fmax(scale, fmin(1000, mass_value(description->propagators.items[i]->mass, params)));
    if (scale == 0) return 100;
    double unit = pow(10, floor(log10(2.3 * scale)) - 1);
    return unit * ceil(2.3 * scale / unit);
}

Trials trials_open(const Description *description, const CheckOptions *options) {
    Trials trials = {.description = description, .energy = options->energy, .seed = options->seed};
    const long double _Complex *params = parameter_values(description);
    double in = 0, out = 0;
    for (int leg = 0; leg < description->leg_count; leg++) {
        trials.masses[leg] = mass_value(description->legs[leg].mass, params);
        *(description->legs[leg].incoming ? &in : &out) += trials.masses[leg];
    }
    bool decay = description->incoming_count == 1;
    bool fusion = description->leg_count == description->incoming_count + 1;
    if ((decay || fusion) && options->energy != 0)
        fail("--energy does not apply: the mass of the %s particle fixes the energy",
             decay ? "decaying" : "outgoing");
    if (decay || fusion) {
        trials.energy = decay ? in : out;
        if (trials.energy <= (decay ? out : in) || (decay && fusion))
            fail("there is no phase space: the incoming masses add up to %g GeV, the outgoing to "
                 "%g GeV",
                 in, out);
    } else if (trials.energy == 0) {
        trials.energy = default_energy(description, params, fmax(in, out));
    } else if (trials.energy <= fmax(in, out)) {
        fail("--energy %g is not above the threshold of %g GeV", trials.energy, fmax(in, out));
    }
    if (fusion) return trials;
    trials.space =
        taugen_space_new(description->incoming_count, description->leg_count, trials.masses);
    if (!trials.space) give_up();
    return trials;
}

void trials_close(Trials *trials) {
    if (trials->space) taugen_space_free(trials->space);
    trials->space = NULL;
}

static void fuse(const Trials *trials, double *point) {
    double m = trials->energy, a = trials->masses[0], b = trials->masses[1];
    double p = sqrt((m - a - b) * (m + a + b) * (m - a + b) * (m + a - b)) / (2 * m);
    double legs[3][4] = {{hypot(a, p), 0, 0, p}, {hypot(b, p), 0, 0, -p}, {m, 0, 0, 0}};
    memcpy(point, legs, sizeof legs);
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
    for (int leg = 0; leg < trials->description->leg_count; leg++, point += 4) {
        const Leg *particle = &trials->description->legs[leg];
        bool rests = fabs(point[1]) + fabs(point[2]) + fabs(point[3]) < 1e-9 * point[0];
        if (rests && (particle->helicities || particle->degree)) return true;
    }
    return false;
}

Trial trial_at(const Trials *trials, long number) {
    double numbers[RANDOM_COUNT];
    taugen_random(trials->seed, (uint64_t)number, RANDOM_COUNT, numbers);
    Trial trial = {0};
    if (trials->space)
        taugen_space_point(trials->space, trials->energy, numbers + SPACE, trial.point);
    else
        fuse(trials, trial.point);
    if (number % 2) boost(trials, trial.point, numbers + FRAME);

    memcpy(trial.rotated, trial.point, sizeof trial.point);
    for (int axis = singles_out_z(trials, trial.point) ? 3 : 1; axis <= 3; axis++)
        mix(trials, trial.rotated, axis, 2 * M_PI * numbers[ROTATION + axis - 1], false);
    memcpy(trial.boosted, trial.point, sizeof trial.point);
    boost(trials, trial.boosted, numbers + BOOST);
    return trial;
}
