/* The values of a description's formulae, and the noise that shows what rounding can do. */
#ifndef TAUGEN_DIRAC_VALUES_H
#define TAUGEN_DIRAC_VALUES_H

#include "describe/description.h"
#include "dirac/number.h"

typedef struct {
    double size; /* as a fraction of what it disturbs; 0 for none */
    uint64_t state;
} Noise;

/* Uniform between -size and size. */
double noise_next(Noise *noise);

typedef struct {
    long double _Complex *params;
    Noise noise; /* of every operation in a formula */
} Values;

Values values_of(const Description *description, Noise noise);
Number values_read(Values *values, const Expr *expr);

#endif
