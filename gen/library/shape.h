/* A step's diagrams with the names of the particles and the values of the couplings taken out.
   Steps of one shape can run on one kernel. */
#ifndef TAUGEN_LIBRARY_SHAPE_H
#define TAUGEN_LIBRARY_SHAPE_H

#include "process/recursion.h"

typedef struct {
    int id, count;
    const int *values; /* of each branch in the order of `walk`, in Shapes.values */
} Filling;

typedef struct {
    int id;                 /* equal for equal shapes */
    int order[MAX_LEGS];    /* the shape's leg k is the step's leg order[k] */
    const Filling *filling; /* equal ones are one object */
} Shape;

typedef struct {
    const Rulebook *book;
    bool ordered_beams;
    const Shape **of_step;
    int *particle_kinds;
    struct VertexKind *vertex_kinds;
    Map kinds, value_numbers, shapes, fillings;
    Map varying;  /* the names of the strong coupling and of all that follows from it */
    Words values; /* the formulae */
} Shapes;

typedef LIST(Branch *) Branches;

Shapes *new_shapes(const Rulebook *book, int step_count, bool ordered_beams);
const Shape *shape_of(Shapes *shapes, const Process *step);
/* The step with its legs, and their decays, in this order. */
Process reordered(const Process *step, const int *order);
/* The branches of a step whose legs are in the order of its shape, in an order that the shape
   fixes. */
Branches walk(const Shapes *shapes, const Expansion *expansion);
/* How many of a filling's values a branch of this vertex has. */
int value_count(const Shapes *shapes, const Vertex *vertex);

#endif
