/* A process line, such as "e+ e- > t t~ g QCD=1 / h". */
#ifndef TAUGEN_PROCESS_LINE_H
#define TAUGEN_PROCESS_LINE_H

#include "model/model.h"

enum { UNLIMITED = 127 }; /* more than any tree has of an order, or of all orders weighted */

typedef struct {
    const Particle *legs[MAX_LEGS];
    int leg_count, incoming_count;
    LIST(const Particle *) forbidden; /* as internal lines, with their antiparticles */
    bool with_dormant;                /* dormant vertices take part too */
    bool limited;                     /* an order is named; if none is, the lowest is taken */
    int limits[MAX_ORDERS];           /* or -1 for an order that is not named */
} Process;

Process read_process(const Model *model, const char *line);
/* The line in its standard spelling. */
const char *process_text(const Model *model, const Process *process);
/* The leg's particle if it is incoming, and its antiparticle if it is outgoing. */
const Particle *inflow(const Process *process, int leg);

#endif
