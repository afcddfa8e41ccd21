/* Shares additions among the colour structures of one polarisation. Nested commutators put the same
   two terms into many structures, so each such pair is added once. */
#ifndef TAUGEN_PLAN_SHARED_SUMS_H
#define TAUGEN_PLAN_SHARED_SUMS_H

#include "plan/sums.h"

typedef struct {
    Item *items;
    int count;
} Run;

/* Shortens the runs, each of which is one sum. */
void share_pairs(Build *build, Run *runs, int count);

#endif
