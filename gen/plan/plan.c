#include "plan/plan.h"

#include "helicity/frame.h"
#include "helicity/parameters.h"
#include "net/join.h"
#include "net/lower.h"
#include "plan/findings.h"
#include "plan/outputs.h"
#include "plan/results.h"
#include "plan/zero.h"
#include "scalar/census.h"

#include <assert.h>
#include <limits.h>

/* docs/speed.md has the measurements behind these. */
enum {
    SMALL_KERNEL = 2400, /* instructions, up to which a kernel stays straight */
    COSTLY_CODE = 8000,  /* instructions, at which the code's length counts like running it once */
    /* The search's budget. Its work is counted, never timed, so that plans do not vary. */
    SEARCH_WORK = 4000000,       /* about half a second */
    WORK_PER_TRIAL_ALLOWED = 32, /* a straight kernel gets fewer trials than that would pay for */
    FEWEST_TRIALS = 48,
    LARGEST_TRIAL = 4, /* times the first */
};

/* One description, lowered. */
typedef struct {
    Net net;
    const Node *root; /* NULL if its amplitude vanishes */
    Findings findings;
} Amplitude;

typedef struct Planner {
    LIST(Amplitude *) amplitudes; /* they write into one program, with the same choices */
    Request request;
    Choices *choices;
    bool looped, for_one;
    bool only_lanes; /* every index must go on the lanes, which leaves the kernel straight */
    long limit;      /* on the operations made, dead ones too */
} Planner;

static Build planner_build(const Planner *planner, const Amplitude *amplitude, Program *program) {
    const Net *net = &amplitude->net;
    Build build = {.description = net->description,
                   .request = &planner->request,
                   .choices = planner->choices,
                   .program = program,
                   .looped = planner->looped,
                   .limit = planner->limit,
                   .findings = amplitude->findings};
    start_build(&build, net);
    return build;
}

typedef enum { WRITTEN, VANISHES, PASSED_LIMIT } Outcome;

static Outcome write_amplitude(const Planner *planner, const Amplitude *amplitude, bool trial,
                               Plan *result, long *work) {
    if (!amplitude->root) return VANISHES;
    /* Descriptions that loop together ask for the same indices, and so get them again. */
    if (result->program) result->program->indices.count = 0;
    Build build = planner_build(planner, amplitude, result->program);
    build.trial = trial;
    result->program = build.program;
    result->beams_frame = build.frame->of_beams;
    result->mirrored = build.mirrored;
    Net *net = net_extending(&amplitude->net);
    const Node *root = rejoin(net, amplitude->root, planner->choices);
    if (!root) return VANISHES;
    Written written;
    Outcome outcome = !write_net(&build, net, &root, 1, &written) ? PASSED_LIMIT
                      : written.states[root->id].count            ? WRITTEN
                                                                  : VANISHES;
    if (outcome == WRITTEN) write_results(&build, &written, root, result);
    for (int id = 0; !trial && id < net->nodes.count; id++)
        if (written.sections[id])
            PUSH(result->steps,
                 (Step){net->nodes.items[id], written.states[id].count, written.sections[id]});
    *work += build.work + build.colours.work;
    return outcome;
}

/* The plan for the current choices. It has no program if it passed the limit, or if an amplitude
   vanishes. */
static Plan write_plan(const Planner *planner, bool trial, long *work) {
    Plan result = {0};
    Outcome outcome = WRITTEN;
    for (int i = 0; outcome == WRITTEN && i < planner->amplitudes.count; i++)
        outcome = write_amplitude(planner, planner->amplitudes.items[i], trial, &result, work);
    if (result.program) *work += result.program->operations.count;
    if (outcome != WRITTEN) result.program = NULL;
    return result;
}

