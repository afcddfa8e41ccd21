/* Which operations get a statement of their own, and in which order. */
#ifndef TAUGEN_SCHEDULE_STATEMENTS_H
#define TAUGEN_SCHEDULE_STATEMENTS_H

#include "schedule/schedule.h"

/* Of these operations, those that cannot stand inside another's expression: the ones in `forced`,
   by operation, and those that are used twice, leave their block or would make a long line. */
IntList pick_statements(const Schedule *schedule, IntList operations, const bool *forced);
/* Reorders them so that values are used soon after they are made, while still in registers. */
IntList order_statements(const Schedule *schedule, IntList statements);

#endif
