#include "check/check.h"

#include "base/text.h"
#include "check/trial.h"
#include "dirac/dirac.h"
#include "eval/machine.h"

#include <math.h>
#include <stdio.h>

enum { REQUIRED_DIGITS = 9, MOST_DIGITS = 16, NOISY_RUNS = 2 };
enum { USUAL_COUNT = 20, LARGE_COUNT = 4, MANY_DIAGRAMS = 500 };
/* Several hundred times the rounding of a double, which a long calculation accumulates. */
static const double NOISE = 1e-13;

typedef struct {
    const Description *description;
    Trials trials;
    long count;
    Dirac *dirac;
    Dirac *summed;       /* over all helicities, as a boost mixes them */
    long double *truth;  /* |M|^2 at each point */
    long double *stable; /* the same from `summed`, at zero width */
    int failures;
} Checker;

/* How one test has gone so far. */
typedef struct {
    const char *name;
    double digits; /* at the worst point */
    long worst, excused;
} Score;

static Score new_score(const char *name) {
    return (Score){.name = name, .digits = MOST_DIGITS};
}

static double digits_kept(long double error, long double size) {
    if (error == 0) return MOST_DIGITS;
    long double digits = -log10l(fabsl(error / size));
    return isfinite(digits) && digits > 0 ? fmin(MOST_DIGITS, (double)digits) : 0;
}

static void record(Score *score, long number, double digits) {
    if (digits >= score->digits) return;
    score->digits = digits;
    score->worst = number;
}

/* How far rounding alone could move a value. Where an amplitude vanishes, or is what is left of
   a large cancellation, no program in double precision can do better. */
static long double rounding_reach(Dirac *dirac, const double *point, DiracOptions options,
                                  long double value) {
    long double reach = 0;
    options.noise = NOISE;
    for (options.noise_seed = 1; options.noise_seed <= NOISY_RUNS; options.noise_seed++)
        reach += fabsl(dirac_me2(dirac, point, &options) - value);
    return reach;
}

/* Prints a test's row. True if it passed. */
static bool conclude(Checker *checker, const Score *score) {
    bool passed = score->digits >= REQUIRED_DIGITS;
    progress_done();
    printf("%-44s ", score->name);
    if (score->excused == checker->count)
        printf("%6s  undecided: zero or ill-conditioned at every point", "-");
    else
        printf("%6.1f  %s", floor(10 * score->digits) / 10, passed ? "ok" : "FAILED");
    if (score->excused && score->excused < checker->count)
        printf(" (ill-conditioned points left out: %ld)", score->excused);
    printf("\n");
    (void)fflush(stdout);
    checker->failures += !passed;
    return passed;
}

static Trial start_trial(const Checker *checker, const Score *score, long number) {
    progress("%s: point %ld of %ld", score->name, number + 1, checker->count);
    return trial_at(&checker->trials, number);
}

static void score_planner(Checker *checker, Score *score, long number, const Trial *trial,
                          long double error) {
    long double truth = checker->truth[number];
    double digits = digits_kept(error, truth);
    if (digits < REQUIRED_DIGITS &&
        fabsl(error) <= rounding_reach(checker->dirac, trial->point, (DiracOptions){0}, truth))
        score->excused++;
    else
        record(score, number, digits);
}

static void conclude_planner(Checker *checker, const Score *score, bool rotated) {
    if (conclude(checker, score)) return;
    error_at((Place){0}, "the tau matrices and the Dirac matrices disagree at this point:");
    Trial trial = trial_at(&checker->trials, score->worst);
    const double *p = rotated ? trial.rotated : trial.point;
    for (int leg = 0; leg < checker->description->leg_count; leg++, p += 4)
        (void)fprintf(stderr, "%24.16e %24.16e %24.16e %24.16e\n", p[0], p[1], p[2], p[3]);
    hint("this is a fault in taugen, not in the description; Dirac matrices give |M|^2 = %.16Le",
         checker->truth[score->worst]);
}

