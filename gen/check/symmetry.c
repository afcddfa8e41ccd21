/* Fixed widths, polarisations and windows all break these symmetries on purpose, and a decay chain
   has them only on shell. So the tests look for the conditions that are nearest to the description
   and under which they should hold, and say which those were. */
#include "check/symmetry.h"

#include "base/text.h"
#include "check/score.h"

#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { ROUNDED_DIGITS = 5 };

typedef enum { COMPLEX_MASSES, ZERO_WIDTHS, DECAYS_ON_SHELL } Condition;

/* The tests under one condition. */
typedef struct {
    Condition condition;
    Score boost, wards[MAX_LEGS];
    LegSet vectors; /* those that have a Ward identity */
} Round;

/* Gauge invariance of a sum of squares needs that of the amplitudes which its matrix picks out. The
   square of the matrix picks the same, and gives a norm in which no fault can cancel. */
static void make_definite(Description *description) {
    int count = description->amplitudes.count;
    double *sum = NEW_ARRAY(double, count *count), *square = NEW_ARRAY(double, count *count);
    for (int term = 0; term < description->squares.count; term++)
        for (int i = 0; i < count * count; i++)
            sum[i] += description->squares.items[term].matrix[i];
    for (int i = 0; i < count * count; i++)
        for (int k = 0; k < count; k++)
            square[i] += sum[i / count * count + k] * sum[k * count + i % count];
    description->squares.items = duplicate(&(SquaredTerm){NULL, square}, 1, sizeof(SquaredTerm));
    description->squares.count = 1;
}

/* A parameter that can be changed in this copy of a description alone. */
static Param *own_param(Description *description, int index) {
    Param **params = duplicate((const void *)description->params.items,
                               (size_t)description->params.count, sizeof(Param *));
    description->params.items = params;
    params[index] = duplicate(params[index], 1, sizeof(Param));
    return params[index];
}

static void make_real(Description *description, const Propagator *propagator) {
    if (!propagator->complex_mass) return;
    own_param(description, propagator->complex_mass->param->index)->formula =
        propagator->signed_mass ? propagator->signed_mass : propagator->mass;
}

/* All that was continued in the complex masses follows their parameters back. */
static void make_masses_real(Description *description) {
    for (int i = 0; i < description->propagators.count; i++)
        make_real(description, description->propagators.items[i]);
    for (int i = 0; i < description->unstable.count; i++)
        make_real(description, description->unstable.items[i]);
}

/* It sums over all helicities, as a boost mixes them. It is `given` if that will do. */
static const Description *tested_form(const Description *given, Condition condition) {
    Description *description = duplicate(given, 1, sizeof *given);
    bool continued = (given->widths & WIDTHS_COMPLEX) && condition != COMPLEX_MASSES;
    bool changed = continued || given->squares.count;
    for (Leg *leg = description->legs; leg < description->legs + given->leg_count; leg++) {
        changed |= leg->helicities || leg->degree;
        leg->helicities = 0;
        leg->degree = NULL;
    }
    if (given->squares.count) make_definite(description);
    if (continued) make_masses_real(description);
    return changed ? description : given;
}

static const char *vector_name(const Description *description, int leg) {
    const Leg *vector = &description->legs[leg];
    const char *kind = vector->pdg == 22 ? "photon" : "massless vector";
    if (vector->pdg == 21 || vector->colour == REP_OCTET) kind = "gluon";
    return formatted("%s %s (leg %d)", kind, vector->name, leg + 1);
}

static Round new_round(const Description *description, Condition condition) {
    static const char *const BOOSTS[] = {"after a boost, with complex masses",
                                         "after a boost, at zero width",
                                         "after a boost, with the decays on shell"};
    Round round = {condition, .boost = score_new(BOOSTS[condition])};
    for (int leg = 0; leg < description->leg_count; leg++) {
        if (description->legs[leg].spin != SPIN_VECTOR || description->legs[leg].mass) continue;
        round.vectors |= 1U << leg;
        round.wards[leg] =
            score_new(formatted("Ward identity of %s", vector_name(description, leg)));
    }
    return round;
}

/* The energy may put a propagator on its pole once its width is gone; such points are left out. */
static void test_boost(Score *score, long number, Dirac *dirac, const Trial *trial,
                       DiracOptions options, long double before) {
    long double after = dirac_me2(dirac, trial->boosted, &options);
    double digits = digits_kept(after - before, before);
    if (digits < REQUIRED_DIGITS &&
        (!isfinite(after - before) ||
         fabsl(after - before) <= rounding_reach(dirac, trial->point, options, before) +
                                      rounding_reach(dirac, trial->boosted, options, after)))
        score->excused++;
    else
        score_record(score, number, digits);
}

