/* What `taugen plan` prints. */
#ifndef TAUGEN_EXPLAIN_EXPLAIN_H
#define TAUGEN_EXPLAIN_EXPLAIN_H

#include "helicity/request.h"

/* The chosen order, the zero patterns and the operation counts; with `dump`, the scalar program. */
const char *explain_plan(const Description *description, const Request *request, bool dump);

#endif
