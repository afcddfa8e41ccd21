/* Gives a place in memory to every value that crosses from one part to another. */
#ifndef TAUGEN_SCHEDULE_MEMORY_H
#define TAUGEN_SCHEDULE_MEMORY_H

#include "schedule/statements.h"

/* Fills in the loads and stores of all parts, the setup's stores, and the sizes. `statements`
   finds a statement by its operation. */
void place_values(Schedule *schedule, const Statement *const *statements);

#endif
