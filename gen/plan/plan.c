#include "plan/plan.h"

#include "plan/frame.h"
#include "plan/join.h"
#include "plan/lower.h"
#include "plan/mirror.h"
#include "plan/outputs.h"
#include "plan/parameters.h"
#include "plan/results.h"
#include "scalar/census.h"

#include <limits.h>
#include <stdlib.h>

/* docs/speed.md has the measurements behind these. */
enum {
    SMALL_KERNEL = 2400,   /* instructions, up to which a kernel stays straight */
    COSTLY_CODE = 12000,   /* instructions, at which the code's length counts like its running */
    /* The search's budget. Its work is counted, never timed, so that plans do not vary. */
    SEARCH_WORK = 5000000, /* about half a second */
    WORK_PER_TRIAL_ALLOWED = 20, /* a small kernel gets fewer trials than that would pay for */
    FEWEST_TRIALS = 48,
};

typedef struct Planner {
    const Description *description;
    Request request;
    Net net;
    const Node *root;
    Choices *choices;
    bool looped, for_one;
    long limit; /* on the operations made, dead ones too */
    long first_operations;
} Planner;

static _Noreturn void refuse_zero(void) {
    fail_at((Place){0}, "check the chiral couplings along each line, and any helicities that are fixed",
            "the amplitude is zero for every helicity");
}

static Build start_build(const Planner *planner) {
    const Description *description = planner->description;
    int inputs = given_vector_offset(description, &planner->request, description->leg_count);
    Build build = {description,     &planner->request,      planner->choices, program_new(inputs),
                   planner->looped, planner->limit, .mirror_leg = -1, .mirror_index = -1};
    define_parameters(&build);
    start_factors(&build);
    start_frame(&build);
    if (planner->net.keeps_parity) choose_mirror(&build);
    return build;
}

/* The plan for the current choices. It has no program if it passed the limit. */
static Plan write_plan(const Planner *planner, bool trial, long *work) {
    Build build = start_build(planner);
    Plan result = {.beams_frame = build.frame->of_beams, .mirrored = build.mirror_leg >= 0};
    Net *net = net_extending(&planner->net);
    const Node *root = rejoin(net, planner->root, planner->choices);
    if (!root) refuse_zero();
    Written written;
    if (write_net(&build, net, &root, 1, &written)) {
        if (!written.states[root->id].count) refuse_zero();
        write_results(&build, &written, root, trial, &result);
        result.program = build.program;
    }
    for (int id = 0; !trial && id < net->nodes.count; id++)
        if (written.sections[id])
            PUSH(result.steps, (Step){net->nodes.items[id], written.states[id].count, written.sections[id]});
    *work = build.work + build.program->operations.count;
    return result;
}

/* Long code misses the instruction caches, and takes long to compile. */
static long cost_of(const Planner *planner, const Census *census) {
    long executed = planner->for_one ? census->executed_on_lanes : census->executed;
    if (!planner->looped) return executed;
    return executed + census->written / 4 + census->written * census->written / (getenv("COSTLY") ? atol(getenv("COSTLY")) : COSTLY_CODE);
}

static Trial attempt(void *context) {
    Planner *planner = context;
    ArenaMark mark = arena_mark();
    Trial trial = {LONG_MAX, 0};
    const Program *program = write_plan(planner, true, &trial.work).program;
    if (program) {
        Census census = take_census(program);
        trial.cost = cost_of(planner, &census);
        if (!planner->first_operations) planner->first_operations = census.operations;
    }
    arena_release(mark);
    return trial;
}

/* Searches among the plans within the limit, and returns the cost of the best. */
static long improve(Planner *planner, long limit) {
    planner->choices = choices_new();
    planner->limit = limit;
    planner->first_operations = 0;
    Trial first = attempt(planner);
    if (first.cost == LONG_MAX || planner->request.quick) return first.cost;
    long trials = SEARCH_WORK / first.work;
    if (trials > first.work / WORK_PER_TRIAL_ALLOWED) trials = first.work / WORK_PER_TRIAL_ALLOWED;
    if (trials < FEWEST_TRIALS) trials = FEWEST_TRIALS;
    if (getenv("TRIALS")) trials = atol(getenv("TRIALS"));
    return search(planner->choices, attempt, planner, trials * first.work);
}

static Plan plan_output(Planner *planner) {
    planner->request.literal = false;
    planner->choices = choices_new();
    Build build = start_build(planner);
    Plan result = {.program = build.program};
    write_output(&build, planner->request.output, &result);
    return result;
}

static Plan final_plan(Planner *planner) {
    long work = 0;
    planner->limit = LONG_MAX;
    Plan result = write_plan(planner, false, &work);
    result.first_operations = planner->first_operations;
    result.planner = planner;
    progress_done();
    return result;
}

Plan plan(const Description *description, const Request *request) {
    Planner *planner = NEW(Planner);
    *planner = (Planner){description, *request, {.description = description}, .limit = LONG_MAX};
    if (request->goal == GOAL_OUTPUT) return plan_output(planner);
    planner->root = lower_amplitude(&planner->net, request->given_vectors);
    if (!planner->root) refuse_zero();
    planner->looped = request->layout == LAYOUT_LOOPS;
    if (request->layout == LAYOUT_BY_SIZE)
        planner->looped = improve(planner, 2L * SMALL_KERNEL) > SMALL_KERNEL;
    if (planner->looped || request->layout == LAYOUT_STRAIGHT) improve(planner, LONG_MAX);
    return final_plan(planner);
}

Plan plan_for_one(const Plan *batch) {
    Planner *planner = batch->planner;
    if (!planner->looped || planner->request.quick || planner->request.layout == LAYOUT_LOOPS) return *batch;
    planner->for_one = true;
    Trial first = attempt(planner);
    long budget = 2L * planner->description->leg_count * first.work;
    if (refine(planner->choices, CHOICE_LOOPED, attempt, planner, budget) == first.cost) return *batch;
    return final_plan(planner);
}
