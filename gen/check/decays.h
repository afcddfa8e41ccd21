/* The decay chain of a description, and points at which its particles are on their mass shells. */
#ifndef TAUGEN_CHECK_DECAYS_H
#define TAUGEN_CHECK_DECAYS_H

#include "dirac/dirac.h"

typedef struct {
    const double *masses; /* of the legs */
    int leg_count, incoming_count;
    Decay of[MAX_LEGS]; /* larger ones first; any two share no leg, or one holds the other */
    int count;
    const Propagator *left_out; /* one that does not fit beside the others, or NULL */
} DecayChain;

enum { CHAIN_NUMBERS = 6 * MAX_LEGS }; /* random ones, for a point */

DecayChain chain_of(const Description *description, const Dirac *dirac, const double *masses);
/* Whether the incoming legs make one decaying particle and nothing else. */
bool chain_is_fusion(const DecayChain *chain);
/* The least energy at which all that can be on shell is. */
double chain_threshold(const DecayChain *chain);
/* The part of a chain that can be on shell at this energy, which a fusion ignores. */
DecayChain chain_on_shell(const DecayChain *chain, double energy);
/* A point of such a part in its rest frame. With no decays in it, this is plain phase space. */
void chain_point(const DecayChain *chain, double energy, const double *numbers, double *point);

#endif
