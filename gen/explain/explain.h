/* What `taugen plan` prints. */
#ifndef TAUGEN_EXPLAIN_EXPLAIN_H
#define TAUGEN_EXPLAIN_EXPLAIN_H

#include "helicity/request.h"

/* The compositions in order, their zeros and the operation counts. `detail` adds the zeros of each
   insertion and every node of the net, and `dump` adds those and the scalar program. */
const char *explain_plan(const Description *description, const Request *request, bool detail,
                         bool dump);

#endif
