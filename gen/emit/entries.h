/* The entry points that need no more than a kernel and its tables. */
#ifndef TAUGEN_EMIT_ENTRIES_H
#define TAUGEN_EMIT_ENTRIES_H

#include "emit/alphas.h"
#include "emit/emitter.h"

/* Those that every unit has, and those that the description or --vectors asks for. */
Plan add_me2(Emitter *emitter);
void add_given_vectors(Emitter *emitter);
void add_outputs(Emitter *emitter);

/* The table NAME_ENDING of a plan's helicity combinations. */
void add_helicities(Emitter *emitter, const Plan *result, const char *ending);

void add_alphas(Emitter *emitter);
void add_legs(Emitter *emitter);
void add_amplitudes(Emitter *emitter);
void add_flows(Emitter *emitter);

#endif
