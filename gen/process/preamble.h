/* The names of an expanded process, and the declarations that stand above its diagrams. */
#ifndef TAUGEN_PROCESS_PREAMBLE_H
#define TAUGEN_PROCESS_PREAMBLE_H

#include "model/declare.h"
#include "process/line.h"

typedef struct {
    const Model *model;
    const Process *process;
    Map taken, couplings;
    const char *legs[MAX_LEGS];
    bool has_twins; /* some particle is several legs, which are told apart by their numbers */
    const char **propagators; /* by particle; NULL for those not used */
} Preamble;

Preamble *new_preamble(const Model *model, const Process *process);
/* The name, or one like it if it is taken. */
const char *fresh_name(Preamble *preamble, const char *wanted);
/* Asking for these names is what makes the preamble declare them. */
const char *coupling_name(Preamble *preamble, const Vertex *vertex);
const char *propagator_name(Preamble *preamble, const Particle *particle);

void put_preamble(Text *text, const Preamble *preamble, const Reach *reach);

#endif
