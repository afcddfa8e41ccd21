/* A plan in outline: its compositions in order, in the description's notation, with the side that
   each starts from, the entries of tau that survive, and the cost. */
#ifndef TAUGEN_EXPLAIN_OUTLINE_H
#define TAUGEN_EXPLAIN_OUTLINE_H

#include "base/text.h"
#include "plan/plan.h"

/* `operations` is by section of the program. Unless `whole`, a long plan shows only its dearest
   steps. */
void put_outline(Text *text, const Description *description, const Plan *plan,
                 const long *operations, bool whole);

#endif
