/* The order of a loop's statements. */
#ifndef TAUGEN_SCHEDULE_ORDER_H
#define TAUGEN_SCHEDULE_ORDER_H

#include "schedule/statements.h"

/* Reorders the statements within each section, so that those which read the same values come
   together and few results wait for their readers. */
void order_for_registers(const Schedule *schedule, Statements *by_loop, int loop_count);

#endif
