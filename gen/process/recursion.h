/* Finds all tree diagrams by the recursion of Berends and Giele. One leg is the root, and the
   others are joined, subset by subset, into ever larger off-shell particles. */
#ifndef TAUGEN_PROCESS_RECURSION_H
#define TAUGEN_PROCESS_RECURSION_H

#include "process/line.h"

/* What the limits count, a byte each: the powers of the orders, or one weighted sum of them. */
typedef uint64_t Cost;

typedef struct Wave Wave;

/* A vertex with a wave in each slot but the open one. */
typedef struct {
    const Vertex *vertex;
    const Wave *slots[MAX_VERTEX_SLOTS];
} Branch;

/* The sum of the sub-diagrams that join some legs into one particle, which flows on towards the
   root. The same legs and particle have several waves only if a limit tells their orders apart. */
struct Wave {
    int id; /* in Expansion.waves */
    LegSet legs;
    const Particle *particle;
    Cost cost;             /* the highest of its sub-diagrams */
    int separating_order;  /* the order in which it differs from such a sibling, or -1 */
    LIST(Branch) branches; /* none for a leg; those that split the legs alike are adjacent */
    double count;          /* of sub-diagrams */
};

typedef struct {
    int root;           /* a leg that starts a fermion line, if there is one */
    const Wave *top;    /* all the other legs; NULL if there is no diagram */
    LIST(Wave *) waves; /* those that contribute, each after its parts */
    int weight;         /* the lowest weighted order, if the process names no limit */
} Expansion;

Expansion find_diagrams(const Model *model, const Process *process);
int cost_of_order(Cost cost, int order);

#endif
