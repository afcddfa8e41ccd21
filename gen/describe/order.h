/* One order for all that a file may write in any order, so that the same amplitude gives the same
   plan and the same code. Legs, outputs, named squares and the rows of a colour matrix keep theirs,
   since callers see it. */
#ifndef TAUGEN_DESCRIBE_ORDER_H
#define TAUGEN_DESCRIBE_ORDER_H

#include "describe/description.h"

/* Call it once, before a scheme of widths is applied. */
void put_in_order(Description *description);

#endif
