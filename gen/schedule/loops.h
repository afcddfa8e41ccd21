/* Rolls the blocks of a looped program into loops, and gives their values places in memory. */
#ifndef TAUGEN_SCHEDULE_LOOPS_H
#define TAUGEN_SCHEDULE_LOOPS_H

#include "schedule/shapes.h"

void roll_loops(Schedule *schedule, Shapes *shapes);

#endif
