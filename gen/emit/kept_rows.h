/* A kernel that loops over helicities computes a row for each combination, even for those that
   cancel. Users get only the others. */
#ifndef TAUGEN_EMIT_KEPT_ROWS_H
#define TAUGEN_EMIT_KEPT_ROWS_H

#include "emit/kernel.h"
#include "plan/plan.h"

/* Follows add_kernel, and sets `routine` to the routine that entry points are to call.
   If some rows are empty, that is one which this adds, and they go from the plan and the size. */
void keep_rows(Filler *filler, Plan *plan, KernelSize *size);

#endif
