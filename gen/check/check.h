/* `taugen check`: tests a description, and the planner on it, at random points. */
#ifndef TAUGEN_CHECK_CHECK_H
#define TAUGEN_CHECK_CHECK_H

#include "describe/description.h"

typedef struct {
    double energy; /* of the collision in GeV; 0 for a default above threshold, and for a decay */
    long count;    /* of points; 0 for the default */
    uint64_t seed;
} CheckOptions;

/* Prints a report on standard output, and an error for each failure. True if all tests pass. */
bool check(const Description *description, const CheckOptions *options);

#endif
