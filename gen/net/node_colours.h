/* The colour of the net's nodes. */
#ifndef TAUGEN_NET_NODE_COLOURS_H
#define TAUGEN_NET_NODE_COLOURS_H

#include "colour/basis.h"
#include "colour/vertex.h"
#include "net/net.h"

/* The colour tensors that a term makes: one for each choice of an element from the basis of each
   operand, with the last operand's element counting fastest. */
ColourList term_colours(Colours *colours, const Node *node, const NetTerm *term,
                        const Basis *const *bases);
/* The span of all that a node makes. `bases` holds its operands', by node id. */
const Span *node_colours(Colours *colours, const Node *node, const Basis *const *bases, bool root);

#endif
