/* The random points of `taugen check`, each with a rotated and a boosted copy. */
#ifndef TAUGEN_CHECK_TRIAL_H
#define TAUGEN_CHECK_TRIAL_H

#include "check/check.h"
#include "check/decays.h"

typedef struct {
    const Description *description;
    long count;
    uint64_t seed;
    double energy;       /* in the rest frame of the incoming legs */
    DecayChain chain;    /* all of it */
    DecayChain on_shell; /* as much as can be */
} Trials;

typedef struct {
    double point[4 * MAX_LEGS], rotated[4 * MAX_LEGS], boosted[4 * MAX_LEGS];
} Trial;

/* Where the decaying particles of a point are. */
typedef enum { ANYWHERE, NEAR_PEAKS, ON_SHELL } Placing;

/* Fails if there is no phase space at this energy. */
Trials trials_of(const Description *description, const Dirac *dirac, const CheckOptions *options);
/* Points with even numbers are in the rest frame, with any beams along z; the others move. */
Trial trial_at(const Trials *trials, long number, Placing placing);
#endif
