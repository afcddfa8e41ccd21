/* Writes out the net: every node, once for each polarisation and colour of its own legs for which
   it does not vanish. */
#ifndef TAUGEN_PLAN_STATES_H
#define TAUGEN_PLAN_STATES_H

#include "colour/basis.h"
#include "helicity/wave.h"
#include "plan/sums.h"

/* Three bits for each leg, the first leg's highest, so that they sort as people list them. */
typedef uint64_t Labels;

typedef struct {
    Labels labels;
    int colour;
    int part_count;
    const Part *parts;
    Part whole; /* as a vertex takes it */
} State;

typedef LIST(State) States; /* by rising labels, then colour */

typedef struct {
    States *states; /* by node id */
    const Basis **bases;
    int *sections; /* of the program, by node id; 0 for a node that is not needed */
    Waves waves[MAX_LEGS];
} Written;

Labels label_bits(int leg, int label);
int label_of(Labels labels, int leg);

/* Returns false if the program grew past Build.limit. A root's states have only their `whole`. */
bool write_net(Build *build, const Net *net, const Node *const *roots, int root_count,
               Written *written);

#endif
