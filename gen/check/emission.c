#include "check/emission.h"

#include "plan/places.h"

#include <math.h>
#include <string.h>

/* The soft gluon's share of an energy, and the angle between collinear partons. What the limits
   leave out is of these sizes, and so is the rounding of the angle. The Dirac evaluation restores
   the conservation of momentum. */
static const double SOFTNESS = 1e-10, ANGLE = 1e-8;

double colour_charge(Rep rep) {
    if (rep == REP_SINGLET || rep == REP_OCTET) return rep == REP_OCTET ? 3 : 0;
    return rep == REP_TRIPLET || rep == REP_ANTITRIPLET ? 4.0 / 3 : 10.0 / 3;
}

static double product(const double *a, const double *b) {
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

static double length(const double *p) {
    return hypot(hypot(p[1], p[2]), p[3]);
}

/* A vector of length 1 with no time component. */
static void random_direction(const double *numbers, double *n) {
    double z = 2 * numbers[0] - 1, across = sqrt(1 - z * z), phi = 2 * M_PI * numbers[1];
    memcpy(n, (double[]){0, across * cos(phi), across * sin(phi), z}, 4 * sizeof *n);
}

static double soft_gluon(const Born *born, const double *numbers, double *q) {
    const Description *description = born->description;
    random_direction(numbers, q);
    q[0] = 1;
    for (int mu = 0; mu < 4; mu++) q[mu] *= SOFTNESS * born->point[0];
    double sum = 0;
    for (int j = 0; j < description->leg_count; j++) {
        const double *p = born->point + 4 * j;
        sum -= colour_charge(description->legs[j].colour) * born->results[0] *
               pow(born->masses[j] / product(p, q), 2);
        for (int k = 0; k < description->leg_count; k++) {
            const double *other = born->point + 4 * k;
            int place = colour_place(description, j, k);
            if (place < 0) continue;
            sum += born->results[place] * product(p, other) / (product(p, q) * product(other, q));
        }
    }
    return sum;
}

/* The Born with this leg polarised along n. */
static double polarised(const Born *born, int leg, const double *n) {
    double sum = 0;
    for (int mu = 1; mu < 4; mu++)
        for (int nu = 1; nu < 4; nu++)
            sum += n[mu] * n[nu] * born->results[spin_place(born->description, leg, mu, nu)];
    return sum;
}

/* Altarelli and Parisi's function for outgoing partons, of which the kept one has the share z. */
static double splitting(const Born *born, Emission emission, double z, const double *n) {
    const Leg *leg = &born->description->legs[emission.leg];
    double whole = born->results[0];
    if (leg->pdg != GLUON_CODE) {
        if (emission.kept == GLUON_CODE) z = 1 - z;
        return colour_charge(leg->colour) * whole * (leg->spin == SPIN_SCALAR ? 2 * z : 1 + z * z) /
               (1 - z);
    }
    double in_plane = z * (1 - z) * polarised(born, emission.leg, n);
    if (emission.kept != GLUON_CODE) return whole / 2 - 2 * in_plane;
    return 2 * colour_charge(REP_OCTET) * (whole * (z / (1 - z) + (1 - z) / z) + 2 * in_plane);
}

/* An incoming parton is an outgoing one with a share above 1, and a sign for each fermion. */
static double collinear_pair(const Born *born, Emission emission, const double *numbers,
                             double *kept, double *extra) {
    const Leg *leg = &born->description->legs[emission.leg];
    const double *p = born->point + 4 * emission.leg;
    double n[4], size = length(p), z = 0.15 + 0.7 * numbers[2], side = leg->incoming ? -1 : 1;
    if (leg->incoming) z = 1 / z;
    random_direction(numbers, n);
    double along = -product(n, p) / (size * size);
    for (int k = 1; k < 4; k++) n[k] -= along * p[k];
    double norm = length(n), across = ANGLE * size * fabs(z * (1 - z));
    for (int k = 1; k < 4; k++) {
        n[k] /= norm;
        kept[k] = z * p[k] + across * n[k];
        extra[k] = side * ((1 - z) * p[k] - across * n[k]);
    }
    kept[0] = length(kept);
    extra[0] = length(extra);
    double invariant = across * across / (z * (1 - z));
    bool crosses_fermion = leg->incoming && emission.extra != GLUON_CODE;
    return (crosses_fermion ? -2 : 2) * splitting(born, emission, z, n) / invariant;
}

double emit_parton(const Born *born, Emission emission, const double *numbers, double *point) {
    int count = born->description->leg_count;
    memcpy(point, born->point, 4 * (size_t)count * sizeof *point);
    if (emission.leg == SOFT) return soft_gluon(born, numbers, point + 4 * count);
    return collinear_pair(born, emission, numbers, point + 4 * emission.leg, point + 4 * count);
}
