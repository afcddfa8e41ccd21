/* The current between one row and one column is, when slashed, the product of two half spinors.
   Applying those in turn takes three quarters of the work of the matrix, or less. */
#ifndef TAUGEN_HELICITY_FIERZ_H
#define TAUGEN_HELICITY_FIERZ_H

#include "helicity/tensor.h"

/* Remembers the result of a lone summand, if it is such a current or a multiple of one. */
void note_current(Build *build, Summand summand, const Tensor *result);
bool is_simple_current(Build *build, const Tensor *vector);
/* The same value as the PRODUCT_COLUMN or PRODUCT_ROW of such a current. */
Summand through_spinors(Build *build, Summand product);

#endif