/* Long code also takes long to compile. */
static long cost_of(const Planner *planner, const Program *program, const Census *census) {
    if (!planner->looped) return census->written;
    if (planner->only_lanes) {
        if (census->lane_indices != all_indices(program)) return LONG_MAX;
        /* An index must save a twentieth, or any edit of the description would change the choice.
           The census has charged for a third already. */
        int charged = program->indices.count < 2 ? program->indices.count : 2;
        return census->executed_on_lanes * (20 + charged) / 20;
    }
    long executed = planner->for_one ? census->executed_on_lanes : census->executed;
    return executed + census->written * census->written / COSTLY_CODE;
}

static Trial attempt(void *context) {
    Planner *planner = context;
    ArenaMark mark = arena_mark();
    Trial trial = {LONG_MAX, 0};
    const Program *program = write_plan(planner, true, &trial.work).program;
    if (program) {
        Census census = take_census(program);
        trial.cost = cost_of(planner, program, &census);
    }
    arena_release(mark);
    return trial;
}

/* Searches among the plans within the limit, and returns the cost of the best. */
static long improve(Planner *planner, long limit) {
    planner->choices = choices_new();
    planner->limit = limit;
    Trial first = attempt(planner);
    if (first.cost == LONG_MAX || planner->request.quick) return first.cost;
    long trials = SEARCH_WORK / first.work;
    if (!planner->looped && trials > first.work / WORK_PER_TRIAL_ALLOWED)
        trials = first.work / WORK_PER_TRIAL_ALLOWED;
    if (trials < FEWEST_TRIALS) trials = FEWEST_TRIALS;
    if (planner->request.effort) trials *= planner->request.effort;
    if (planner->limit == LONG_MAX) planner->limit = LARGEST_TRIAL * first.work;
    return search(planner->choices, STRATEGY_COUNT - !planner->looped, attempt, planner,
                  trials * first.work);
}

static Plan plan_output(const Description *description, const Request *request) {
    Planner *planner = NEW(Planner);
    *planner = (Planner){.request = *request, .choices = choices_new(), .limit = LONG_MAX};
    planner->request.literal = false;
    Build build = planner_build(planner, &(Amplitude){.net.description = description}, NULL);
    Plan result = {.program = build.program};
    write_output(&build, request->output, &result);
    return result;
}

static Plan final_plan(Planner *planner) {
    long work = 0;
    planner->limit = LONG_MAX;
    Plan result = write_plan(planner, false, &work);
    result.planner = planner;
    progress_done();
    return result;
}

static Planner *new_planner(const Description *const *descriptions, int count,
                            const Request *request) {
    Planner *planner = NEW(Planner);
    planner->request = *request;
    for (int i = 0; i < count; i++) {
        Amplitude *amplitude = NEW(Amplitude);
        amplitude->net.description = descriptions[i];
        amplitude->root =
            lower_amplitude(&amplitude->net, request->given_vectors, request->goal == GOAL_TERMS);
        PUSH(planner->amplitudes, amplitude);
    }
    return planner;
}

/* It has no program if an amplitude is zero for every helicity. */
static Plan best_plan(const Description *const *descriptions, int count, const Request *request) {
    if (request->goal == GOAL_OUTPUT) return plan_output(*descriptions, request);
    Planner *planner = new_planner(descriptions, count, request);
    for (int i = 0; i < count; i++) {
        Amplitude *amplitude = planner->amplitudes.items[i];
        if (amplitude->root)
            amplitude->findings = find_cancellations(&amplitude->net, amplitude->root, request);
    }
    planner->looped = request->layout == LAYOUT_LOOPS;
    if (request->layout == LAYOUT_BY_SIZE)
        planner->looped = improve(planner, 2L * SMALL_KERNEL) > SMALL_KERNEL;
    if (planner->looped || request->layout == LAYOUT_STRAIGHT) improve(planner, LONG_MAX);
    return final_plan(planner);
}

Plan plan(const Description *description, const Request *request) {
    Plan result = best_plan(&description, 1, request);
    if (!result.program)
        fail_at((Place){0},
                "check the chiral couplings along each line, and any helicities that are fixed",
                "the amplitude is zero for every helicity");
    return result;
}