/* The largest error of any combination, those that the plan holds to vanish included. */
static long double helicity_error(const Dirac *dirac, const Plan *planned, const double *values) {
    ArenaMark mark = arena_mark();
    int count = dirac_combination_count(dirac);
    long double *errors = duplicate(dirac_shares(dirac), (size_t)count, sizeof *errors);
    for (int i = 0; i < planned->helicities.count; i++)
        errors[dirac_combination(dirac, planned->helicities.items[i].of)] -= values[i];
    long double largest = 0;
    for (int i = 0; i < count && !isnan(largest); i++)
        if (!(fabsl(errors[i]) <= largest)) largest = fabsl(errors[i]);
    arena_release(mark);
    return largest;
}

/* This test also finds the true values, which the others use. */
static void test_helicities(Checker *checker) {
    ArenaMark mark = arena_mark();
    Plan planned = plan(checker->description, &(Request){.goal = GOAL_HELICITIES, .quick = true});
    Machine *machine = machine_new(checker->description, &planned);
    Score score = new_score("each helicity against Dirac matrices");
    for (long number = 0; number < checker->count; number++) {
        Trial trial = start_trial(checker, &score, number);
        checker->truth[number] = dirac_me2(checker->dirac, trial.point, &(DiracOptions){0});
        if (!isfinite(checker->truth[number]))
            fail_at(
                (Place){0},
                "a propagator with no width may be on its pole, or a massive vector's mass zero",
                "|M|^2 is not finite at point %ld", number + 1);
        const double *values = machine_run(machine, trial.point);
        score_planner(checker, &score, number, &trial,
                      helicity_error(checker->dirac, &planned, values));
    }
    conclude_planner(checker, &score, false);
    arena_release(mark);
}

static void test_machine(Checker *checker, const char *name, Machine *machine, bool rotated) {
    Score score = new_score(name);
    for (long number = 0; number < checker->count; number++) {
        Trial trial = start_trial(checker, &score, number);
        double value = machine_run(machine, rotated ? trial.rotated : trial.point)[0];
        score_planner(checker, &score, number, &trial, value - checker->truth[number]);
    }
    conclude_planner(checker, &score, rotated);
}

static void test_plans(Checker *checker) {
    static const struct {
        const char *name;
        Request request;
    } PLANS[] = {
        {"|M|^2 against Dirac matrices", {0}},
        {"with k0 = (1,1,0,0), k1 = (0,0,1,0)", {.k0 = {1, 1}, .k1 = {0, 0, 1}, .quick = true}},
        {"with k0 = (3,1,2,2), k1 = (0,2,1,-2)/3",
         {.k0 = {3, 1, 2, 2}, .k1 = {0, 2.0 / 3, 1.0 / 3, -2.0 / 3}, .quick = true}},
        {"with literal tau products, k0 = (5,3,-4,0)",
         {.k0 = {5, 3, -4, 0}, .k1 = {0, 0, 0, 1}, .quick = true, .literal = true}},
    };
    for (int i = 0; i < COUNT_OF(PLANS); i++) {
        ArenaMark mark = arena_mark();
        Plan planned = plan(checker->description, &PLANS[i].request);
        Machine *machine = machine_new(checker->description, &planned);
        test_machine(checker, PLANS[i].name, machine, false);
        if (i == 0) test_machine(checker, "after a rotation", machine, true);
        arena_release(mark);
    }
}

/* The energy may put a propagator on its pole once its width is gone; such points are left out. */
static bool test_boosts(Checker *checker) {
    const DiracOptions options = {.zero_widths = true};
    Dirac *dirac = checker->summed;
    Score score = new_score("after a boost, at zero width");
    for (long number = 0; number < checker->count; number++) {
        Trial trial = start_trial(checker, &score, number);
        long double before = checker->stable[number] = dirac_me2(dirac, trial.point, &options);
        long double after = dirac_me2(dirac, trial.boosted, &options);
        double digits = digits_kept(after - before, before);
        if (digits < REQUIRED_DIGITS &&
            (!isfinite(after - before) ||
             fabsl(after - before) <= rounding_reach(dirac, trial.point, options, before) +
                                          rounding_reach(dirac, trial.boosted, options, after)))
            score.excused++;
        else
            record(&score, number, digits);
    }
    return conclude(checker, &score);
}

