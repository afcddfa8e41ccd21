/* The sum over colours, as a weighted sum of squares that takes few operations. */
#ifndef TAUGEN_COLOUR_SQUARES_H
#define TAUGEN_COLOUR_SQUARES_H

#include "colour/symmetries.h"

/* weight |sum|^2; or for an interference, weight Re(sum conj(other)). As a difference of squares,
   that would lose its digits where one amplitude is far the smaller. */
typedef struct {
    double weight;
    Coordinates sum, other; /* of the amplitudes after the butterflies */
} Square;

typedef struct {
    int size;
    Butterflies butterflies;
    LIST(Square) squares; /* none if the sum is zero */
} ColourSum;

/* In both, `weights` is a symmetric matrix over the description's amplitudes. */
ColourSum colour_squares(Colours *colours, const Basis *basis, const Description *description,
                         const double *weights);
/* Each of the overlaps times the weight of its two labels. */
const double *weighted_matrix(const Colours *colours, const Basis *basis,
                              const Description *description, const Fraction *overlaps,
                              const double *weights);

#endif
