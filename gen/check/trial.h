/* The random points of `taugen check`, each with a rotated and a boosted copy. */
#ifndef TAUGEN_CHECK_TRIAL_H
#define TAUGEN_CHECK_TRIAL_H

#include "check/check.h"

typedef struct {
    const Description *description;
    double masses[MAX_LEGS];
    double energy; /* in the rest frame of the incoming legs */
    uint64_t seed;
    struct taugen_space *space; /* NULL for a single outgoing leg */
} Trials;

typedef struct {
    double point[4 * MAX_LEGS], rotated[4 * MAX_LEGS], boosted[4 * MAX_LEGS];
} Trial;

/* Fails if there is no phase space at this energy. */
Trials trials_open(const Description *description, const CheckOptions *options);
/* Points with even numbers are in the rest frame, with any beams along z; the others move. */
Trial trial_at(const Trials *trials, long number);
void trials_close(Trials *trials);

#endif
