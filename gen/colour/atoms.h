/* The elementary tensors of SU(3), as flows on the given points. */
#ifndef TAUGEN_COLOUR_ATOMS_H
#define TAUGEN_COLOUR_ATOMS_H

#include "colour/products.h"

/* For singlets it is the number 1. */
FlowSum delta_flows(Rep first_rep, int first, int second);
/* Any atom of three indices but ATOM_ANY_T. */
FlowSum atom_flows(ColourAtomKind kind, const int *at);

#endif
