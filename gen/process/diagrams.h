/* All diagrams of a channel: those of its steps, with each decay grafted onto its leg. */
#ifndef TAUGEN_PROCESS_DIAGRAMS_H
#define TAUGEN_PROCESS_DIAGRAMS_H

#include "process/recursion.h"

typedef struct {
    const Process *channel;
    Process flat;        /* its legs, in the order asked for */
    Expansion expansion; /* over those legs */
} Diagrams;

/* Sees the diagrams of each step, the production's first, before they are grafted. */
typedef struct {
    void (*visit)(void *context, const Process *step, Expansion *expansion);
    void *context;
} StepVisitor;

/* The channel's leg k, as `flattened` counts them, becomes leg positions[k]; with NULL it stays. */
Diagrams diagrams_of(const Rulebook *book, const Process *channel, const int *positions,
                     StepVisitor visitor);

#endif
