/* Turns blocks of one shape into a loop, with the smallest table that gives their addresses. */
#ifndef TAUGEN_SCHEDULE_TABLES_H
#define TAUGEN_SCHEDULE_TABLES_H

#include "schedule/shapes.h"

/* Adds one loop over the blocks, or several if one table would be too long. `stored` is scratch
   space, by operation. */
void add_loop(Schedule *schedule, const Shapes *shapes, IntList blocks, bool *stored);

#endif
