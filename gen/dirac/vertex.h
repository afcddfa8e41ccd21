/* The vertices, on explicit components. */
#ifndef TAUGEN_DIRAC_VERTEX_H
#define TAUGEN_DIRAC_VERTEX_H

#include "dirac/matrices.h"
#include "dirac/traces.h"

typedef struct {
    Form form;
    Number right, left;
    int slot_count, open, partner; /* as in ColourVertex */
    Four momenta[MAX_SLOTS];       /* flowing in */
} VertexRule;

/* What leaves by the open slot, whose entry of `slots` is not read; or the number if none is. */
Four vertex_apply(const VertexRule *rule, const Four *const *slots);

#endif
