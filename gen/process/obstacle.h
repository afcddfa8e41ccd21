/* Says why a step has no diagram. */
#ifndef TAUGEN_PROCESS_OBSTACLE_H
#define TAUGEN_PROCESS_OBSTACLE_H

#include "process/recursion.h"

enum { FEW_ORDERS = 4 }; /* up to which messages name every order of a model */

/* Fails, naming the conservation law that it breaks, or what removed its last diagram. */
_Noreturn void fail_without_diagrams(const Rulebook *book, const Process *step);
/* The orders of one of the diagrams, as in "QCD=1 QED=2". */
const char *orders_text(const Model *model, const Offshoot *top);

#endif
