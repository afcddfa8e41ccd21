/* The rows of the report. */
#ifndef TAUGEN_CHECK_SCORE_H
#define TAUGEN_CHECK_SCORE_H

#include "dirac/dirac.h"

enum { REQUIRED_DIGITS = 9 };

/* Some ten roundings, for the formulae of parameters, and the verdict if that is the cause. */
#define FORMULA_NOISE 1e-15
#define ROUGH_COUPLINGS "holds as far as the couplings do"

/* How one test has gone so far. */
typedef struct {
    const char *name;
    double digits; /* at the worst point */
    long worst;
    long judged, excused; /* points */
    double required;
    const char *allowance; /* if it need not hold: the verdict that stands in place of a failure */
} Score;

Score score_new(const char *name);
double digits_kept(long double error, long double size);
void score_record(Score *score, long number, double digits);
bool score_holds(const Score *score);
/* Prints the row, and counts it if it failed. True if it did not. */
bool score_conclude(const Score *score, int *failures);

/* How far rounding alone could move a value. Where an amplitude vanishes, or is what is left of a
   large cancellation, no program in double precision can do better. */
long double rounding_reach(Dirac *dirac, const double *point, DiracOptions options,
                           long double value);

#endif
