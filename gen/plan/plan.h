/* The planner: from a description to a scalar program. Physics ends here. */
#ifndef TAUGEN_PLAN_PLAN_H
#define TAUGEN_PLAN_PLAN_H

#include "colour/flows.h"
#include "helicity/request.h"

typedef struct {
    signed char of[MAX_LEGS];
} Helicities;

typedef LIST(Helicities) HelicityRows;

/* A piece of the plan, in the order of computing. */
typedef struct {
    const struct Node *node;
    int states;  /* polarisations and colours for which it does not vanish */
    int section; /* of the program */
} Step;

typedef struct {
    /* Its inputs are the description's input parameters and a point: E px py pz for each leg. */
    struct Program *program;
    HelicityRows helicities; /* the combinations that do not vanish, in the results' order */
    int colour_count;        /* for GOAL_AMPLITUDES */
    const double *colour_matrix;
    const char **colour_names;
    LIST(FlowTags) flows; /* for GOAL_FLOWS */
    LIST(Step) steps;
    bool beams_frame, mirrored;
    struct Planner *planner;
} Plan;

/* Whether a row of Plan.helicities always vanishes, and is only there because a loop passes it. */
bool is_empty_row(const Plan *plan, int row);

/* The plan with the least work in all, which is the best one for a batch. */
Plan plan(const Description *description, const Request *request);
/* The same, but an amplitude that vanishes for every helicity is no error: its results are zero. */
Plan plan_or_zero(const Description *description, const Request *request);
/* One program with a result for each description, which computes once what they share. They have
   the same inputs and masses, and none vanishes. Unless the layout is straight, they must differ
   in their couplings alone. */
Plan plan_together(const Description *const *descriptions, int count, const Request *request);
/* About how many instructions |M|^2 takes without loops: 0 if it vanishes, and LONG_MAX if that is
   not known after so many operations. */
long straight_size(const Description *description, long limit);
/* A variant for one point at a time, where polarisations fill the SIMD lanes. If there is no better
   one, it has the same program. */
Plan plan_for_one(const Plan *batch);

#endif
