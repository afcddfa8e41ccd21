/* The values of structures at fixed, generic arguments. Two structures that are equal by momentum
   conservation, the Dirac algebra, or a Fierz, Schouten or Jacobi identity have equal values at
   every trial, and others do not. */
#ifndef TAUGEN_STRUCTURE_PROBE_H
#define TAUGEN_STRUCTURE_PROBE_H

#include "structure/colour_product.h"
#include "structure/lorentz.h"

/* A trial is any number from 0. The arguments are of order 1 and off shell. A tensor is the product
   of two vectors, made symmetric. The sign of the order of the fermions is included. */
double _Complex probe_lorentz(const LorentzStructure *structure, int slot_count, int trial);
/* The product must fit the representations. */
double _Complex probe_colours(const ColourProduct *product, const Rep *reps, int slot_count,
                              int trial);

#endif
