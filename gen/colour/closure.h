/* The sum over all colours of one flow times the conjugate of another. */
#ifndef TAUGEN_COLOUR_CLOSURE_H
#define TAUGEN_COLOUR_CLOSURE_H

#include "colour/products.h"

/* Both have the same indices. Their labels do not count. */
Fraction flow_overlap(const Flow *a, const Flow *b);

#endif
