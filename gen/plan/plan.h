/* The planner: from a description to a scalar program. Physics ends here. */
#ifndef TAUGEN_PLAN_PLAN_H
#define TAUGEN_PLAN_PLAN_H

#include "plan/request.h"

typedef struct {
    signed char of[MAX_LEGS];
} Helicities;

/* Les Houches colour and anticolour tags of each leg: 501 and up, or 0. */
typedef struct {
    int of[MAX_LEGS][2];
} FlowTags;

typedef struct {
    /* Its inputs are the description's input parameters and a point: E px py pz for each leg. */
    struct Program *program;
    LIST(Helicities) helicities; /* the combinations that do not vanish, in the results' order */
    int colour_count;            /* for GOAL_AMPLITUDES */
    const double *colour_matrix;
    LIST(FlowTags) flows; /* for GOAL_FLOWS */
} Plan;

Plan plan(const Description *description, const Request *request);

#endif
