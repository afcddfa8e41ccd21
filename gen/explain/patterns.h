/* Which entries of each tau matrix can differ from zero. */
#ifndef TAUGEN_EXPLAIN_PATTERNS_H
#define TAUGEN_EXPLAIN_PATTERNS_H

#include "base/text.h"
#include "describe/description.h"

typedef unsigned Pattern; /* bit 4 * row + column of ((A, C), (B, D)) */

/* Row by row, with a letter for each entry in the pattern and a dot for each other. */
const char *pattern_text(Pattern pattern, const char *between_entries, const char *between_rows);
/* Of diagrams that are listed by their ids. A current has the entries of its open lines. */
const Pattern *composition_patterns(const Description *description, const Diagram *const *diagrams,
                                    int count);
/* Writes a row for each insertion, named piece and whole line. Returns the operations that the
   description would take with nothing pruned: docs/method.md says how they are counted. */
double put_patterns(Text *text, const Description *description);

#endif
