/* Wires with pairs of indices still to be summed, and that sum. */
#ifndef TAUGEN_DIRAC_NETWORK_H
#define TAUGEN_DIRAC_NETWORK_H

#include "dirac/wiring.h"

/* Each sum has two indices, which come after the outer ones. */
enum {
    MAX_SUMS = MAX_COUPLING_SLOTS + 3 * MAX_COLOUR_ATOMS / 2,
    MAX_PORTS = 2 * (OUTER_INDICES + 2 * MAX_SUMS),
};

typedef struct {
    uint8_t mate[MAX_PORTS];
} Wires;

typedef struct {
    Wires wires;
    uint8_t reps[OUTER_INDICES];
    Rep sums[MAX_SUMS]; /* of either index */
    int sum_count;
    WiringSum result; /* without the factor of network_result, so that terms cancel exactly */
} Network;

Network network_empty(void);
/* Returns the first of two new indices that are summed with each other; the second follows it. */
int network_add_sum(Network *network, Rep rep);
void network_link(Network *network, int port, int other);
/* Adds the wires as they are now, times a whole number, to the result. */
void network_resolve(Network *network, double weight);
WiringSum network_result(const Network *network);

#endif
