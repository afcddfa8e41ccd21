/* From amplitudes to |M|^2: the sum over colours, and over a colour matrix or `square` terms. */
#ifndef TAUGEN_DIRAC_SQUARE_H
#define TAUGEN_DIRAC_SQUARE_H

#include "dirac/recipe.h"

typedef struct {
    const Description *description;
    const Recipe *recipe;
    Number *amplitudes; /* of one helicity combination, laid out as Recipe.amplitudes */
    Number *folded;     /* those times the lower triangle of the overlaps, with half its diagonal */
    const double **matrices; /* over the description's amplitudes, one for each term */
    int term_count;
    long double *terms, *norms; /* so far: each term, and each amplitude's own square */
} Square;

Square square_start(const Description *description, const Recipe *recipe);
/* Adds the combination whose amplitudes have been filled in, and returns its share. The squares of
   single amplitudes are multiplied by `diagonal`, which is 1 but for noise. */
long double square_add(Square *square, long double weight, Real diagonal);
/* The bound on the sum of the terms' sizes that the amplitudes' own squares give. */
long double square_scale(const Square *square);

#endif
