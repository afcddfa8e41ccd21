/* From a vertex as data to rules of the net. Its terms are added up for each colour, the shapes
   that have a rule of their own are taken out, and the rest becomes a general rule for each choice
   of the fermions' halves and the tensors' rows. */
#ifndef TAUGEN_NET_VERTEX_PARTS_H
#define TAUGEN_NET_VERTEX_PARTS_H

#include "net/net.h"

/* All that a term of the net needs, but for its operands. */
typedef struct {
    Rule rule;
    const GeneralRule *general;
    const Expr *value; /* NULL for 1 */
    int sign;          /* with the fermions in the order of the rule's slots */
    const ColourProduct *colour;
    int order[MAX_COUPLING_SLOTS];  /* the vertex's slot for each of the rule's */
    int pieces[MAX_COUPLING_SLOTS]; /* the half or the row in each of the rule's slots */
} VertexPart;

typedef LIST(VertexPart) VertexParts;

/* A vertex, or a propagator's numerator, where it is used. */
typedef struct {
    const char *name;
    int slot_count;
    const SlotKind *kinds;
    int open;
    /* The slots that hold a vector orthogonal to its momentum, or such a tensor with no trace. */
    unsigned conserved;
} VertexUse;

/* These also note in the net if the vertex breaks parity. */
VertexParts vertex_parts(Net *net, const Coupling *coupling, int open, unsigned conserved);
/* For a polynomial without colour that is already symmetric in an open tensor. */
VertexParts polynomial_parts(Net *net, const VertexUse *use, Polynomial polynomial);

#endif
