/* The sum over colours, as a weighted sum of squares that takes few operations. */
#ifndef TAUGEN_COLOUR_SQUARES_H
#define TAUGEN_COLOUR_SQUARES_H

#include "colour/basis.h"

typedef struct {
    int first, second; /* amplitudes x and y become x + y and x - y */
} Butterfly;

typedef struct {
    double weight;
    Coordinates sum; /* of the amplitudes after the butterflies */
} Square;

typedef struct {
    int size;
    const double *matrix; /* the colour matrix over the basis */
    LIST(Butterfly) butterflies;
    LIST(Square) squares;
} ColourSum;

ColourSum colour_squares(Colours *colours, const Basis *basis, const Description *description);

#endif
