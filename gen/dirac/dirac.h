/* The conventional evaluation of a description: explicit Dirac matrices, helicity spinors and
   polarisation vectors, with 31 digits. It is what the planner is checked against, so this folder
   must share no code with the planner, its colour algebra or its scalar program. */
#ifndef TAUGEN_DIRAC_DIRAC_H
#define TAUGEN_DIRAC_DIRAC_H

#include "dirac/values.h"

typedef struct Dirac Dirac;

/* All zeros gives the physical result. */
typedef struct {
    LegSet gauge_legs; /* vector legs whose polarisation is replaced by p / E */
    bool zero_widths;
    bool broad_decays; /* a decaying particle has its mass as its width, so it can be on shell */
    bool whole_propagators; /* none is polarised, and none has a window */
    /* A soft or collinear leg. A photon that it makes with one other leg is left out, so that the
       poles are those of QCD. A gluon there is in a physical gauge, since Feynman's would magnify
       the least fault in gauge invariance by the inverse of their angle. */
    LegSet unresolved;
    /* Each momentum and each intermediate result is disturbed by this. The
       change in the result shows how much rounding can do at this point. */
    Noise noise;
} DiracOptions;

/* A propagator that is marked as decaying, at a place where it makes only outgoing legs. */
typedef struct {
    const Propagator *propagator;
    LegSet legs;
    double mass, width;
} Decay;

typedef LIST(Decay) Decays;

/* The parameters take the values that the description has now. */
Dirac *dirac_new(const Description *description);
/* The same with noise in every operation of the parameters and couplings. */
Dirac *dirac_disturbed(const Description *description, Noise noise);
Decays dirac_decays(const Dirac *dirac);
bool dirac_is_coloured(const Dirac *dirac, const Propagator *propagator);
/* |M|^2 at a point: E px py pz for each leg. */
long double dirac_me2(Dirac *dirac, const double *point, const DiracOptions *options);

/* Helicity combinations are numbered from 0, whether the description allows them or not. */
int dirac_combination_count(const Dirac *dirac);
int dirac_combination(const Dirac *dirac, const signed char *helicities);
int dirac_helicity(const Dirac *dirac, int combination, int leg);
/* Each combination's share of the last |M|^2, valid until the next. */
const long double *dirac_shares(const Dirac *dirac);
/* The same for each term of Description.squares. */
const long double *dirac_terms(const Dirac *dirac);
/* What to measure an error of the last |M|^2 against: itself, or with `square` terms, what it would
   be if all amplitudes were in phase and no coefficient negative. */
long double dirac_scale(const Dirac *dirac);

#endif
