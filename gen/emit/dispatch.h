/* The routines by which a library's front reaches its kernels, and what those offer it. */
#ifndef TAUGEN_EMIT_DISPATCH_H
#define TAUGEN_EMIT_DISPATCH_H

#include "emit/emitter.h"

typedef struct {
    const char *name;
    Offer offer;
} Unit;
typedef LIST(Unit) Units;

/* A unit for each kernel of the catalogue. */
void add_dispatch(Emitter *emitter, Units units);

#endif
