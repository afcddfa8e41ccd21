#include "plan/plan.h"

#include "helicity/frame.h"
#include "helicity/parameters.h"
#include "net/join.h"
#include "net/lower.h"
#include "plan/outputs.h"
#include "plan/results.h"
#include "plan/zero.h"
#include "scalar/census.h"

#include <limits.h>

/* docs/speed.md has the measurements behind these. */
enum {
    SMALL_KERNEL = 2400, /* instructions, up to which a kernel stays straight */
    COSTLY_CODE = 8000,  /* instructions, at which the code's length counts like running it once */
    /* The search's budget. Its work is counted, never timed, so that plans do not vary. */
    SEARCH_WORK = 3000000,       /* about half a second */
    WORK_PER_TRIAL_ALLOWED = 32, /* a straight kernel gets fewer trials than that would pay for */
    FEWEST_TRIALS = 48,
    LARGEST_TRIAL = 4, /* times the first */
};

typedef struct Planner {
    const Description *description;
    Request request;
    Net net;
    const Node *root;
    Choices *choices;
    bool looped, for_one, vanishes;
    long limit; /* on the operations made, dead ones too */
} Planner;

static Build planner_build(const Planner *planner) {
    Build build = {.description = planner->description,
                   .request = &planner->request,
                   .choices = planner->choices,
                   .looped = planner->looped,
                   .limit = planner->limit};
    start_build(&build, &planner->net);
    return build;
}

/* The plan for the current choices. It has no program if it passed the limit, or vanishes. */
static Plan write_plan(Planner *planner, bool trial, long *work) {
    Build build = planner_build(planner);
    build.trial = trial;
    Plan result = {.beams_frame = build.frame->of_beams, .mirrored = build.mirrored};
    Net *net = net_extending(&planner->net);
    const Node *root = rejoin(net, planner->root, planner->choices);
    Written written;
    bool fits = root && write_net(&build, net, &root, 1, &written);
    planner->vanishes = !root || (fits && !written.states[root->id].count);
    if (planner->vanishes) return result;
    if (fits) {
        write_results(&build, &written, root, &result);
        result.program = build.program;
    }
    for (int id = 0; !trial && id < net->nodes.count; id++)
        if (written.sections[id])
            PUSH(result.steps,
                 (Step){net->nodes.items[id], written.states[id].count, written.sections[id]});
    *work = build.work + build.colours.work + build.program->operations.count;
    return result;
}

/* Long code also takes long to compile. */
static long cost_of(const Planner *planner, const Census *census) {
    if (!planner->looped) return census->written;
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
        trial.cost = cost_of(planner, &census);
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
    if (planner->limit == LONG_MAX) planner->limit = LARGEST_TRIAL * first.work;
    return search(planner->choices, STRATEGY_COUNT - !planner->looped, attempt, planner,
                  trials * first.work);
}

static Plan plan_output(Planner *planner) {
    planner->request.literal = false;
    planner->choices = choices_new();
    Build build = planner_build(planner);
    Plan result = {.program = build.program};
    write_output(&build, planner->request.output, &result);
    return result;
}

static Plan final_plan(Planner *planner) {
    long work = 0;
    planner->limit = LONG_MAX;
    Plan result = write_plan(planner, false, &work);
    if (planner->vanishes) return result;
    result.planner = planner;
    progress_done();
    return result;
}

/* It has no program if the amplitude is zero for every helicity. */
static Plan best_plan(const Description *description, const Request *request) {
    Planner *planner = NEW(Planner);
    *planner = (Planner){description, *request, {.description = description}, .limit = LONG_MAX};
    if (request->goal == GOAL_OUTPUT) return plan_output(planner);
    planner->root =
        lower_amplitude(&planner->net, request->given_vectors, request->goal == GOAL_TERMS);
    if (!planner->root) return (Plan){0};
    planner->looped = request->layout == LAYOUT_LOOPS;
    if (request->layout == LAYOUT_BY_SIZE)
        planner->looped = improve(planner, 2L * SMALL_KERNEL) > SMALL_KERNEL;
    if (planner->looped || request->layout == LAYOUT_STRAIGHT) improve(planner, LONG_MAX);
    return final_plan(planner);
}

Plan plan(const Description *description, const Request *request) {
    Plan result = best_plan(description, request);
    if (!result.program)
        fail_at((Place){0},
                "check the chiral couplings along each line, and any helicities that are fixed",
                "the amplitude is zero for every helicity");
    return result;
}

Plan plan_or_zero(const Description *description, const Request *request) {
    Plan result = best_plan(description, request);
    return result.program ? result : zero_plan(description, request);
}

Plan plan_for_one(const Plan *batch) {
    Planner *planner = batch->planner;
    if (!planner || !planner->looped || planner->request.quick ||
        planner->request.layout == LAYOUT_LOOPS)
        return *batch;
    planner->for_one = true;
    Trial first = attempt(planner);
    long budget = 2L * planner->description->leg_count * first.work;
    /* It takes two indices to fill the lanes, so no single change would show the gain. */
    fix_all(planner->choices, CHOICE_LOOPED, 1);
    if (refine(planner->choices, CHOICE_LOOPED, attempt, planner, budget) >= first.cost)
        return *batch;
    return final_plan(planner);
}
