/* What is asked of the planner: which quantity, and in which form. All zeros is the default. */
#ifndef TAUGEN_HELICITY_REQUEST_H
#define TAUGEN_HELICITY_REQUEST_H

#include "describe/description.h"

typedef enum {
    GOAL_ME2,          /* one result: |M|^2 */
    GOAL_HELICITIES,   /* each helicity combination's share of |M|^2 */
    GOAL_AMPLITUDES,   /* re and im for each helicity combination and colour structure */
    GOAL_FLOWS,        /* a weight for each leading-colour flow */
    GOAL_OUTPUT,       /* re and im of each entry of one `output`, for each polarisation */
    GOAL_TERMS,        /* one result for each term of the description's `square` */
    GOAL_CORRELATIONS, /* |M|^2, and its correlations in colour and in spin */
    GOAL_DIPOLES,      /* |M|^2, and its correlations in both at once */
} Goal;

/* Whether the results are sums over the legs' polarisations. */
static inline bool is_summed(Goal goal) {
    return goal != GOAL_HELICITIES && goal != GOAL_AMPLITUDES && goal != GOAL_OUTPUT;
}

typedef enum { LAYOUT_BY_SIZE, LAYOUT_STRAIGHT, LAYOUT_LOOPS } Layout;

typedef struct {
    Goal goal;
    Layout layout;
    double k0[4], k1[4];  /* all zeros: (1, 0, 0, -1) and (0, 1, 0, 0) */
    bool literal;         /* multiply the tau and pi matrices as the paper prints them */
    bool k0_spins;        /* label massive fermions by the paper's lambda, not by helicity */
    bool linear_vectors;  /* real linear polarisations in place of helicities -1 and 1 */
    bool quick;           /* take the first plan and do not search */
    int effort;           /* how many times longer than usual the search may be; 0 is 1 */
    const Param *varying; /* an input that each point brings, after its momenta */
    LegSet given_vectors; /* legs whose complex polarisation each point brings, after that */
    const Output *output; /* for GOAL_OUTPUT */
} Request;

#endif
