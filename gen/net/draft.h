/* Sums of the net while they are put together: the terms that each kind of factor adds to them, and
   the signs of their fermions. */
#ifndef TAUGEN_NET_DRAFT_H
#define TAUGEN_NET_DRAFT_H

#include "net/net.h"

/* A lowered diagram: a node for each half of a spinor or each row of a tensor, or one node in [0].
   Its value times `sign` is the coefficient of its fermion legs, taken as anticommuting and in
   rising order. */
typedef struct {
    const Node *nodes[TENSOR_ROWS];
    LegSet legs, fermions;
    Kind kind;
    Rep rep;
    int sign;
    const char *name;
    bool tensor;
    bool bare; /* it ends in a vertex, and not in a propagator or a leg */
} Lowered;

/* A sum under construction. Its first term sets the shape and the sign. */
typedef struct {
    NetTerms terms[TENSOR_ROWS];
    Lowered shape;
    const char *name;
} Draft;

int piece_count(const Lowered *lowered);
const Lowered *finish_draft(Net *net, const Draft *draft);

/* Starts a term on the operands, of which one is NULL: settles the draft's shape, and the term's
   open slot and Fermi sign. Of `shape`, the kind and the flags count. */
NetTerm start_term(Draft *draft, Lowered shape, NetTerm term, const Lowered *const *operands,
                   int count);
/* Adds it to one piece of the draft, on the given pieces of its operands, unless one vanishes. */
void add_term(Draft *draft, int piece, Rep rep, NetTerm term, const Lowered *const *operands,
              const int *pieces);

/* A term of two slots, on each piece of the source. */
void add_copy(Draft *draft, const Lowered *source, NetTerm term);
void add_conjugate(Draft *draft, const Lowered *spinor, const Weight *weight);
/* A row and a column, or two currents, contracted to an amplitude. */
void add_product(Net *net, Draft *draft, const Lowered *a, const Lowered *b, const Weight *weight);
/* The operands fill the coupling's slots, but for one that is NULL. */
void add_coupling(Net *net, Draft *draft, const Coupling *coupling, const Lowered *const *operands,
                  const Weight *weight, bool colourless);
/* A propagator of net/numerators.h. */
void add_numerator(Net *net, Draft *draft, const Propagator *propagator, const Lowered *source,
                   const Weight *weight);

#endif
