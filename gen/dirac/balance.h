/* A point in doubles is on shell and conserves momentum only to rounding, and small invariants and
   cancellations between diagrams magnify both faults. So the evaluation moves to the nearest point
   that has neither. */
#ifndef TAUGEN_DIRAC_BALANCE_H
#define TAUGEN_DIRAC_BALANCE_H

#include "base/bounds.h"
#include "dirac/number.h"

/* Physical momenta, incoming legs first. */
typedef struct {
    int leg_count, incoming_count;
    Real masses[MAX_LEGS];
    Real of[MAX_LEGS][4];
} LegMomenta;

/* Finds the energies from the masses, and changes the other components by the least fractions of
   themselves that conserve momentum. What is small stays as exact as it was given, and what is zero
   stays zero. If no such point is near, only the energies change. */
void balance_momenta(LegMomenta *momenta);

#endif
