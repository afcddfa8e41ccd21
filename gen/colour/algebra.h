/* Exact SU(3) colour tensors, as sums of products of strings (T^a T^b ...)_ij and traces. */
#ifndef TAUGEN_COLOUR_ALGEBRA_H
#define TAUGEN_COLOUR_ALGEBRA_H

#include "base/map.h"
#include "colour/fraction.h"
#include "describe/reps.h"

enum {
    COLOUR_N = 3,
    OPEN_INDEX = MAX_LEGS, /* indices below it are the legs' */
    VERTEX_INDEX,          /* and four more: the slots of a vertex that is being contracted */
    INDEX_COUNT = VERTEX_INDEX + 4,
    NO_INDEX = -1,
};

/* One product. A string runs from a triplet index through its octets to an antitriplet index; a
   trace is a cycle of octets. All legs count as outgoing. */
typedef struct {
    int8_t next[INDEX_COUNT];
    int8_t unused;
    int32_t label; /* the row of a description's own colour matrix */
} Flow;

_Static_assert(sizeof(Flow) == INDEX_COUNT + 1 + sizeof(int32_t), "a Flow is a key: no padding");

typedef struct {
    Fraction weight;
    int64_t flow; /* in Colours.flows */
} FlowTerm;

/* Equal tensors are one object. */
typedef struct {
    int id, count;
    const FlowTerm *terms; /* by rising flow */
} Colour;

typedef enum {
    JOIN_DELTA,
    JOIN_T,
    JOIN_F,
    JOIN_FF,    /* -f^abe f^cde */
    JOIN_LABEL, /* JOIN_LABEL + k: a delta that also sets the label to k */
} ColourJoin;

typedef struct {
    LIST(Flow) flows;
    Map flow_ids, tensors, products, bases, spans;
    int tensor_count;
    long work; /* products formed, for the search's budget */
} Colours;

int flow_id(Colours *colours, const Flow *flow);
/* The sum of the terms, which are sorted and merged in place. */
const Colour *colour_sum(Colours *colours, FlowTerm *terms, int count);
/* Joins a leg to the open index. */
const Colour *leg_colour(Colours *colours, int leg, Rep rep);
/* A vertex on `count` slots, where `reps` are those of what is plugged in. Slot `open` becomes the
   open index, and each other slot is contracted with the open index of its operand. */
const Colour *vertex_colour(Colours *colours, int join, int count, const Rep *reps,
                            const Colour *const *operands, int open);
/* The sum over colours of a times the conjugate of b, labels aside. */
Fraction flow_overlap(const Flow *a, const Flow *b);

#endif
