/* SU(3) colour as wires between fundamental indices, which are called ports. A triplet or an
   antitriplet has one port. An octet has two, which T^a joins, and a sextet two, which K6 joins.
   Every tensor is then a sum of products of deltas and epsilons between ports. */
#ifndef TAUGEN_DIRAC_WIRING_H
#define TAUGEN_DIRAC_WIRING_H

#include "describe/description.h"
#include "dirac/number.h"

/* Legs are indices, and so is the open end of a sub-diagram. Index k has the ports 2k and 2k + 1.
 */
enum { OPEN_INDEX = MAX_LEGS, OUTER_INDICES = MAX_LEGS + 1, NO_PORT = 255 };

/* One such product. Following `mate` leads round a delta in two steps, or round an epsilon in
   three, in the order of its indices. */
typedef struct {
    uint8_t reps[OUTER_INDICES]; /* with every leg taken as outgoing */
    uint8_t mate[2 * OUTER_INDICES];
} Wiring;

typedef struct {
    Wiring wiring;
    Real weight;
} WiringTerm;

typedef LIST(WiringTerm) WiringSum;

WiringTerm wiring_of_leg(int leg, Rep rep, bool incoming);
/* A vertex's colour, with a part in each slot but the open one, if any, where there is NULL. */
WiringSum wiring_of_vertex(const ColourProduct *product, const Wiring *const *parts, int count);
/* The sum over all colours of a times the conjugate of b. Neither has an open index. */
Real wiring_overlap(const Wiring *a, const Wiring *b);

#endif
