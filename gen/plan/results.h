/* From the amplitudes to what was asked for. */
#ifndef TAUGEN_PLAN_RESULTS_H
#define TAUGEN_PLAN_RESULTS_H

#include "plan/plan.h"
#include "plan/rows.h"

/* Any goal but GOAL_OUTPUT. */
void write_results(Build *build, const Written *written, const Node *root, Plan *plan);
/* Fills Plan.helicities: these rows, for each combination of the program's indices. */
void list_helicities(Build *build, const Written *written, const Labels *rows, int count,
                     LegSet legs, Plan *plan);

#endif
