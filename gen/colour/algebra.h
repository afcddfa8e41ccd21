/* Exact SU(3) colour tensors over the legs and one open index, as sums of flows. */
#ifndef TAUGEN_COLOUR_ALGEBRA_H
#define TAUGEN_COLOUR_ALGEBRA_H

#include "base/map.h"
#include "colour/products.h"

typedef struct {
    Fraction weight;
    int64_t flow; /* in Colours.flows */
} FlowTerm;

/* Equal tensors are one object. */
typedef struct {
    int id, count;
    const FlowTerm *terms; /* by rising flow */
} Colour;

typedef struct {
    LIST(Flow) flows;
    Map flow_ids, tensors, products, bases, spans, overlaps;
    int tensor_count;
    /* Bases use the relations among epsilons. An amplitude then lacks some of its flows. */
    bool fewest;
    bool anchors; /* bases may be of sums of tensors: see basis.h */
    long work;    /* products formed, for the search's budget */
} Colours;

/* The sum of the terms, which are sorted and merged in place. */
const Colour *colour_sum(Colours *colours, FlowTerm *terms, int count);
const Colour *colour_of(Colours *colours, FlowSum sum);
FlowSum flows_in(const Colours *colours, const Colour *colour);

#endif
