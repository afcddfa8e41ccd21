/* The momenta of internal lines, routed from the legs on one side. */
#ifndef TAUGEN_HELICITY_MOMENTA_H
#define TAUGEN_HELICITY_MOMENTA_H

#include "helicity/tensor.h"

const Tensor *leg_momentum(Build *build, int leg);
/* The momentum that flows out of a sub-diagram with these legs, into the rest. */
const Tensor *momentum_from(Build *build, LegSet legs);
/* The current from these legs, times the numerator of a massless vector in the gauge of k0:
   J - (p J.k0 + k0 J.p) / p.k0. Only for the beams' frame. */
const Tensor *in_gauge_of_k0(Build *build, LegSet legs, const Tensor *current);
/* Of the two sides of a line, the one with fewer legs: it takes less work and rounds less. */
LegSet shorter_side(const Build *build, LegSet legs);
/* The difference of two legs of one mass. It keeps its digits however small it is. Not for the
   beams' frame. */
Tensor transfer(Build *build, int first, int second);

#endif
