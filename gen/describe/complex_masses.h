/* The complex-mass scheme. Every coupling is continued analytically in the masses that have a
   width, from M to mu = sqrt(M^2 - i M width). The parameters keep their real values, and hidden
   ones hold the continued values. */
#ifndef TAUGEN_DESCRIBE_COMPLEX_MASSES_H
#define TAUGEN_DESCRIBE_COMPLEX_MASSES_H

#include "describe/description.h"

void use_complex_masses(Description *description);
/* Undoes that, if it was done. */
void drop_complex_masses(Description *description);

#endif
