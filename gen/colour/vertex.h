/* The colour of legs and vertices, and of the current that a vertex makes. */
#ifndef TAUGEN_COLOUR_VERTEX_H
#define TAUGEN_COLOUR_VERTEX_H

#include "colour/algebra.h"
#include "structure/colour_product.h"

/* A tensor over the slots of a vertex. */
typedef struct VertexColour {
    FlowSum sum;
} VertexColour;

/* The product must fit the `reps`. Slot k of the result, which has reps[k], is slot order[k] of the
   product; NULL keeps the order. Equal results of one `known` are one object, and NULL stands for
   a plain delta or no colour. */
const VertexColour *vertex_colour_of(Map *known, const ColourProduct *product, int count,
                                     const Rep *reps, const int *order);
/* That delta, which also sets the label. */
VertexColour plain_vertex(int label, int count, const Rep *reps);

/* Joins a leg to the open index. */
const Colour *leg_colour(Colours *colours, int leg, Rep rep);
/* A vertex on `count` slots, where `reps` are those of what is plugged in. Slot `open` becomes the
   open index, and each other slot is contracted with the open index of its operand. */
const Colour *join_colours(Colours *colours, const VertexColour *vertex, int count, const Rep *reps,
                           const Colour *const *operands, int open);

#endif
