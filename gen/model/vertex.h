/* A model's vertices. One of the nine short forms, with a colour that the particles imply, stays
   such a form. Any other vertex is general: it has a Coupling. */
#ifndef TAUGEN_MODEL_VERTEX_H
#define TAUGEN_MODEL_VERTEX_H

#include "model/model.h"

/* Checks a `vertex` statement, and adds the vertex and any implied Hermitian conjugate. */
void add_vertex(Model *model, const Statement *statement);

/* From short_form.c. The first gives the form that the spins imply, or FORM_GENERAL. */
Form implied_form(const Vertex *vertex);
void read_strengths(Scope *scope, Vertex *vertex);
/* Sets the form and the colour, if the vertex has a short form. */
bool take_short_form(Vertex *vertex);
void check_short_symmetry(Scope *scope, const Vertex *vertex);
/* Turns a copy of the vertex, whose slots already hold the antiparticles, into its conjugate. */
void conjugate_strengths(Scope *scope, Vertex *mirror);
void check_short_hermitian(Model *model, const Vertex *vertex, const Vertex *mirror);

/* From general.c. The structure that the particles imply for a vertex with only a strength. */
const Node *implied_structure(Scope *scope, const Vertex *vertex);
/* With the vertex's slots in their order. It is worked out at the first call. */
const Coupling *coupling_of(const Vertex *vertex);
void check_general_symmetry(Model *model, const Vertex *vertex);
void check_general_hermitian(Model *model, const Vertex *vertex, const Vertex *mirror);

/* These fail, if the model has marked the vertex or particle as unsupported. */
void require_vertex(const Vertex *vertex);
void require_particle(const Particle *particle);

#endif
