/* What a description declares of a model: its parameters, couplings, propagators and legs. */
#ifndef TAUGEN_MODEL_DECLARE_H
#define TAUGEN_MODEL_DECLARE_H

#include "base/columns.h"
#include "model/model.h"

/* What of the model can change a process, by index. That includes the dormant vertices that would
   add a diagram, and the particles inside those diagrams. */
typedef struct {
    bool *particles, *vertices;
} Reach;

/* The formulae in a vertex's coupling. A value that stands twice in it is listed once. */
Words vertex_values(const Vertex *vertex);
/* What follows "coupling NAME =", with these in the place of its values. */
const char *coupling_text(const Vertex *vertex, const char *const *values);
/* What follows "propagator NAME" and "in NAME", from the second cell on. */
Cells propagator_cells(const Particle *particle);
Cells leg_cells(const Particle *particle);

/* The inputs, the rules for cards, and the derived values that `statements` names. */
void put_parameters(Text *text, const Model *model, const Reach *reach, const char *statements);

#endif
