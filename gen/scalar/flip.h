/* What a value would be on the other turn of a loop of two. A turn cannot read another's values, so
   the operations that depend on the index are written a second time. */
#ifndef TAUGEN_SCALAR_FLIP_H
#define TAUGEN_SCALAR_FLIP_H

#include "scalar/pair.h"

typedef struct {
    Program *program;
    int index;
    Real *images; /* by operation, plus one */
} Flip;

/* It serves the values that the program has by now. */
Flip start_flip(Program *program, int index);
Complex flipped(const Flip *flip, Complex value);

#endif
