/* Runs a plan's scalar program without a compiler. */
#ifndef TAUGEN_EVAL_MACHINE_H
#define TAUGEN_EVAL_MACHINE_H

#include "plan/plan.h"

typedef struct Machine Machine;

/* The parameters take the values that the description has now. */
Machine *machine_new(const Description *description, const Plan *plan);
/* The results at one point, valid until the next run. It allocates nothing. */
const double *machine_run(Machine *machine, const double *point);

#endif
