/* The colour and spin correlations of a process, held against the soft and collinear limits of the
   same process with one more parton. The planner gives the first, and Dirac matrices the second. */
#ifndef TAUGEN_CHECK_LIMITS_H
#define TAUGEN_CHECK_LIMITS_H

#include "check/trial.h"

/* Prints the rows that apply, and an error if one fails. Returns how many did. */
int test_limits(const Trials *trials, const CheckOptions *options);

#endif
