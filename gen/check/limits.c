#include "check/limits.h"

#include "base/text.h"
#include "check/emission.h"
#include "check/score.h"
#include "describe/widths.h"
#include "eval/machine.h"
#include "plan/places.h"
#include "taugen.h"

#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LIMIT_DIGITS = 4, MOST_POINTS = 3, MOST_LEGS_UNASKED = 5, HEAVIEST_LIGHT_QUARK = 4 };
/* A soft gluon moves the Born a thousand times further than rounding is taken to. */
static const double STEADY = 1e-7;
static const Emission SOFT_GLUON = {SOFT, 0, GLUON_CODE};

/* A process with no widths on its coloured lines. Its `description` is NULL if there is none. */
typedef struct {
    const Description *description;
    Dirac *dirac;
} Relative;

typedef struct {
    const Trials *trials;
    const CheckOptions *options;
    const Description *born; /* summed over all helicities */
    Dirac *dirac;
    Machine *machine;
    long count;
    const char *unstable;    /* a coloured leg that had a width inside the diagrams, or NULL */
    double coupling_squared; /* 0 until it is known */
    int failures;
} Limits;

static Born born_at(const Limits *limits, long number) {
    /* No component of these is zero, so any of them can take up a recoil. */
    Trial trial = trial_at(limits->trials, 2 * number + 1, ANYWHERE);
    const double *point = duplicate(trial.rotated, 1, sizeof trial.rotated);
    return (Born){limits->born, limits->trials->chain.masses, point,
                  machine_run(limits->machine, point)};
}

/* Whether the Born is zero but for rounding, or on a pole. */
static bool is_ill_conditioned(const Limits *limits, const double *point) {
    long double value = dirac_me2(limits->dirac, point, &(DiracOptions){0});
    long double scale = dirac_scale(limits->dirac);
    return !(rounding_reach(limits->dirac, point, (DiracOptions){0}, value) < STEADY * scale);
}

static void test_colour_conservation(Limits *limits) {
    const Description *description = limits->born;
    Score score = score_new("colour conservation of the correlations");
    for (long number = 0; number < limits->count; number++) {
        Born born = born_at(limits, number);
        const double *results = born.results;
        if (is_ill_conditioned(limits, born.point)) continue;
        for (int j = 0; j < description->leg_count; j++) {
            double sum = -colour_charge(description->legs[j].colour) * results[0], size = fabs(sum);
            for (int k = 0; k < description->leg_count; k++) {
                int place = colour_place(description, j, k);
                sum += place < 0 ? 0 : results[place];
                size += place < 0 ? 0 : fabs(results[place]);
            }
            score_record(&score, number, digits_kept(sum, size));
        }
    }
    score_conclude(&score, &limits->failures);
}

/* A width would take the soft pole from a massive leg, and break gauge invariance. */
static Relative without_widths(Limits *limits, Description *description) {
    set_widths(description, 0);
    Relative relative = {description, dirac_new(description)};
    for (int i = 0; i < description->propagators.count; i++) {
        Propagator *propagator = (Propagator *)description->propagators.items[i];
        if (!propagator->width || !dirac_is_coloured(relative.dirac, propagator)) continue;
        propagator->width = NULL;
        for (int leg = 0; leg < description->leg_count; leg++)
            if (is_same_particle(propagator, &description->legs[leg]))
                limits->unstable = description->legs[leg].name;
    }
    return relative;
}

/* The Born itself if there is no emission. */
static Relative relative_with(Limits *limits, const Emission *emission) {
    const Description *born = limits->trials->description;
    int codes[MAX_LEGS], count = born->leg_count;
    for (int leg = 0; leg < count; leg++)
        codes[leg] = emission && leg == emission->leg ? emission->kept : born->legs[leg].pdg;
    if (emission) codes[count++] = emission->extra;
    Description *description =
        limits->options->describe_real(limits->options->context, count, codes);
    if (!description || (emission && description->legs[count - 1].mass)) return (Relative){0};
    return without_widths(limits, description);
}

/* 0 if the model does not say which parameter alpha_s is. */
static double strong_coupling_squared(const Description *description) {
    for (int i = 0; i < description->params.count; i++) {
        const char *card = description->params.items[i]->card;
        if (card && strcmp(card, "SMINPUTS 3") == 0)
            return 4 * M_PI * (double)creall(parameter_values(description)[i]);
    }
    return 0;
}

static void test_point(Limits *limits, const Relative *real, Emission emission, Score *score,
                       long number) {
    const Description *description = real->description;
    int count = description->leg_count;
    double numbers[EMISSION_NUMBERS], point[4 * MAX_LEGS];
    taugen_random(~limits->trials->seed, (uint64_t)(number * count + emission.leg + 1),
                  EMISSION_NUMBERS, numbers);
    Born born = born_at(limits, number);
    double expected = emit_parton(&born, emission, numbers, point) * limits->born->average *
                      limits->born->symmetry / (description->average * description->symmetry);
    DiracOptions options = {.unresolved = 1U << (count - 1)};
    long double found = dirac_me2(real->dirac, point, &options);
    long double scale = dirac_scale(real->dirac);
    if (is_ill_conditioned(limits, born.point)) {
        score->excused++;
        return;
    }
    if (limits->coupling_squared == 0 && expected != 0)
        limits->coupling_squared = (double)(found / expected);
    score_record(score, number, digits_kept(found - limits->coupling_squared * expected, scale));
}

