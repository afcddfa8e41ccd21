/* Factors that have not been multiplied in yet: couplings, denominators and plain numbers. They
   stay symbolic, so that common ones can be taken out of a sum, and so that products of
   parameters are formed once, outside the kernel. */
#ifndef TAUGEN_HELICITY_FACTOR_H
#define TAUGEN_HELICITY_FACTOR_H

#include "helicity/build.h"
#include "net/net.h"

/* Equal products of atoms are one object, and NULL is the empty one. */
typedef struct Monomial Monomial;

typedef struct {
    double number;
    const Monomial *atoms;
} Scale;

#define FACTOR_ONE ((Scale){1, NULL})

void start_factors(Build *build);
Scale factor_of(Build *build, Complex value);
Scale weight_factor(Build *build, const Weight *weight);
Scale factor_times(Build *build, Scale a, Scale b);
/* The atoms in both, with the size of a's number. */
Scale common_factor(Build *build, Scale a, Scale b);
/* b's atoms must all be in a. */
Scale factor_over(Build *build, Scale a, Scale b);
/* The strong couplings in it. All diagrams of one order share them, so they are best left for the
   very end. */
Scale strong_part(Build *build, Scale factor);
/* sum + factor * value */
Complex factor_mul_add(Build *build, Complex sum, Scale factor, Complex value);
Complex factor_value(Build *build, Scale factor);
/* The part that the parameters fix, and the part that depends on the point. */
void split_factor(Build *build, Scale factor, Complex *fixed, Complex *varying);

#endif
