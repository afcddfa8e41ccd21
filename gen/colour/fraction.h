/* Exact rational numbers, for colour factors. */
#ifndef TAUGEN_COLOUR_FRACTION_H
#define TAUGEN_COLOUR_FRACTION_H

#include <stdint.h>

/* In lowest terms, with a positive denominator. */
typedef struct {
    int64_t top, bottom;
} Fraction;

Fraction fraction(int64_t top, int64_t bottom);
Fraction fraction_add(Fraction a, Fraction b);
Fraction fraction_multiply(Fraction a, Fraction b);
Fraction fraction_divide(Fraction a, Fraction b);
double fraction_value(Fraction a);

#endif
