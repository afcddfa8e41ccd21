/* Runs a plan's scalar program without a compiler. */
#ifndef TAUGEN_EVAL_MACHINE_H
#define TAUGEN_EVAL_MACHINE_H

#include "plan/plan.h"
#include "scalar/interpreter.h"

/* The parameters take the values that the description has now. */
Machine *machine_new(const Description *description, const Plan *plan);

#endif
