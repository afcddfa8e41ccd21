/* Which operations the results need, and what they cost at each point. */
#ifndef TAUGEN_SCALAR_CENSUS_H
#define TAUGEN_SCALAR_CENSUS_H

#include "scalar/program.h"

typedef struct {
    int *uses; /* by operation; 0 for a dead one */
    long additions, multiplications, divisions, roots;
    long operations;   /* their sum */
    long instructions; /* the same, with multiply-adds fused */
    long cost;         /* the planner's estimate of the time, in instructions */
} Census;

Census take_census(const Program *program);

#endif
