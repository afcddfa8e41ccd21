/* A description as a list of steps between waves. A wave is the coefficient of one colour
   structure in one sub-diagram: a Field for each helicity of its own legs.
   Colour and fermion signs are settled here, once for all points. */
#ifndef TAUGEN_DIRAC_RECIPE_H
#define TAUGEN_DIRAC_RECIPE_H

#include "dirac/vertex.h"

enum { NO_WAVE = -1 };

typedef enum {
    STEP_LEG,
    STEP_COPY,
    STEP_PROPAGATE,
    STEP_CONJUGATE,
    STEP_VERTEX,
    STEP_VECTOR_DOT,
    STEP_TENSOR_DOT,
    STEP_CLOSE, /* a row times a column, or a product of two scalars */
} StepKind;

typedef struct {
    int wave;
    Number weight;
} Target;

/* Its result, times each target's weight, is added to that target. */
typedef struct {
    StepKind kind;
    int leg;
    const Propagator *propagator;
    bool on_row;   /* the propagator or the conjugation acts on a row */
    bool coloured; /* what it acts on is no singlet */
    const VertexRule *rule;
    int slot_count, open;
    int inputs[MAX_COUPLING_SLOTS];
    LIST(Target) targets;
} RecipeStep;

typedef struct {
    LIST(LegSet) waves; /* the legs of each */
    LIST(RecipeStep) steps;
    int basis_size;  /* the colour structures of all amplitudes together */
    int *amplitudes; /* [amplitude][structure]: a wave, or NO_WAVE */
    Real **overlaps; /* [j][k] for k <= j: structure j times the conjugate of k, summed */
} Recipe;

Recipe dirac_recipe(const Description *description, Values *values);

#endif