/* Its digits are those of amplitudes, not of their squares. */
static void test_ward_identity(Score *score, long number, Dirac *dirac, const Trial *trial,
                               DiracOptions options, long double physical) {
    long double rest = dirac_me2(dirac, trial->point, &options);
    double digits = digits_kept(sqrtl(fabsl(rest)), sqrtl(fabsl(physical)));
    if (digits < REQUIRED_DIGITS &&
        (!isfinite(rest + physical) ||
         fabsl(rest) <= rounding_reach(dirac, trial->point, options, rest)))
        score->excused++;
    else
        score_record(score, number, digits);
}

static LegSet broken_legs(const Round *round) {
    LegSet broken = 0;
    for (LegSet legs = round->vectors; legs; legs &= legs - 1)
        if (!score_holds(&round->wards[first_leg(legs)])) broken |= 1U << first_leg(legs);
    return broken;
}

static int worst_leg(const Round *round) {
    int leg = first_leg(round->vectors);
    for (LegSet legs = round->vectors; legs; legs &= legs - 1)
        if (round->wards[first_leg(legs)].digits < round->wards[leg].digits) leg = first_leg(legs);
    return leg;
}

static bool all_hold(const Round *round) {
    return score_holds(&round->boost) && !broken_legs(round);
}

static DiracOptions options_for(Condition condition) {
    return (DiracOptions){.zero_widths = condition != COMPLEX_MASSES,
                          .broad_decays = condition == DECAYS_ON_SHELL,
                          .whole_propagators = true};
}

static Trial trial_for(const Trials *trials, Condition condition, long number) {
    return trial_at(trials, number, condition == DECAYS_ON_SHELL ? ON_SHELL : ANYWHERE);
}

/* A round that is not the last resort ends at its first failure. */
static Round run_round(const Trials *trials, Dirac *own, Condition condition, bool is_last) {
    const Description *form = tested_form(trials->description, condition);
    Dirac *dirac = form == trials->description ? own : dirac_new(form);
    Round round = new_round(trials->description, condition);
    for (long number = 0; number < trials->count && (is_last || all_hold(&round)); number++) {
        progress("boost and Ward identities: point %ld of %ld", number + 1, trials->count);
        Trial trial = trial_for(trials, condition, number);
        DiracOptions options = options_for(condition);
        long double physical = dirac_me2(dirac, trial.point, &options);
        test_boost(&round.boost, number, dirac, &trial, options, physical);
        for (LegSet legs = round.vectors; legs; legs &= legs - 1) {
            int leg = first_leg(legs);
            options.gauge_legs = 1U << leg;
            test_ward_identity(&round.wards[leg], number, dirac, &trial, options, physical);
        }
    }
    return round;
}

/* What is left of the worst Ward identity at its worst point, in a variant of the description. */
static long double worst_rest(const Trials *trials, const Round *round,
                              const Description *description, Noise noise) {
    ArenaMark mark = arena_mark();
    int leg = worst_leg(round);
    DiracOptions options = options_for(round->condition);
    options.gauge_legs = 1U << leg;
    Trial trial = trial_for(trials, round->condition, round->wards[leg].worst);
    Dirac *dirac = dirac_disturbed(tested_form(description, round->condition), noise);
    long double rest = dirac_me2(dirac, trial.point, &options);
    arena_release(mark);
    return fabsl(rest);
}

/* Whether all that is broken may be the rounding of couplings that cancel. */
static bool is_rounding(const Trials *trials, const Round *round) {
    if (!broken_legs(round)) return false;
    long double rest = worst_rest(trials, round, trials->description, (Noise){0});
    return worst_rest(trials, round, trials->description, (Noise){FORMULA_NOISE, 1}) > 4 * rest;
}

/* Gauge invariance may rest on a relation between inputs, such as the unitarity of a mixing matrix,
   which a card keeps only to its digits. Returns an input whose seventh digit can account for all
   that is broken, or NULL. */
static const Param *rounded_input(const Trials *trials, const Round *round) {
    const Description *description = trials->description;
    if (!broken_legs(round)) return NULL;
    if (fmin(round->wards[worst_leg(round)].digits, round->boost.digits) < ROUNDED_DIGITS)
        return NULL;
    long double rest = worst_rest(trials, round, description, (Noise){0});
    const Param *first = NULL; /* in the file */
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param->formula || (param->card && strncmp(param->card, "MASS ", 5) == 0)) continue;
        if (first && first->place.offset < param->place.offset) continue;
        /* Ten times that digit, so a hundred times the square. */
        Description shifted = *description;
        own_param(&shifted, i)->value *= 1 - 1e-5;
        if (worst_rest(trials, round, &shifted, (Noise){0}) > 100 * rest) first = param;
    }
    return first;
}

