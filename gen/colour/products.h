/* Products of strings (T^a T^b ...)_ij, traces and epsilons, and how they contract in SU(3).

   All legs count as outgoing. A string runs from a triplet through its octets to an antitriplet,
   and a trace is a cycle of octets. A sextet is two triplets, and every product stands for its
   average over their exchange. An epsilon is where three strings end, and an epsilon-bar where
   three start. The two never stand in one product: they multiply out to deltas. */
#ifndef TAUGEN_COLOUR_PRODUCTS_H
#define TAUGEN_COLOUR_PRODUCTS_H

#include "colour/fraction.h"
#include "describe/description.h"

enum {
    COLOUR_N = 3,
    MAX_JUNCTIONS = 6,     /* epsilons in one product */
    OPEN_INDEX = MAX_LEGS, /* indices below it are the legs' */
    VERTEX_INDEX,          /* from here, the slots of a vertex that is being contracted */
    INDEX_COUNT = VERTEX_INDEX + MAX_COUPLING_SLOTS,
    TWIN = INDEX_COUNT,              /* a sextet's second triplet is its index plus this */
    EPSILON_POINT = 2 * INDEX_COUNT, /* from here, three for each epsilon */
    POINT_COUNT = EPSILON_POINT + 3 * MAX_JUNCTIONS,
    NO_INDEX = -1,
};

typedef struct {
    int8_t next[POINT_COUNT];
    int32_t epsilons; /* negative for epsilon-bars */
    int32_t label;    /* see labels.h */
} Flow;

typedef struct {
    Fraction weight;
    Flow flow;
} WeightedFlow;

_Static_assert(sizeof(WeightedFlow) == sizeof(Fraction) + POINT_COUNT + 2 * sizeof(int32_t),
               "flows are keys: no padding");

typedef LIST(WeightedFlow) FlowSum;
typedef LIST(FlowSum) FlowSums;

Flow empty_flow(void);
/* The point before this one on its string or trace, or NO_INDEX. */
int previous_point(const Flow *flow, int point);
/* A bit for each index that is a sextet or an antisextet. */
unsigned sextets_of(const Flow *flow);
/* Renames an index, with its twin, to one that is not in use. */
void move_index(Flow *flow, int from, int to);
void swap_points(Flow *flow, int a, int b);

/* Of two that have no index in common. */
FlowSum multiplied_flows(FlowSum a, FlowSum b);
/* The sum over two indices, of this representation and its conjugate in either order. */
FlowSum contracted_flows(FlowSum sum, Rep rep, int x, int y);

/* Brings it to the one form that all its equals have. Returns how many exchanges within its sextets
   leave it as it is, or 0 if it vanishes. */
int normalise_flow(WeightedFlow *term);
/* Normalised, with equal flows added up in the place of the first. */
FlowSum merged_flows(FlowSum sum);
/* Sums with this flow in them that vanish, as no tensor is antisymmetric in four triplets. */
FlowSums epsilon_relations(const Flow *flow);

#endif
