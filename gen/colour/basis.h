/* A current's colour basis: as few of the tensors that its terms make as will span them all. */
#ifndef TAUGEN_COLOUR_BASIS_H
#define TAUGEN_COLOUR_BASIS_H

#include "colour/algebra.h"

/* Equal bases are one object. */
typedef struct {
    int count;
    const Colour *const *elements;
} Basis;

typedef struct {
    int element;
    double weight;
} Coordinate;

typedef LIST(Coordinate) Coordinates;
typedef LIST(const Colour *) ColourList;

typedef struct {
    const Basis *basis;
    Map coordinates; /* from a tensor's id */
} Span;

/* With `prefer_flows`, the basis is of single flows if that makes it no larger. If it would, and
   with Colours.anchors, the coordinates are the weights of the flows in which the last two coloured
   legs are neighbours, where those serve. The list is sorted in place. */
const Span *span_of(Colours *colours, ColourList tensors, bool prefer_flows);
/* Of one of the tensors that the span was made from. */
const Coordinates *coordinates_of(const Span *span, const Colour *tensor);

#endif
