/* Finds in a vertex the shapes that have a rule of their own, in whatever order its slots stand and
   however its terms share them out. Those rules are no cheaper than the general one on their own,
   but the net knows more about them: which currents they conserve, and which sums they share. */
#ifndef TAUGEN_NET_SHAPES_H
#define TAUGEN_NET_SHAPES_H

#include "net/vertex_parts.h"

/* A letter for each slot of a rule that is one of the shapes. */
const char *shape_name(Rule rule);
/* Adds a part for each shape in the tidy polynomial, and returns what is left. */
Polynomial take_shapes(Net *net, VertexParts *parts, const VertexUse *use,
                       const ColourProduct *colour, Polynomial polynomial);
/* Uses the symmetries of a part's rule to put its slots in the order of their ranks, which are by
   the vertex's slot. Terms that differ only in how their vertices were written then look alike. */
VertexPart in_standard_order(VertexPart part, const int *ranks);

#endif
