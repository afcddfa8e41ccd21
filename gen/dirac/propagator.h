/* What a propagator makes of a wave, as description.h defines it. */
#ifndef TAUGEN_DIRAC_PROPAGATOR_H
#define TAUGEN_DIRAC_PROPAGATOR_H

#include "describe/description.h"
#include "dirac/matrices.h"

/* A propagator at one place and point. */
typedef struct {
    const Propagator *propagator;
    bool on_row;
    Real mass, width;
    Number numerator_mass;
    Real window;   /* in GeV, either side of the mass */
    Four momentum; /* flowing from the wave into the propagator */
} PropagatorRule;

Four propagator_apply(const PropagatorRule *rule, const Four *wave);

#endif
