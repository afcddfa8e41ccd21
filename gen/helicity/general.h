/* Works out a general rule of the net, in the order that net/contraction.h gives. What depends on
   some of the slots is computed once for each choice of their polarisations. */
#ifndef TAUGEN_HELICITY_GENERAL_H
#define TAUGEN_HELICITY_GENERAL_H

#include "helicity/rules.h"

/* As vertex_summands. */
int general_summands(Vertex *vertex, const Tensor *const *operands, Summand *summands);

#endif
