/* Which operations the results need, and what they cost at each point. */
#ifndef TAUGEN_SCALAR_CENSUS_H
#define TAUGEN_SCALAR_CENSUS_H

#include "scalar/program.h"

enum {
    MOST_LANES = 8,
    /* Instructions. A compiler's time grows with the square of a routine's length: see
       docs/speed.md. */
    LONGEST_STRAIGHT = 2400,
};

typedef struct {
    int *uses; /* by operation; 0 for a dead one */
    /* What runs at each point, every turn of every loop counted; of a prelude, the usual form. */
    long additions, multiplications, divisions, roots;
    long operations; /* their sum */
    long in_prelude; /* of those */
    long written; /* instructions in the code, with multiply-adds fused and a division worth several
                   */
    /* An estimate of the time, in instructions: without lanes, and with these indices on them.
       There are none unless the results are summed. */
    long executed, executed_on_lanes;
    unsigned lane_indices;
    unsigned few_lane_indices; /* the best of those that take half the most lanes, or fewer */
} Census;

Census take_census(const Program *program);
/* The SIMD lanes that hold all combinations of these indices: a power of two. */
int lanes_for(const Program *program, unsigned indices);

#endif
