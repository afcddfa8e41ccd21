/* One unresolved parton beside a Born point: the point that holds it, and what the factorisation
   theorems (Catani and Seymour 1996, section 4) make of |M|^2 there. */
#ifndef TAUGEN_CHECK_EMISSION_H
#define TAUGEN_CHECK_EMISSION_H

#include "describe/description.h"

enum { GLUON_CODE = 21, SOFT = -1, EMISSION_NUMBERS = 3 };

typedef struct {
    int leg;   /* of the Born, which splits; or SOFT */
    int kept;  /* the PDG code of what takes its place */
    int extra; /* that of the further outgoing leg */
} Emission;

typedef struct {
    const Description *description;
    const double *masses, *point;
    const double *results; /* of GOAL_CORRELATIONS */
} Born;

/* T . T */
double colour_charge(Rep rep);
/* Writes the point, with the further leg last. Returns |M|^2 there, divided by the square of the
   strong coupling and normalised like the Born. The numbers are random, from 0 to 1. */
double emit_parton(const Born *born, Emission emission, const double *numbers, double *point);

#endif
