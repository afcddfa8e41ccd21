/* The squares with colour and spin correlations that subtraction schemes need. */
#ifndef TAUGEN_PLAN_CORRELATIONS_H
#define TAUGEN_PLAN_CORRELATIONS_H

#include "plan/places.h"
#include "plan/states.h"

/* The results of GOAL_CORRELATIONS or GOAL_DIPOLES, in the order of places.h. */
void write_correlations(Build *build, const Written *written, const Node *root);

#endif
