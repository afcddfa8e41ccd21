/* Finds all tree diagrams of a step by the recursion of Berends and Giele. One leg is the root, and
   the others are joined, subset by subset, into ever larger off-shell particles. */
#ifndef TAUGEN_PROCESS_RECURSION_H
#define TAUGEN_PROCESS_RECURSION_H

#include "process/rules.h"
#include "process/tally.h"

typedef struct Offshoot Offshoot;

/* A vertex with an offshoot in each slot but the open one. */
typedef struct {
    const Vertex *vertex;
    Offshoot *slots[MAX_VERTEX_SLOTS];
    const char *const
        *values; /* to write in the place of the vertex's own, up to a NULL; or NULL */
} Branch;

/* The sum of the sub-diagrams that join some legs into one particle, which flows on towards the
   root. The same legs and particle have several only if the selection tells their tallies apart. */
struct Offshoot {
    int id; /* in Expansion.offshoots */
    LegSet legs;
    const Particle *particle;
    Tally tally;           /* the highest of its sub-diagrams */
    const char *suffix;    /* of its name, to tell it from such a sibling */
    LIST(Branch) branches; /* none for a leg; those that split the legs alike are adjacent */
    double count;          /* of sub-diagrams */
    bool windowed;         /* an s-channel that a single $ names */
    bool decays;           /* it is a decaying leg of a chain, with these helicities */
    unsigned helicities;
};
typedef LIST(Offshoot *) Offshoots;

typedef struct {
    const Counter *counter;
    int root;       /* a leg that starts a fermion line, if there is one; of a decay, the first */
    Offshoots tops; /* all the other legs, for each amplitude; none if there is no diagram */
    Offshoots offshoots; /* those that contribute, each after its parts, and the tops last */
    int weight;          /* the lowest weighted order, if the selection asks for that */
    bool too_large;      /* the search was given up */
} Expansion;

/* The step's decays are not looked at. */
Expansion find_diagrams(const Rulebook *book, const Process *step);
/* The same under another selection. */
Expansion find_selected(const Rulebook *book, const Process *step, const Selection *selection);
/* Adds the orders of one of the sub-diagrams to `powers`. */
void add_powers(const Model *model, const Offshoot *offshoot, int *powers);
_Noreturn void fail_too_large(void);

#endif
