/* Numbers of some 31 digits, each the sum of two doubles. They use only what IEEE 754 rounds
   exactly, so they have the same bits with every compiler and processor, which long double has
   not. */
#ifndef TAUGEN_COLOUR_PRECISE_H
#define TAUGEN_COLOUR_PRECISE_H

#include "colour/fraction.h"

typedef struct {
    double high; /* the nearest double */
    double low;
} Precise;

Precise precise_fraction(Fraction value);
Precise precise_add(Precise a, Precise b);
Precise precise_subtract(Precise a, Precise b);
Precise precise_multiply(Precise a, Precise b);
Precise precise_divide(Precise a, Precise b);

#endif
