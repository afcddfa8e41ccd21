/* The values that a header records, and --with selftest, which repeats them. */
#ifndef TAUGEN_EMIT_SELFTEST_H
#define TAUGEN_EMIT_SELFTEST_H

#include "emit/dispatch.h"

/* For a single description, this adds the header's line and any self-test. A kernel of a library
   offers them to its front. */
void record_fixed_point(Emitter *emitter, const Plan *me2, int kernel);
void add_kernels_fixed_points(Emitter *emitter, Units kernels);

#endif