Plan plan_or_zero(const Description *description, const Request *request) {
    Plan result = best_plan(&description, 1, request);
    return result.program ? result : zero_plan(description, request);
}

Plan plan_together(const Description *const *descriptions, int count, const Request *request) {
    Plan result = best_plan(descriptions, count, request);
    assert(result.program);
    return result;
}

bool is_empty_row(const Plan *plan, int row) {
    return plan->planner && is_cancelled(&plan->planner->amplitudes.items[0]->findings,
                                         plan->helicities.items[row].of);
}

long straight_size(const Description *description, long limit) {
    ArenaMark mark = arena_mark();
    Planner *planner = new_planner(&description, 1, &(Request){0});
    planner->choices = choices_new();
    planner->limit = limit;
    Plan result = {0};
    long work = 0;
    Outcome outcome = write_amplitude(planner, planner->amplitudes.items[0], true, &result, &work);
    long size = outcome == WRITTEN ? take_census(result.program).written : LONG_MAX;
    arena_release(mark);
    return outcome == VANISHES ? 0 : size;
}

static bool has_free_legs(const Planner *planner) {
    return planner->amplitudes.items[0]->findings.free_legs;
}

/* Goes once through the wide kinds of choice from this one on, and returns the cost. */
static long refine_for_lanes(Planner *planner, ChoiceKind first) {
    for (int kind = (int)first; kind < CHOICE_CUT_CLASS; kind++)
        refine(planner->choices, (ChoiceKind)kind, attempt, planner, SEARCH_WORK / 16);
    return refine(planner->choices, CHOICE_LOOPED, attempt, planner, SEARCH_WORK / 4);
}

/* What suits written-out helicities suits no lanes, so free legs also get a fresh start with all
   on the lanes. Leaves the better choices, and returns their cost. */
static long try_all_on_lanes(Planner *planner, long best) {
    Choices *before = planner->choices;
    planner->choices = choices_new();
    long cost = attempt(planner).cost;
    if (cost / 2 < best)
        cost = search(planner->choices, STRATEGY_LAZY + 1, attempt, planner, SEARCH_WORK / 4);
    if (cost < best) return cost;
    planner->choices = before;
    return best;
}

/* A straight kernel stays straight, but the polarisations of some legs may go on the lanes. */
static Plan straight_for_one(const Plan *batch) {
    Planner *planner = batch->planner;
    long straight = attempt(planner).cost;
    planner->looped = planner->only_lanes = true;
    attempt(planner); /* which asks about each leg */
    fix_all(planner->choices, CHOICE_LOOPED, 0);
    Trial first = attempt(planner);
    long best = refine(planner->choices, CHOICE_LOOPED, attempt, planner, SEARCH_WORK);
    best = best == first.cost ? straight : refine_for_lanes(planner, CHOICE_LOOPED + 1);
    if (has_free_legs(planner)) best = try_all_on_lanes(planner, best);
    return best < straight - straight / 20 ? final_plan(planner) : *batch;
}

Plan plan_for_one(const Plan *batch) {
    Planner *planner = batch->planner;
    if (!planner || planner->request.quick || planner->request.layout != LAYOUT_BY_SIZE)
        return *batch;
    planner->for_one = true;
    if (!planner->looped) return straight_for_one(batch);
    Trial first = attempt(planner);
    long budget = 2L * planner->amplitudes.items[0]->net.description->leg_count * first.work;
    /* It takes two indices to fill the lanes, so no single change would show the gain. */
    fix_all(planner->choices, CHOICE_LOOPED, 1);
    long best = refine(planner->choices, CHOICE_LOOPED, attempt, planner, budget);
    if (has_free_legs(planner) && first.work < SEARCH_WORK / 64)
        best = refine_for_lanes(planner, CHOICE_LEG_WEIGHT);
    return best < first.cost ? final_plan(planner) : *batch;
}
