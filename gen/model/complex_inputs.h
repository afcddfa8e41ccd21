/* The inputs of the complex-mass scheme. Gauge invariance needs one mass for each particle, in the
   couplings as in its propagator, so some of a model's inputs must follow the masses. */
#ifndef TAUGEN_MODEL_COMPLEX_INPUTS_H
#define TAUGEN_MODEL_COMPLEX_INPUTS_H

#include "model/model.h"

/* The statements of a model that has been loaded as it is, but each Yukawa mass is its fermion's
   mass. A W mass that follows from alpha, G_F and M_Z as in the Standard Model is an input, and G_F
   follows from it. */
Statements with_complex_inputs(const Model *plain);

#endif