/* A leg whose mass is complex inside the diagrams, or NULL. */
static const Leg *unstable_leg(const Trials *trials) {
    const Description *description = trials->description;
    const long double _Complex *params = parameter_values(description);
    int inner = description->propagators.count;
    for (int i = 0; i < inner + description->unstable.count; i++) {
        const Propagator *particle =
            i < inner ? description->propagators.items[i] : description->unstable.items[i - inner];
        double mass = fabs((double)creall(expr_value(particle->mass, params)));
        for (int leg = 0; particle->complex_mass && leg < description->leg_count; leg++)
            if (mass > 0 && trials->chain.masses[leg] == mass) return &description->legs[leg];
    }
    return NULL;
}

static Round nearest_round(const Trials *trials, Dirac *dirac) {
    bool decays = trials->chain.count > 0;
    if (trials->description->widths & WIDTHS_COMPLEX) {
        bool must_hold = !decays && !unstable_leg(trials);
        Round round = run_round(trials, dirac, COMPLEX_MASSES, must_hold);
        if (must_hold || all_hold(&round)) return round;
    }
    Round round = run_round(trials, dirac, ZERO_WIDTHS, !trials->on_shell.count);
    if (!trials->on_shell.count || (all_hold(&round) && round.boost.judged)) return round;
    return run_round(trials, dirac, DECAYS_ON_SHELL, true);
}

static void explain_propagators(const Description *description, const Round *round) {
    const char *polarised = NULL, *cut = NULL;
    for (int i = description->propagators.count - 1; i >= 0; i--) {
        const Propagator *propagator = description->propagators.items[i];
        if (propagator->helicities) polarised = propagator->name;
        if (propagator->window) cut = propagator->name;
    }
    if (polarised)
        note("|M|^2 depends on the frame, as '%s' is polarised; the boost%s took all its states",
             polarised, round->vectors ? " and the Ward identities" : "");
    if (cut && round->vectors)
        note("the window of '%s' was left out of the boost and the Ward identities: it cuts only "
             "some diagrams, so inside it |M|^2 need not be gauge invariant",
             cut);
}

static void explain(const Trials *trials, const Round *round) {
    explain_propagators(trials->description, round);
    if (!round->vectors) return;
    const Leg *unstable = unstable_leg(trials);
    if (round->condition == COMPLEX_MASSES && all_hold(round))
        printf("the Ward identities hold at non-zero width\n");
    if (round->condition == ZERO_WIDTHS && unstable && all_hold(round))
        note("the Ward identities hold only at zero width: the leg '%s' has a real mass, and the "
             "same particle a complex one inside the diagrams",
             unstable->name);
    if (round->condition == DECAYS_ON_SHELL && all_hold(round))
        note("this decay chain is gauge invariant only where the decaying particles are on shell; "
             "away from their peaks, |M|^2 depends on the gauge and the frame");
    if (trials->on_shell.left_out && !all_hold(round))
        note("a decay chain is gauge invariant only on shell, and '%s' cannot be on shell here, so "
             "|M|^2 depends on the gauge and the frame",
             trials->on_shell.left_out->name);
}

static void blame(const Description *description, const Round *round) {
    LegSet broken = broken_legs(round);
    for (LegSet legs = broken; legs; legs &= legs - 1)
        error_at(description->legs[first_leg(legs)].place,
                 "the amplitude is not gauge invariant for the %s",
                 vector_name(description, first_leg(legs)));
    if (!broken) error_at((Place){0}, "|M|^2 changes under a boost");
    const char *arrow = strchr(description->title, '>');
    if (arrow && (strpbrk(arrow, "/$") || (strchr(arrow + 1, '>') && !strchr(arrow, ','))))
        hint("the process keeps only some diagrams, by '/', '$$' or a required s-channel, and "
             "their |M|^2 depends on the gauge and the frame; check it without that restriction");
    else
        hint("a diagram may be missing, or have a wrong sign, coupling, mass or colour factor");
}

int test_symmetries(const Trials *trials, Dirac *dirac) {
    Round round = nearest_round(trials, dirac);
    const char *allowance = NULL;
    if (is_rounding(trials, &round)) allowance = ROUGH_COUPLINGS;
    const Param *rounded = allowance ? NULL : rounded_input(trials, &round);
    if (round.vectors && trials->on_shell.left_out) allowance = "does not hold, and need not";
    if (rounded) allowance = "holds as far as the inputs do";
    int failures = 0;
    round.boost.allowance = allowance;
    score_conclude(&round.boost, &failures);
    for (LegSet legs = round.vectors; legs; legs &= legs - 1) {
        round.wards[first_leg(legs)].allowance = allowance;
        score_conclude(&round.wards[first_leg(legs)], &failures);
    }
    explain(trials, &round);
    if (rounded)
        note("gauge invariance rests on a relation of '%s' to other values, as in a mixing "
             "matrix, and that holds only to their rounding",
             rounded->name);
    if (failures) blame(trials->description, &round);
    return failures;
}
