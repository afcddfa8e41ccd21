#include "check/check.h"

#include "base/text.h"
#include "check/limits.h"
#include "check/score.h"
#include "check/symmetry.h"
#include "eval/machine.h"

#include <complex.h>
#include <math.h>
#include <stdio.h>

enum { FORMULA_RUNS = 4 };

/* What Dirac matrices give at a point. */
typedef struct {
    long double me2, scale;
    long double error; /* of the planner, in the test at hand */
} Truth;

typedef struct {
    const Description *description;
    Trials trials;
    Dirac *dirac;
    Truth *truths;
    int failures;
    bool rough_formulae; /* they lose digits that show in |M|^2 */
} Checker;

/* A decay chain has two points near its peaks, and then two anywhere. */
static Trial planner_trial(const Checker *checker, long number) {
    return trial_at(&checker->trials, number, number % 4 < 2 ? NEAR_PEAKS : ANYWHERE);
}

static Trial start_trial(const Checker *checker, const Score *score, long number) {
    progress("%s: point %ld of %ld", score->name, number + 1, checker->trials.count);
    return planner_trial(checker, number);
}

static void score_planner(Checker *checker, Score *score, long number, const Trial *trial,
                          long double error) {
    Truth *truth = &checker->truths[number];
    truth->error = fabsl(error);
    double digits = digits_kept(error, truth->scale);
    if (digits < REQUIRED_DIGITS &&
        fabsl(error) <= rounding_reach(checker->dirac, trial->point, (DiracOptions){0}, truth->me2))
        score->excused++;
    else
        score_record(score, number, digits);
}

/* Whether the rounding of the parameters and couplings, which the program works out in doubles, can
   account for the error at a point. */
static bool formulae_account(const Checker *checker, long number) {
    const Truth *truth = &checker->truths[number];
    Trial trial = planner_trial(checker, number);
    long double reach = 0;
    for (uint64_t seed = 1; seed <= FORMULA_RUNS && !(truth->error <= reach); seed++) {
        ArenaMark mark = arena_mark();
        Dirac *dirac = dirac_disturbed(checker->description, (Noise){FORMULA_NOISE, seed});
        reach += fabsl(dirac_me2(dirac, trial.point, &(DiracOptions){0}) - truth->me2);
        arena_release(mark);
    }
    return truth->error <= reach;
}

static void explain_formulae(const Description *description) {
    const long double _Complex *exact = parameter_values(description);
    const long double _Complex *rough = values_of(description, (Noise){FORMULA_NOISE, 1}).params;
    Place place = {0};
    const char *what = "a coupling";
    for (int i = description->params.count - 1; i >= 0; i--) {
        if (digits_kept(cabsl(rough[i] - exact[i]), cabsl(exact[i])) >= REQUIRED_DIGITS) continue;
        place = description->params.items[i]->place;
        what = formatted("'%s'", description->params.items[i]->name);
    }
    note_at(place,
            "%s is what is left of a cancellation, so it loses digits in double precision, "
            "and |M|^2 with it",
            what);
}

/* Only the first failure shows its point. */
static void conclude_planner(Checker *checker, Score *score, bool rotated) {
    if (!score_holds(score) && formulae_account(checker, score->worst)) {
        score->allowance = ROUGH_COUPLINGS;
        checker->rough_formulae = true;
    }
    if (score_conclude(score, &checker->failures) || checker->failures > 1) return;
    error_at((Place){0}, "the tau matrices and the Dirac matrices disagree at this point:");
    Trial trial = planner_trial(checker, score->worst);
    const double *p = rotated ? trial.rotated : trial.point;
    for (int leg = 0; leg < checker->description->leg_count; leg++, p += 4)
        (void)fprintf(stderr, "%24.16e %24.16e %24.16e %24.16e\n", p[0], p[1], p[2], p[3]);
    hint("this is a fault in taugen, not in the description; Dirac matrices give |M|^2 = %.16Le",
         checker->truths[score->worst].me2);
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
    Score score = score_new("each helicity against Dirac matrices");
    for (long number = 0; number < checker->trials.count; number++) {
        Trial trial = start_trial(checker, &score, number);
        long double me2 = dirac_me2(checker->dirac, trial.point, &(DiracOptions){0});
        checker->truths[number] = (Truth){me2, .scale = dirac_scale(checker->dirac)};
        if (!isfinite(me2))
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

static void test_terms(Checker *checker) {
    ArenaMark mark = arena_mark();
    Plan planned = plan(checker->description, &(Request){.goal = GOAL_TERMS, .quick = true});
    Machine *machine = machine_new(checker->description, &planned);
    Score score = score_new("each term of |M|^2 against Dirac matrices");
    for (long number = 0; number < checker->trials.count; number++) {
        Trial trial = start_trial(checker, &score, number);
        dirac_me2(checker->dirac, trial.point, &(DiracOptions){0});
        const double *values = machine_run(machine, trial.point);
        long double error = 0;
        for (int i = 0; i < checker->description->squares.count; i++)
            error += fabsl(values[i] - dirac_terms(checker->dirac)[i]);
        score_planner(checker, &score, number, &trial, error);
    }
    conclude_planner(checker, &score, false);
    arena_release(mark);
}

static void test_machine(Checker *checker, const char *name, Machine *machine, bool rotated) {
    Score score = score_new(name);
    for (long number = 0; number < checker->trials.count; number++) {
        Trial trial = start_trial(checker, &score, number);
        double value = machine_run(machine, rotated ? trial.rotated : trial.point)[0];
        score_planner(checker, &score, number, &trial, value - checker->truths[number].me2);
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

bool check(const Description *description, const CheckOptions *options) {
    Checker checker = {.description = description, .dirac = dirac_new(description)};
    checker.trials = trials_of(description, checker.dirac, options);
    long count = checker.trials.count;
    checker.truths = NEW_ARRAY(Truth, count);

    printf("%s: %ld point%s at %g GeV, seed %llu\n", description->title, count,
           count == 1 ? "" : "s", checker.trials.energy, (unsigned long long)options->seed);
    printf("%-44s %6s\n", "test", "digits");
    test_helicities(&checker);
    if (description->squares.count > 1) test_terms(&checker);
    test_plans(&checker);
    checker.failures += test_symmetries(&checker.trials, checker.dirac);
    if (checker.rough_formulae) explain_formulae(description);
    if (!checker.failures && !checker.rough_formulae)
        checker.failures += test_limits(&checker.trials, options);

    bool vanishes = true;
    for (long number = 0; number < count; number++) vanishes &= checker.truths[number].me2 == 0;
    if (vanishes) note("|M|^2 is zero at every point");
    if (checker.failures)
        printf("%d test%s failed\n", checker.failures, checker.failures == 1 ? "" : "s");
    else
        printf("no test failed\n");
    return checker.failures == 0;
}
