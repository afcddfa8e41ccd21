/* The files of the unit that users call, and the Makefile that builds it with its kernels. */
#ifndef TAUGEN_EMIT_UNIT_H
#define TAUGEN_EMIT_UNIT_H

#include "emit/emitter.h"

/* The lanes of a batch and the routine that puts points on them, for a unit that has kernels. */
void add_gather(Emitter *emitter);
/* The kernels' files, then the unit's own and those that its entry points added. NAME.mk follows if
   there are kernels' files, or if an entry point has added to the variables `make_targets` and
   `make_rules`. */
EmittedFiles finish_unit(Emitter *emitter, EmittedFiles kernels);

#endif
