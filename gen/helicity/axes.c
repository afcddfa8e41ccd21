#include "helicity/axes.h"

#include <math.h>
#include <string.h>

static const double TOLERANCE = 1e-5; /* lets users type six digits */

static double dot3(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static bool is_given(const double *vector) {
    return vector[0] != 0 || vector[1] != 0 || vector[2] != 0 || vector[3] != 0;
}

/* Makes `vector` a unit vector, at right angles to `axis` unless that is NULL. */
static void normalise(double *vector, const double *axis) {
    double along = axis ? dot3(vector, axis) : 0;
    for (int i = 0; axis && i < 3; i++) vector[i] -= along * axis[i];
    double length = sqrt(dot3(vector, vector));
    for (int i = 0; i < 3; i++) vector[i] /= length;
}

Axes axes_of(const Request *request) {
    static const double usual_k0[4] = {1, 0, 0, -1};
    const double *k0 = is_given(request->k0) ? request->k0 : usual_k0, *k1 = request->k1;
    Axes axes = {.energy = k0[0], .chosen = is_given(request->k0) || is_given(k1)};
    double *x = axes.rows[0], *y = axes.rows[1], *z = axes.rows[2];
    if (!(k0[0] > 0 && fabs(sqrt(dot3(k0 + 1, k0 + 1)) / k0[0] - 1) < TOLERANCE))
        fail("k0 = (%g, %g, %g, %g) must be lightlike, with a positive energy", k0[0], k0[1], k0[2],
             k0[3]);
    for (int i = 0; i < 3; i++) z[i] = -k0[i + 1];
    normalise(z, NULL);
    if (is_given(k1)) {
        if (!(fabs(k1[0] * k1[0] - dot3(k1 + 1, k1 + 1) + 1) < TOLERANCE))
            fail("k1 = (%g, %g, %g, %g) must have k1^2 = -1", k1[0], k1[1], k1[2], k1[3]);
        if (!(fabs(k1[0] + dot3(k1 + 1, z)) < TOLERANCE))
            fail("k1 = (%g, %g, %g, %g) must be orthogonal to k0 = (%g, %g, %g, %g)", k1[0], k1[1],
                 k1[2], k1[3], k0[0], k0[1], k0[2], k0[3]);
        memcpy(x, k1 + 1, sizeof axes.rows[0]);
    } else {
        x[fabs(z[0]) > 0.9] = 1;
    }
    /* A multiple of k0 in k1 changes no spinor, so only the transverse part matters. */
    normalise(x, z);
    for (int i = 0; i < 3; i++)
        y[i] = z[(i + 1) % 3] * x[(i + 2) % 3] - z[(i + 2) % 3] * x[(i + 1) % 3];
    return axes;
}
