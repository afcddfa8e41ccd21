/* The net: a description cut into its smallest linear pieces. A fermion line falls apart into its
   two chiral halves here, which is where the zeros of the tau matrices come from: a half that
   vanishes has no node. A node is a sum of terms, and a term is a multilinear rule with one slot
   left open, so any term can be turned round to produce any of its slots. */
#ifndef TAUGEN_NET_NET_H
#define TAUGEN_NET_NET_H

#include "base/map.h"
#include "net/contraction.h"
#include "net/values.h"

typedef enum { KIND_SCALAR, KIND_VECTOR, KIND_ROW, KIND_COLUMN } Kind;

/* A row and a column with the same half contract with each other. */
typedef enum { HALF_LEFT, HALF_RIGHT } Half;

typedef enum {
    RULE_COPY,         /* two slots, up to RULE_FFV */
    RULE_LONGITUDINAL, /* p p, of a massive vector's propagator */
    RULE_SLASH,        /* row, column: the part of pi that keeps the chirality */
    RULE_MASS,         /* row, column: the part that flips it */
    RULE_CONJUGATE, /* two rows or two columns: the charge conjugate of the second, on the first */
    RULE_FFV,       /* row, vector, column */
    RULE_FFS,       /* row, scalar, column */
    RULE_CLOSE,     /* row, amplitude, column */
    RULE_VVV,
    RULE_VVS,
    RULE_VSS,
    RULE_SSS,
    RULE_VVVV, /* a.c b.d - a.d b.c */
    RULE_VVSS,
    RULE_SSSS,
    RULE_GENERAL, /* any other: NetTerm.general says what it is */
} Rule;

/* A product of expressions. Equal ones are one object, and NULL is one. */
typedef struct Weight {
    const Expr *expr;
    const struct Weight *rest;
    intptr_t strong; /* it is a coupling that carries colour */
} Weight;

typedef struct Node Node;

/* NetTerms are keys of maps, so they have no padding. */
typedef struct {
    const Node *slots[MAX_COUPLING_SLOTS]; /* NULL in the open one */
    const Weight *weight;
    const Propagator *propagator; /* whose denominator divides the term */
    const GeneralRule *general;
    const struct VertexColour *colour; /* NULL where colours are only joined */
    int32_t rule, open, sign;
    int32_t label; /* of an amplitude, for colour/labels.h */
} NetTerm;

typedef LIST(NetTerm) NetTerms;

typedef enum { ORIGIN_TERMS, ORIGIN_LEG, ORIGIN_UNIT, ORIGIN_PROBE } Origin;

struct Node {
    int id; /* operands have smaller ones */
    Kind kind;
    Half half;
    int piece; /* of a leg: its half, or its row if it is a tensor */
    Rep rep;
    LegSet legs;
    Origin origin;
    bool conserved;  /* a vector that is orthogonal to its momentum */
    bool complement; /* it is all the rest of the amplitude, as the named piece sees it */
    const char *name;
    NetTerms terms;
};

typedef struct {
    const Description *description;
    LIST(const Node *) nodes;
    Map known, weights, couplings, rules, colours;
    Values values;
    const Map *inherited; /* the sums known to the net that this one extends */
    Map texts; /* what a name stands for in the description's notation, by the name's address */
    long term_count;
    bool keeps_parity; /* couplings are real and the same for both chiralities; no widths */
} Net;

/* A net to try things in: it starts with the nodes of `base`, which it leaves as it is. */
Net *net_extending(const Net *base);

/* What the node holds, or is a part of, in the description's notation. */
const char *node_notation(const Net *net, const Node *node);

int slot_count(const NetTerm *term);
bool is_linear(Rule rule);
Kind dual_kind(Kind kind);
LegSet incoming_legs(const Description *description);
/* Whether the line that leads to these legs has an incoming one on either side. */
bool separates_beams(const Description *description, LegSet legs);
/* The propagator's width on the line that leads to these legs, or NULL. */
const Expr *width_at(const Description *description, const Propagator *propagator, LegSet legs);

const Weight *weight_times(Net *net, const Weight *weight, const Expr *expr, bool strong);
/* A node with no terms. */
const Node *source_node(Net *net, Node shape);
/* The sum of the terms, with common operands factored out, or NULL if there are none. The shape
   gives the kind, half, rep, legs and name. Equal sums are one node. */
const Node *sum_node(Net *net, Node shape, NetTerms terms);

#endif
