/* What follows the latest token. A word that is not reserved is a keyword only by its place. */
#ifndef TAUGEN_SYNTAX_LOOKAHEAD_H
#define TAUGEN_SYNTAX_LOOKAHEAD_H

#include "syntax/parse_state.h"

bool equals_follows(const ParseState *state);
/* Whether a name and = follow, perhaps with a list of names in brackets between them. */
bool definition_follows(const ParseState *state);

#endif
