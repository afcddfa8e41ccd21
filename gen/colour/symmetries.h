/* The colour matrix is unchanged when two like legs are exchanged, and when all strings are
   reversed. Each such symmetry splits it into two blocks of half the size, for one addition an
   amplitude. */
#ifndef TAUGEN_COLOUR_SYMMETRIES_H
#define TAUGEN_COLOUR_SYMMETRIES_H

#include "colour/basis.h"

typedef struct {
    int first, second; /* amplitudes x and y become x + y and x - y */
} Butterfly;

typedef LIST(Butterfly) Butterflies;

/* The two amplitudes of each have the same label. */
Butterflies find_butterflies(Colours *colours, const Basis *basis, const Description *description);

#endif
