/* The wave functions of particles of definite helicity. */
#ifndef TAUGEN_DIRAC_EXTERNAL_H
#define TAUGEN_DIRAC_EXTERNAL_H

#include "dirac/matrices.h"

/* A particle on shell. If it is at rest but for rounding, its spin is measured along z. */
typedef struct {
    Real mass; /* a fermion's may be negative */
    Real p[4];
} Particle;

/* u, or v for an antifermion. */
Four external_spinor(const Particle *particle, int helicity, bool antifermion);
/* The polarisation of a vector, or of a tensor. */
Field external_boson(const Particle *particle, int helicity, bool is_tensor, bool incoming);

#endif
