/* The amplitude as a plan computes it, written as diagrams again, so that it can be shown in the
   description's notation. Each chain among them is one composition: a spinor and one factor, two
   spinors about an open insertion, or two spinors that are joined. */
#ifndef TAUGEN_EXPLAIN_COMPOSITIONS_H
#define TAUGEN_EXPLAIN_COMPOSITIONS_H

#include "plan/plan.h"

typedef LIST(const Diagram *) Diagrams;

typedef struct {
    LIST(Diagram *) diagrams; /* by id; equal ones are one object. Not all of them are used. */
    LIST(const char *) hints; /* by id: a name for one that has none, or NULL */
    Diagrams joins;           /* the amplitude is their sum */
} Compositions;

Compositions find_compositions(const Description *description, const Plan *plan);

#endif
