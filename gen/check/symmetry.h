/* The tests of a description itself: invariance under boosts, and the Ward identities. */
#ifndef TAUGEN_CHECK_SYMMETRY_H
#define TAUGEN_CHECK_SYMMETRY_H

#include "check/trial.h"

/* Prints their rows, what they assumed, and an error for each failure. Returns how many failed.
   `dirac` is that of the trials' description. */
int test_symmetries(const Trials *trials, Dirac *dirac);

#endif
