/* Attributes: clauses in square brackets, whose words are therefore not reserved. */
#ifndef TAUGEN_SYNTAX_ATTRIBUTES_H
#define TAUGEN_SYNTAX_ATTRIBUTES_H

#include "syntax/parse_state.h"

/* Adds the attribute as a clause to a statement of this kind, or shows why it cannot. Every
   leg counts as STATEMENT_IN. */
Statement *add_attribute(ParseState *state, Statement *statement, StatementKind kind,
                         const Node *attribute);

#endif
