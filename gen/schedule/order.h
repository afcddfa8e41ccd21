/* Orders the statements of one loop so that values are used while they are still in registers. */
#ifndef TAUGEN_SCHEDULE_ORDER_H
#define TAUGEN_SCHEDULE_ORDER_H

#include "schedule/statements.h"

Statements order_statements(Statements statements);

#endif
