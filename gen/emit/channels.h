/* The channels of a unit in one form, for what serves a single description and a library alike. */
#ifndef TAUGEN_EMIT_CHANNELS_H
#define TAUGEN_EMIT_CHANNELS_H

#include "emit/emitter.h"

/* `pdg` and `masses` are in the order in which the process was written, and the kernel's leg k is
   leg order[k] of that. */
typedef struct {
    const Description *description; /* of the kernel */
    int kernel, process;
    int pdg[MAX_LEGS], order[MAX_LEGS];
    const Expr *masses[MAX_LEGS]; /* of the unit's parameters; NULL for zero */
} UnitChannel;

int unit_channel_count(const Emitter *emitter);
UnitChannel unit_channel(const Emitter *emitter, int index);
/* The most that a channel has. */
int unit_legs(const Emitter *emitter);
const char *unit_title(const Emitter *emitter);
/* Sets `by_channel` and `ch`, which make an entry point's name and arguments those of a library if
   this is one, and `incoming` and `most_legs`. */
void set_channel_words(Emitter *emitter);

#endif
