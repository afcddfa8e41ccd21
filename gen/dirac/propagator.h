/* What a propagator makes of a wave, as description.h defines it. */
#ifndef TAUGEN_DIRAC_PROPAGATOR_H
#define TAUGEN_DIRAC_PROPAGATOR_H

#include "dirac/vertex.h"

/* A propagator at one place and point. */
typedef struct {
    const Propagator *propagator;
    bool on_row;
    bool
        temporal_gauge; /* a massless vector has no time component, and is not in Feynman's gauge */
    Real mass, width;   /* the mass has its sign */
    Number numerator_mass;
    Real window;                        /* in GeV, either side of the mass */
    Four momentum;                      /* flowing from the wave into the propagator */
    VertexRules numerator, denominator; /* its own, if it has them */
} PropagatorRule;

Field propagator_apply(const PropagatorRule *rule, const Four *wave);

#endif
