/* A description's `output`: a current, or the A, B, C, D of a piece of line. */
#ifndef TAUGEN_PLAN_OUTPUTS_H
#define TAUGEN_PLAN_OUTPUTS_H

#include "helicity/build.h"
#include "plan/plan.h"

/* The complex numbers that it has for each polarisation: 1, 4 or 16. */
int output_size(const Output *output);
/* The build must have no loops and no limit. */
void write_output(Build *build, const Output *output, Plan *plan);

#endif
