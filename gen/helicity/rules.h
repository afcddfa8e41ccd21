/* The Lorentz and Dirac algebra of the net's rules. */
#ifndef TAUGEN_HELICITY_RULES_H
#define TAUGEN_HELICITY_RULES_H

#include "helicity/factor.h"
#include "helicity/tensor.h"

enum { MAX_RULE_ITEMS = 12 };

/* A term, with all that does not depend on the polarisations worked out. */
typedef struct {
    Build *build;
    const NetTerm *term;
    const Node *node;
    Half half;                       /* of the column in a fermion rule */
    LegSet legs[MAX_COUPLING_SLOTS]; /* behind each slot, the open one too */
    Scale factor;
    const Tensor *fixed[3]; /* momenta, or a part of pi */
    Complex mass;
    bool fewest_states[MAX_COUPLING_SLOTS]; /* the slot's operand has the fewest polarisations; set
                                               by the caller */
    Map contracted; /* of a general rule: what depends on only some of its slots */
} Vertex;

/* Whether the term, of this node, is one of those propagators. */
bool is_among(Lines lines, const Description *description, const Node *node, const NetTerm *term);
Vertex prepare_vertex(Build *build, const Node *node, const NetTerm *term);
/* The term for one tensor in each closed slot, as summands whose factor is Vertex.factor. */
int vertex_summands(Vertex *vertex, const Tensor *const *operands, Summand *summands);

#endif
