/* Multiplies out an expression of Lorentz and colour tensors. Only structures.c and the two halves
   of the expansion include this. */
#ifndef TAUGEN_DESCRIBE_EXPANSION_H
#define TAUGEN_DESCRIBE_EXPANSION_H

#include "describe/couplings.h"

enum { NO_PROJECTOR = 2 }; /* in SpinChain.right, while a chain is not closed */

typedef struct {
    RawTerm raw;
    SpinChain matrices; /* of the chain that is being read */
    int value_count;    /* factors in raw.value */
} Monomial;

typedef LIST(const Monomial *) Monomials;

/* The vertex itself, or one use of a named structure in it. Summed indices belong to one. */
typedef struct NameFrame {
    const Node *head;      /* the list of names that it gives, or NULL */
    const Node *arguments; /* what the caller puts for them; NULL if they are the vertex's slots */
    struct NameFrame *caller;
    int horizon; /* only the structures defined before this symbol can be used */
    Map indices;
} NameFrame;

typedef struct {
    Scope *scope;
    int slot_count;
    SlotKind slots[MAX_COUPLING_SLOTS];
    bool spin_known[MAX_COUPLING_SLOTS], role_known[MAX_COUPLING_SLOTS];
    LIST(const Node *) indices; /* the first use of each summed index */
    bool in_chain;
    int depth, work;
} Expander;

Monomials expand_node(Expander *expander, NameFrame *frame, const Node *node);
/* 1, to be filled in. */
Monomial *new_monomial(Expander *expander, Place place);
/* Counts a level of nesting, until `depth` is lowered again. */
void descend(Expander *expander, Place place);
_Noreturn void reject_size(Expander *expander, Place place);
/* Whether the node is a number that is written out with digits and i alone. */
bool is_literal(const Node *node);

/* The built-in tensors. */
Words tensor_names(void);
bool is_tensor_function(const char *name);
bool is_matrix_name(const char *name);
Monomials expand_function(Expander *expander, NameFrame *frame, const Node *name, const Node *list);
Monomials expand_matrix(Expander *expander, const Node *name);
/* The slot at one end of a chain. */
int chain_end(Expander *expander, NameFrame *frame, const Node *node, SlotKind role);
/* Where a name stands in a head, or -1. */
int head_position(const Node *head, const Node *node);
/* The name in an item of a head, without any `row` or `column` before it. */
const Node *head_name(const Node *item);

#endif
