/* The Feynman rules on explicit components, in the chiral basis. */
#ifndef TAUGEN_DIRAC_RULES_H
#define TAUGEN_DIRAC_RULES_H

#include "dirac/traces.h"

/* A row or column spinor, a vector with its index up, or a number in the first place. */
typedef struct {
    long double _Complex at[4];
} Four;

typedef struct {
    Form form;
    long double _Complex right, left;
    int slot_count, open, partner; /* as in ColourVertex */
    Four momenta[MAX_SLOTS];       /* flowing in */
} VertexRule;

typedef struct {
    Spin spin;
    bool on_row, massless;
    long double mass, width;
    Four momentum; /* flowing from the sub-diagram into the propagator */
} PropagatorRule;

/* The spinor or polarisation of a leg with the physical momentum p. */
Four rule_external(const Leg *leg, long double mass, const long double *p, int helicity);
Four rule_propagator(const PropagatorRule *rule, const Four *wave);
/* What leaves by the open slot, whose entry of `slots` is not read; or the number if none is. */
Four rule_vertex(const VertexRule *rule, const Four *const *slots);
long double _Complex rule_dot(const Four *a, const Four *b);
long double _Complex rule_close(const Four *row, const Four *column);

#endif
