/* Which colour representations a vertex can join. A slot's representation is the total colour of
   the legs behind it, with all of them taken as outgoing. */
#ifndef TAUGEN_DESCRIBE_REPS_H
#define TAUGEN_DESCRIBE_REPS_H

#include "describe/description.h"

/* Such as "triplet, antitriplet and octet". */
const char *reps_text(const Rep *reps, int count);
/* Whether every term of the coupling makes a singlet of these slots. */
bool coupling_fits(const Coupling *coupling, const Rep *reps);
/* The colour of what a vertex makes of all its slots but the open one, or NO_REP. */
int open_colour(const Coupling *coupling, const Rep *reps, int open);

#endif
