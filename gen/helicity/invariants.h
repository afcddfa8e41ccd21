/* The squares of internal momenta, and the denominators made of them. Each is written as a sum of
   terms of one sign wherever there is such a form, so that it keeps its digits near a pole. */
#ifndef TAUGEN_HELICITY_INVARIANTS_H
#define TAUGEN_HELICITY_INVARIANTS_H

#include "helicity/factor.h"

/* p^2 - mass^2, for the line that leads to these legs. The mass is not negative. */
Real momentum_square(Build *build, LegSet legs, Real mass);
/* 2 p.q, for what flows out of two sets of legs that are the same or have none in common. */
Real twice_product(Build *build, LegSet first, LegSet second);
/* 1 / (p^2 - M^2 + i M width), or 0 within the propagator's window. */
Scale inverse_denominator(Build *build, const Propagator *propagator, LegSet legs);

#endif
