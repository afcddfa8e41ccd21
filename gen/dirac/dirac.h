/* The conventional evaluation of a description: explicit Dirac matrices, helicity spinors and
   polarisation vectors, in long double. It is what the planner is checked against, so this folder
   must share no code with the planner, its colour algebra or its scalar program. */
#ifndef TAUGEN_DIRAC_DIRAC_H
#define TAUGEN_DIRAC_DIRAC_H

#include "describe/description.h"

typedef struct Dirac Dirac;

/* All zeros gives the physical result. */
typedef struct {
    LegSet gauge_legs; /* vector legs whose polarisation is replaced by p / E */
    bool zero_widths;
    /* Each momentum and each intermediate result is disturbed by this fraction of its size. The
       change in the result shows how much rounding can do at this point. */
    double noise;
    uint64_t noise_seed;
} DiracOptions;

/* The parameters take the values that the description has now. */
Dirac *dirac_new(const Description *description);
/* |M|^2 at a point: E px py pz for each leg. */
long double dirac_me2(Dirac *dirac, const double *point, const DiracOptions *options);

/* Helicity combinations are numbered from 0, whether the description allows them or not. */
int dirac_combination_count(const Dirac *dirac);
int dirac_combination(const Dirac *dirac, const signed char *helicities);
int dirac_helicity(const Dirac *dirac, int combination, int leg);
/* Each combination's share of the last |M|^2, valid until the next. */
const long double *dirac_shares(const Dirac *dirac);

#endif
