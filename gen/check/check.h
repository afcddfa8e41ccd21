/* `taugen check`: tests a description, and the planner on it, at random points. */
#ifndef TAUGEN_CHECK_CHECK_H
#define TAUGEN_CHECK_CHECK_H

#include "describe/description.h"

typedef struct {
    double energy; /* of the collision in GeV; 0 for a default above threshold, and for a decay */
    long count;    /* of points; 0 for the default */
    uint64_t seed;
    /* For a process, and else NULL: describes it anew with these legs in this order, summed over
       helicities. With one leg more than it has, it gets one more power of the strong coupling.
       Returns NULL if there is no such process. */
    Description *(*describe_real)(const void *context, int legs, const int *pdg);
    const void *context;
    bool limits; /* test the soft and collinear limits, however large the process is */
} CheckOptions;

/* Prints a report on standard output, and an error for each failure. True if all tests pass. */
bool check(const Description *description, const CheckOptions *options);

#endif
