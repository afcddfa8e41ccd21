/* What a description declares of a model: its parameters, couplings, propagators and legs. */
#ifndef TAUGEN_MODEL_DECLARE_H
#define TAUGEN_MODEL_DECLARE_H

#include "base/columns.h"
#include "model/reach.h"

/* The formulae in a vertex's coupling. A value that stands twice in it is listed once. */
Words vertex_values(const Vertex *vertex);
/* What follows "coupling NAME", with these in the place of its values. It starts with "=", or with
   a list of slots. */
const char *coupling_definition(const Vertex *vertex, const char *const *values);
/* What follows "propagator NAME" and "in NAME", from the second cell on. */
Cells propagator_cells(const Particle *particle);
/* What may follow those and changes no value, but lets `taugen draw` know the particle. */
const char *propagator_marks(const Particle *particle);
Cells leg_cells(const Particle *particle);

/* The inputs, the rules for cards, the derived values that `statements` names, and the scheme of
   widths. The inputs and their order depend on the reach alone. With NULL for `statements`, so do
   the derived values. It calls check_reach. */
void put_parameters(Text *text, const Model *model, const Reach *reach, const char *statements);

#endif
