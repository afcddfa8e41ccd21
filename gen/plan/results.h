/* From the amplitudes to what was asked for. */
#ifndef TAUGEN_PLAN_RESULTS_H
#define TAUGEN_PLAN_RESULTS_H

#include "plan/plan.h"
#include "plan/states.h"

/* Any goal but GOAL_OUTPUT. In a trial, a plain sum of squares stands for a large colour sum. */
void write_results(Build *build, const Written *written, const Node *root, Plan *plan);
/* The product of the weights of these legs. */
Real legs_weight(Build *build, const Written *written, LegSet legs);
/* Fills Plan.helicities: these rows, for each combination of the program's indices. */
void list_helicities(Build *build, const Written *written, const Labels *rows, int count,
                     LegSet legs, Plan *plan);

#endif
