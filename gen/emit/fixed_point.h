/* |M|^2 at a point that the masses alone fix. The header of emitted code records it, --diff
   compares it, and --with selftest has the compiled code repeat it. */
#ifndef TAUGEN_EMIT_FIXED_POINT_H
#define TAUGEN_EMIT_FIXED_POINT_H

#include "plan/plan.h"

typedef struct {
    bool exists; /* a decay may be closed, or a propagator on its pole */
    double momenta[4 * MAX_LEGS];
    double value;
} FixedPoint;

/* With the parameters as they are now. */
FixedPoint fixed_point(const Description *description, const Plan *me2);
/* The header's line. `label` is that of a library's kernel, or NULL. */
const char *fixed_point_line(const char *label, bool exists, double value);
/* One line on how the values in two headers compare. */
const char *compare_fixed_points(const char *before, const char *after);

#endif
