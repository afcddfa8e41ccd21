/* Reads a vertex that is written out in Lorentz and colour tensors. docs/structures.md has the
   notation. */
#ifndef TAUGEN_DESCRIBE_STRUCTURES_H
#define TAUGEN_DESCRIBE_STRUCTURES_H

#include "describe/scope.h"

/* A `structure` statement. Its value is read only where it is used. */
void define_structure(Scope *scope, const Statement *statement);
/* Whether the node is more than a formula of parameters. */
bool holds_structure(const Scope *scope, const Node *node);

/* A vertex of particles with these spins and, unless `reps` is NULL, these colours as they flow in.
   A fermion slot is a row or a column as in the first term. */
Coupling *check_vertex(Scope *scope, const Node *value, const Spin *spins, const Rep *reps,
                       int count);
/* A vertex whose slots are named by the list `head`, and have the spins that their use shows. */
Coupling *check_headed_vertex(Scope *scope, const Node *head, const Node *value);

#endif
