/* A step is one production or one decay, with a definite particle on each leg. A channel is a step
   with further steps on the legs that decay. */
#ifndef TAUGEN_PROCESS_STEP_H
#define TAUGEN_PROCESS_STEP_H

#include "process/labels.h"

/* In the place of an order's index: the sum of all orders times their weights. */
enum { WEIGHTED = -1, UNLIMITED = 9999 };

typedef enum { AT_MOST, EXACTLY, ABOVE } Relation;

typedef struct {
    int order;
    bool squared; /* it limits the sum of the two diagrams' powers in each term of |M|^2 */
    Relation relation;
    int value;
} OrderLimit;

/* Which diagrams count. */
typedef struct {
    Particles forbidden;   /* as internal lines, with their antiparticles */
    Particles forbidden_s; /* as s-channels, flowing towards the final state */
    Particles windowed;    /* the same, but only near their peaks */
    Alternatives required; /* s-channels: all those of one alternative */
    LIST(OrderLimit) limits;
    bool lowest; /* only the lowest weighted order is taken, if it is no more than `weight` */
    int weight;
    int unnamed;       /* the limit on each order that `limits` does not name */
    bool by_terms;     /* |M|^2 is kept apart by the squared powers of the orders in `limits` */
    bool with_dormant; /* dormant vertices take part too */
} Selection;

typedef struct Process {
    const Particle *legs[MAX_LEGS];
    unsigned helicities[MAX_LEGS]; /* HELICITY_BITs, or 0 for all */
    int leg_count, incoming_count;
    const Selection *selection;
    const struct Counter *counter; /* of that selection */
    LegSet decaying;
    bool either_way; /* its line also has it with the beams exchanged */
    bool is_decay;   /* of a leg of another step */
    const struct Process *decays[MAX_LEGS];
    int id; /* the same in all channels that have this step */
} Process;

/* The leg's particle if it is incoming, and its antiparticle if it is outgoing. */
const Particle *inflow(const Process *process, int leg);
/* The legs of a channel as one step: each decaying leg is replaced by its products, in place. With
   `blocks`, the legs of each step get a number of their own there. */
Process flattened(const Process *process, int *blocks);
/* The number of a channel's legs. It may be above MAX_LEGS, which `flattened` does not allow. */
int flat_leg_count(const Process *process);
/* What |M|^2 is divided by for identical particles and identical decays. */
double symmetry_factor(const Process *process);

/* The channel in its standard spelling, and the same without what selects its diagrams. */
const char *process_text(const Model *model, const Process *process);
const char *legs_line(const Process *process);
const char *order_name(const Model *model, int order);

#endif
