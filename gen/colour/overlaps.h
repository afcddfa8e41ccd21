/* Sums over the colours of all legs, of one tensor times the conjugate of another. They are exact,
   and take no notice of labels. */
#ifndef TAUGEN_COLOUR_OVERLAPS_H
#define TAUGEN_COLOUR_OVERLAPS_H

#include "colour/basis.h"

/* Of each element of the basis with each, by rows. */
const Fraction *basis_overlaps(Colours *colours, const Basis *basis);
/* The same with T_j . T_k between them, for two different legs. */
const Fraction *correlated_overlaps(Colours *colours, const Basis *basis, int j, int k);
/* T_j . T_j */
double casimir(Rep rep);

#endif
