/* Any vertex, from its Lorentz structures, on explicit components. */
#ifndef TAUGEN_DIRAC_VERTEX_H
#define TAUGEN_DIRAC_VERTEX_H

#include "dirac/matrices.h"
#include "dirac/values.h"

enum { NO_SLOT = -1 };

typedef struct {
    Number value;
    const LorentzStructure *lorentz;
} WeightedStructure;

/* The terms of a coupling that have one colour, with their values. */
typedef struct {
    const Coupling *coupling;
    const ColourProduct *colour;
    LIST(WeightedStructure) structures;
} VertexRule;

typedef LIST(VertexRule) VertexRules;

/* What stands in the slots. Each field is laid out as in a Field. */
typedef struct {
    int open; /* or NO_SLOT */
    const Four *fields[MAX_COUPLING_SLOTS];
    Four momenta[MAX_COUPLING_SLOTS]; /* flowing in */
} VertexSlots;

VertexRules vertex_rules(const Coupling *coupling, Values *values);
/* Adds what leaves by the open slot, or the number if none is open. Its sign is that for fermions
   multiplied in the order of the slots. */
void vertex_add(const VertexRule *rule, const VertexSlots *slots, Field *result);

#endif
