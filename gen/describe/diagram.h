/* Reads an expression of the syntax tree as a diagram. */
#ifndef TAUGEN_DESCRIBE_DIAGRAM_H
#define TAUGEN_DESCRIBE_DIAGRAM_H

#include "describe/term.h"

Use check_diagram(Graph *graph, const Node *node);

#endif
