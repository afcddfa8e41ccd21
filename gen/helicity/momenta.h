/* The momenta of internal lines, routed from the legs on one side. */
#ifndef TAUGEN_HELICITY_MOMENTA_H
#define TAUGEN_HELICITY_MOMENTA_H

#include "helicity/factor.h"
#include "helicity/tensor.h"

const Tensor *leg_momentum(Build *build, int leg);
/* The momentum that flows out of a sub-diagram with these legs, into the rest. */
const Tensor *momentum_from(Build *build, LegSet legs);
/* Its square, plus `offset`. */
Real momentum_square(Build *build, LegSet legs, Real offset);
/* 1 / (p^2 - M^2 + i M width) */
Scale inverse_denominator(Build *build, const Propagator *propagator, LegSet legs);

#endif
