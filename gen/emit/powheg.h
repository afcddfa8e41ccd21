/* --with powheg: the tree amplitudes and flavour lists of a process folder of the POWHEG BOX V2. */
#ifndef TAUGEN_EMIT_POWHEG_H
#define TAUGEN_EMIT_POWHEG_H

#include "emit/emitter.h"

/* Refuses, before much is planned, channels that are not a Born process and its real emissions. */
void check_powheg(Emitter *emitter);
void add_powheg(Emitter *emitter);

#endif
