/* Which of a part's loads go into a temporary. Left alone, GCC reads memory again for each use if
   it tunes for AMD's processors, and two loads for every multiply-add are more than they can do. */
#ifndef TAUGEN_SCHEDULE_HOLDS_H
#define TAUGEN_SCHEDULE_HOLDS_H

#include "schedule/statements.h"

/* Gives each part its holds, once it has its loads. `statements` is by operation. */
void choose_holds(Schedule *schedule, const Statement *const *statements);

#endif
