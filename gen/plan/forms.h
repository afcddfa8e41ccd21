/* Several sums over colours of the same two amplitudes. The products of their colour components are
   added up over all helicities first, and each sum is then one combination of those totals, so the
   colour matrices are applied once and not for each helicity. */
#ifndef TAUGEN_PLAN_FORMS_H
#define TAUGEN_PLAN_FORMS_H

#include "plan/rows.h"

typedef struct {
    ColourSum products;  /* their weights do not count */
    const double *plain; /* the sum with nothing between the amplitudes, by product */
    /* Those with -T_j . T_k between them, for j > k. NULL where colour conservation gives it. */
    const double *correlated[MAX_LEGS][MAX_LEGS];
} Forms;

/* weight Re(x conj(y)), for two vectors over the colour basis. */
typedef struct {
    Real weight;
    const Complex *x, *y;
} Pairing;

typedef LIST(Pairing) Pairings;

/* The values of all forms. */
typedef struct {
    Real plain;
    Real correlated[MAX_LEGS][MAX_LEGS]; /* symmetric */
} FormValues;

/* With the fewest products. They give the correlated sums only for up to three coloured legs. */
Forms plain_forms(Build *build, const Basis *basis);
Forms correlated_forms(Build *build, const Basis *basis);

/* For each product, its total over the pairings. */
Real *product_totals(Program *program, const Forms *forms, Pairings pairings);
FormValues form_values(Build *build, const Forms *forms, const Real *totals);

#endif
