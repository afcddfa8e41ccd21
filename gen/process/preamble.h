/* The names of an expanded process, and the declarations that stand above its diagrams. */
#ifndef TAUGEN_PROCESS_PREAMBLE_H
#define TAUGEN_PROCESS_PREAMBLE_H

#include "model/declare.h"
#include "process/recursion.h"

/* How a channel is written, beyond its diagrams. */
typedef struct {
    const Reach *reach;
    double window;   /* in widths, of the cut that a single $ asks for; 0 for none */
    bool all_lets;   /* every derived value that the reach needs, and not just those named */
    Words own_names; /* that `own_inputs` defines, for the values of branches */
    const char *own_inputs;
} Manner;

/* A coupling or a propagator that has been asked for. */
typedef struct {
    int rank; /* its vertex's or particle's index */
    Cells cells;
} Declaration;
typedef LIST(Declaration) Declarations;

typedef struct {
    const Model *model;
    const Process *process;
    const Manner *manner;
    Map taken, declared;
    const char *legs[MAX_LEGS];
    bool has_twins; /* some particle is several legs, which are told apart by their numbers */
    Declarations couplings, propagators;
} Preamble;

Preamble *new_preamble(const Model *model, const Process *process, const Manner *manner);
/* The name, or one like it if it is taken. */
const char *fresh_name(Preamble *preamble, const char *wanted);
/* Asking for these names is what makes the preamble declare them. */
const char *coupling_name(Preamble *preamble, const Branch *branch);
const char *propagator_name(Preamble *preamble, const Offshoot *offshoot);
void put_preamble(Text *text, Preamble *preamble);

#endif
