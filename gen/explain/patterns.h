/* Which entries of each tau matrix can differ from zero. */
#ifndef TAUGEN_EXPLAIN_PATTERNS_H
#define TAUGEN_EXPLAIN_PATTERNS_H

#include "base/text.h"
#include "describe/description.h"

/* Writes a row for each insertion, named piece and whole line. Returns the operations that the
   description would take with nothing pruned: docs/method.md says how they are counted. */
double put_patterns(Text *text, const Description *description);

#endif
