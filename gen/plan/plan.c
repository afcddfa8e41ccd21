#include "plan/plan.h"

#include "plan/frame.h"
#include "plan/join.h"
#include "plan/lower.h"
#include "plan/outputs.h"
#include "plan/parameters.h"
#include "plan/results.h"
#include "plan/wave.h"
#include "scalar/census.h"

#include <limits.h>
#include <stdlib.h>

/* docs/speed.md has the measurements behind these. */
enum {
    STRAIGHT_LIMIT = 12000,  /* instructions, above which a kernel is looped */
    SEARCH_TRIALS = 120,     /* for a small kernel */
    SEARCH_WORK = 3000000,   /* for any kernel; about half a second */
    LARGE_SEARCH_TRIALS = 16 /* for one so large that this is more */
};

typedef struct {
    const Description *description;
    Request request;
    Net net;
    const Node *root;
    Choices *choices;
    bool looped;
    long limit; /* on the operations made, dead ones too */
} Planner;

static _Noreturn void refuse_zero(void) {
    error_at((Place){0}, "the amplitude is zero for every helicity");
    hint("check the chiral couplings along each line, and any helicities that are fixed");
    give_up();
}

static bool write_amplitude(Planner *planner, Build *build, bool trial, Plan *result) {
    Net *net = net_extending(&planner->net);
    const Node *root = rejoin(net, planner->root, planner->choices);
    if (!root) refuse_zero();
    Written written;
    if (!write_net(build, net, &root, 1, &written)) return false;
    if (!written.states[root->id].count) refuse_zero();
    write_results(build, &written, root, trial, result);
    for (int id = 0; !trial && id < net->nodes.count; id++)
        if (written.sections[id])
            PUSH(result->steps,
                 (Step){net->nodes.items[id], written.states[id].count, written.sections[id]});
    return true;
}

/* The plan for the current choices. Its cost is LONG_MAX if it passes the limit. */
static Plan write_plan(Planner *planner, bool trial, long *work) {
    const Description *description = planner->description;
    const Request *request = &planner->request;
    int inputs = given_vector_offset(description, request, description->leg_count);
    Plan result = {.program = program_new(inputs, planner->looped), .cost = LONG_MAX};
    Build build = {description,
                   request,
                   planner->choices,
                   result.program,
                   .chunk = getenv("CHUNK") ? atoi(getenv("CHUNK")) : 1,
                   .limit = planner->limit};
    define_parameters(&build);
    start_factors(&build);
    start_frame(&build);
    result.beams_frame = build.frame->of_beams;
    if (request->goal == GOAL_OUTPUT ? write_output(&build, request->output, &result)
                                     : write_amplitude(planner, &build, trial, &result))
        result.cost = take_census(result.program).cost;
    *work = build.work + result.program->operations.count;
    return result;
}

static Trial attempt(void *context, long to_beat) {
    Planner *planner = context;
    (void)to_beat;
    ArenaMark mark = arena_mark();
    Trial trial = {0};
    Plan result = write_plan(planner, true, &trial.work);
    trial.cost = result.cost;
    /* A plan of twice this size will not be the best, so later trials may stop there. */
    long limit = 2L * result.program->operations.count;
    if (trial.cost < LONG_MAX && limit < planner->limit) planner->limit = limit;
    arena_release(mark);
    return trial;
}

/* Returns the cost of the best plan, and in `first_cost` that of the first. */
static long improve(Planner *planner, long limit, long *first_cost) {
    planner->choices = choices_new();
    planner->limit = limit;
    Trial first = attempt(planner, LONG_MAX);
    *first_cost = first.cost;
    if (first.cost == LONG_MAX || planner->request.quick) return first.cost;
    long budget =
        SEARCH_TRIALS * first.work < SEARCH_WORK ? SEARCH_TRIALS * first.work : SEARCH_WORK;
    if (getenv("BUDGET")) budget = atol(getenv("BUDGET"));
    return search(planner->choices, attempt, planner, budget);
}

Plan plan(const Description *description, const Request *request) {
    Planner planner = {description, *request, {.description = description}, .looped = false};
    if (request->goal == GOAL_OUTPUT) {
        planner.request.literal = false;
    } else {
        planner.root = lower_amplitude(&planner.net, request->given_vectors);
        if (!planner.root) refuse_zero();
    }
    long first_cost = 0, work = 0;
    planner.looped = request->layout == LAYOUT_LOOPS;
    if (request->layout == LAYOUT_BY_SIZE)
        planner.looped = improve(&planner, 4L * STRAIGHT_LIMIT, &first_cost) > STRAIGHT_LIMIT;
    if (planner.looped || request->layout == LAYOUT_STRAIGHT)
        improve(&planner, LONG_MAX, &first_cost);
    planner.limit = LONG_MAX;
    Plan result = write_plan(&planner, false, &work);
    result.first_cost = first_cost;
    progress_done();
    return result;
}