static void test_emission(Limits *limits, const Relative *real, Emission emission,
                          const char *name) {
    if (!real->description) return;
    Score score = score_new(name);
    score.required = LIMIT_DIGITS;
    for (long number = 0; number < limits->count; number++) {
        progress("%s: point %ld of %ld", name, number + 1, limits->count);
        test_point(limits, real, emission, &score, number);
    }
    score_conclude(&score, &limits->failures);
}

static const char *collinear_name(const Limits *limits, int leg, const char *partons) {
    const Leg *parton = &limits->born->legs[leg];
    return formatted("collinear limit: %s (leg %d) %s", parton->name, leg + 1, partons);
}

static bool can_split(const Leg *leg) {
    return leg->colour != REP_SINGLET && !leg->mass &&
           (leg->spin != SPIN_VECTOR || leg->pdg == GLUON_CODE);
}

static void test_gluon(Limits *limits, Relative real) {
    const Description *born = limits->born;
    limits->coupling_squared = strong_coupling_squared(real.description);
    test_emission(limits, &real, SOFT_GLUON, "soft limit of one more gluon");
    for (int leg = 0; leg < born->leg_count; leg++) {
        const Leg *parton = &born->legs[leg];
        if (!can_split(parton)) continue;
        test_emission(limits, &real, (Emission){leg, parton->pdg, GLUON_CODE},
                      collinear_name(limits, leg, "emits a gluon"));
    }
}

/* A flavour that the process does not have, if there is one, as that makes the fewest diagrams. */
static int spare_quark(const Description *born) {
    for (int code = 1; code < HEAVIEST_LIGHT_QUARK; code++) {
        bool present = false;
        for (int leg = 0; leg < born->leg_count; leg++) present |= abs(born->legs[leg].pdg) == code;
        if (!present) return code;
    }
    return 1;
}

static void test_quarks(Limits *limits, int leg) {
    const Leg *parton = &limits->born->legs[leg];
    int quark = spare_quark(limits->born);
    Emission emission = {leg, quark, parton->incoming ? quark : -quark};
    const char *partons = parton->incoming ? "from a quark" : "to quarks";
    if (parton->pdg != GLUON_CODE) {
        if (!parton->incoming || parton->spin != SPIN_FERMION || abs(parton->pdg) > 6) return;
        emission = (Emission){leg, GLUON_CODE, -parton->pdg};
        partons = "from a gluon";
    }
    Relative real = relative_with(limits, &emission);
    if (!real.description && parton->pdg == GLUON_CODE && quark != 1) {
        emission = (Emission){leg, 1, parton->incoming ? 1 : -1};
        real = relative_with(limits, &emission);
    }
    test_emission(limits, &real, emission, collinear_name(limits, leg, partons));
}

/* Says why not, if they were asked for. */
static bool limits_apply(const Trials *trials, const CheckOptions *options) {
    const Description *born = trials->description;
    const char *obstacle = NULL;
    if (born->leg_count == MAX_LEGS) obstacle = "one more leg would be too many";
    if (trials->chain.count) obstacle = "the process is a decay chain";
    if (!coloured_legs(born)) obstacle = "no leg has colour";
    if (!options->describe_real) obstacle = "they need a process, not a description";
    if (obstacle && options->limits) note("no soft or collinear limit was tested: %s", obstacle);
    if (obstacle) return false;
    if (options->limits || born->leg_count <= MOST_LEGS_UNASKED) return true;
    printf("the soft and collinear limits take longer here, and --limits tests them\n");
    return false;
}

int test_limits(const Trials *trials, const CheckOptions *options) {
    if (!limits_apply(trials, options)) return 0;
    Limits limits = {trials, .options = options};
    Relative real = relative_with(&limits, &SOFT_GLUON);
    Relative born = real.description ? relative_with(&limits, NULL) : real;
    limits.born = born.description;
    limits.dirac = born.dirac;
    if (!limits.born) {
        printf("no soft or collinear limit: the model or the selection lets no gluon be added\n");
        return 0;
    }
    limits.count = trials->count < MOST_POINTS ? trials->count : MOST_POINTS;
    Plan planned = plan(limits.born, &(Request){.goal = GOAL_CORRELATIONS, .quick = true});
    limits.machine = machine_new(limits.born, &planned);
    test_colour_conservation(&limits);
    test_gluon(&limits, real);
    for (int leg = 0; leg < limits.born->leg_count && limits.coupling_squared != 0; leg++)
        if (can_split(&limits.born->legs[leg])) test_quarks(&limits, leg);
    if (limits.unstable && !(trials->description->widths & WIDTHS_NO_LEGS))
        note("the limits hold only with no width for the particle of the leg '%s', so an NLO "
             "program needs --widths no-legs",
             limits.unstable);
    if (limits.failures) {
        error_at((Place){0}, "the correlations do not give the limits of the process with one more "
                             "parton");
        hint("the model's gluon may not couple to every colour with the same strength, or the "
             "process may keep diagrams that are not gauge invariant");
    }
    return limits.failures;
}
