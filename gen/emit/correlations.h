/* The entry points for subtraction schemes: NAME_correlations, NAME_dipoles and their batches. */
#ifndef TAUGEN_EMIT_CORRELATIONS_H
#define TAUGEN_EMIT_CORRELATIONS_H

#include "emit/emitter.h"

void add_correlations(Emitter *emitter);
void add_correlation_services(Emitter *emitter);
/* These need the two above. */
void add_dipoles(Emitter *emitter);
void add_dipole_services(Emitter *emitter);

#endif
