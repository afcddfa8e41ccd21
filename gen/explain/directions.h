/* Which way a plan passes through each vertex and propagator. The net has lost the description's
   names, so these are known by how they divide the legs. */
#ifndef TAUGEN_EXPLAIN_DIRECTIONS_H
#define TAUGEN_EXPLAIN_DIRECTIONS_H

#include "base/map.h"
#include "plan/plan.h"

/* The legs beyond one slot of a vertex. */
typedef struct {
    LegSet legs;
    bool scalar; /* the slot is a scalar's */
} Side;

typedef struct {
    Map vertices, propagators;
} Directions;

Directions find_directions(const Description *description, const Plan *plan);
/* A bit for each slot that the plan computes from the others. None if the vertex is pruned. */
unsigned computed_slots(const Directions *directions, const Side *sides, int count);
/* Whether the plan applies the propagator to a piece that holds these legs. NULL stands for
   charge conjugation. */
bool is_applied(const Directions *directions, const Propagator *propagator, LegSet legs);

#endif