static const char *vector_name(const Description *description, int leg) {
    const Leg *vector = &description->legs[leg];
    const char *kind = vector->pdg == 22 ? "photon" : "massless vector";
    if (vector->pdg == 21 || vector->colour == REP_OCTET) kind = "gluon";
    return formatted("%s %s (leg %d)", kind, vector->name, leg + 1);
}

/* Its digits are those of amplitudes, not of their squares. */
static bool test_ward_identity(Checker *checker, int leg) {
    const DiracOptions options = {.zero_widths = true, .gauge_legs = 1U << leg};
    Score score =
        new_score(formatted("Ward identity of %s", vector_name(checker->description, leg)));
    for (long number = 0; number < checker->count; number++) {
        Trial trial = start_trial(checker, &score, number);
        long double rest = dirac_me2(checker->summed, trial.point, &options);
        double digits = digits_kept(sqrtl(fabsl(rest)), sqrtl(fabsl(checker->stable[number])));
        if (digits < REQUIRED_DIGITS &&
            (!isfinite(rest + checker->stable[number]) ||
             fabsl(rest) <= rounding_reach(checker->summed, trial.point, options, rest)))
            score.excused++;
        else
            record(&score, number, digits);
    }
    return conclude(checker, &score);
}

static void test_symmetries(Checker *checker) {
    const Description *description = checker->description;
    bool boosts_hold = test_boosts(checker);
    LegSet broken = 0;
    for (int leg = 0; leg < description->leg_count; leg++)
        if (description->legs[leg].spin == SPIN_VECTOR && !description->legs[leg].mass &&
            !test_ward_identity(checker, leg))
            broken |= 1U << leg;
    for (int leg = 0; leg < description->leg_count; leg++)
        if (broken >> leg & 1)
            error_at(description->legs[leg].place,
                     "the amplitude is not gauge invariant for the %s",
                     vector_name(description, leg));
    if (!broken && !boosts_hold) error_at((Place){0}, "|M|^2 changes under a boost");
    if (broken || !boosts_hold)
        hint("a diagram may be missing, or have a wrong sign, coupling, mass or colour factor");
}

static Dirac *summed_dirac(const Checker *checker) {
    Description *summed = duplicate(checker->description, 1, sizeof *summed);
    bool changed = false;
    for (int leg = 0; leg < summed->leg_count; leg++) {
        changed |= summed->legs[leg].helicities || summed->legs[leg].degree;
        summed->legs[leg].helicities = 0;
        summed->legs[leg].degree = NULL;
    }
    return changed ? dirac_new(summed) : checker->dirac;
}

static long default_count(const Description *description) {
    double diagrams = 0;
    for (int i = 0; i < description->amplitudes.count; i++)
        diagrams += description->amplitudes.items[i]->count;
    return diagrams > MANY_DIAGRAMS ? LARGE_COUNT : USUAL_COUNT;
}

bool check(const Description *description, const CheckOptions *options) {
    Checker checker = {.description = description, .trials = trials_open(description, options)};
    checker.count = options->count ? options->count : default_count(description);
    checker.truth = NEW_ARRAY(long double, checker.count);
    checker.stable = NEW_ARRAY(long double, checker.count);
    checker.dirac = dirac_new(description);
    checker.summed = summed_dirac(&checker);

    printf("%s: %ld point%s at %g GeV, seed %llu\n", description->title, checker.count,
           checker.count == 1 ? "" : "s", checker.trials.energy, (unsigned long long)options->seed);
    printf("%-44s %6s\n", "test", "digits");
    test_helicities(&checker);
    test_plans(&checker);
    test_symmetries(&checker);
    trials_close(&checker.trials);

    bool vanishes = true;
    for (long number = 0; number < checker.count; number++) vanishes &= checker.truth[number] == 0;
    if (vanishes) note("|M|^2 is zero at every point");
    if (checker.failures)
        printf("%d test%s failed\n", checker.failures, checker.failures == 1 ? "" : "s");
    else
        printf("no test failed\n");
    return checker.failures == 0;
}
