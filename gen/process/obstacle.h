/* Says why a process has no diagram, or lacks some. */
#ifndef TAUGEN_PROCESS_OBSTACLE_H
#define TAUGEN_PROCESS_OBSTACLE_H

#include "process/recursion.h"

/* Fails if the legs break a conservation law of the model. It is quick for any number of legs. */
void check_conservation(const Model *model, const Process *process);
/* Fails, naming the limit or the forbidden particles that removed the last diagram, if any did. */
_Noreturn void fail_without_diagrams(const Model *model, const Process *process);
/* Notes if gauge invariance calls for a vertex whose colour no model can express. */
void note_missing_contact(const Expansion *expansion);

#endif
