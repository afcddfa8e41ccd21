/* The auxiliary vectors k0 and k1, as the rotation that takes them to their default places. */
#ifndef TAUGEN_HELICITY_AXES_H
#define TAUGEN_HELICITY_AXES_H

#include "helicity/request.h"

typedef struct {
    double rows[3][3]; /* the new x, y and z axes: k1, and minus the direction of k0 last */
    double energy;     /* of k0 */
    bool chosen;       /* by the user */
} Axes;

/* Fails unless k0^2 = 0, k1^2 = -1 and k0.k1 = 0. */
Axes axes_of(const Request *request);

#endif
