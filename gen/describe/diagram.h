/* Reads an expression of the syntax tree as a diagram. */
#ifndef TAUGEN_DESCRIBE_DIAGRAM_H
#define TAUGEN_DESCRIBE_DIAGRAM_H

#include "describe/term.h"

/* Whether the node holds nothing but numbers, parameters and their functions. */
bool is_number(Scope *scope, const Node *node);
Use check_diagram(Graph *graph, const Node *node);

#endif
