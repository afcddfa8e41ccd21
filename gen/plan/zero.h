/* The plan of an amplitude that is zero for every helicity, as a channel of a library can be. */
#ifndef TAUGEN_PLAN_ZERO_H
#define TAUGEN_PLAN_ZERO_H

#include "plan/plan.h"

/* Its tables have one row, and all its results are zero. */
Plan zero_plan(const Description *description, const Request *request);

#endif
