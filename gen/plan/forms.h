/* Several sums over colours of the same two amplitudes. The products of their colour components are
   added up over all helicities first, and each sum is then one combination of those totals, so the
   colour matrices are applied once and not for each helicity. */
#ifndef TAUGEN_PLAN_FORMS_H
#define TAUGEN_PLAN_FORMS_H

#include "plan/rows.h"

typedef struct {
    ColourSum products;  /* their weights do not count */
    const double *plain; /* the sum with nothing between the amplitudes, by product */
    /* Those with -T_j . T_k between them, for j > k. Each is made when it is first needed. */
    const Basis *basis;
    const double *correlated[MAX_LEGS][MAX_LEGS];
} Forms;

/* weight Re(x conj(y)), for two vectors over the colour basis. */
typedef struct {
    Real weight;
    const Complex *x, *y;
} Pairing;

typedef LIST(Pairing) Pairings;

/* With the fewest products. They give the correlated sums only for up to three coloured legs. */
Forms plain_forms(Build *build, const Basis *basis);
Forms correlated_forms(Build *build, const Basis *basis);

/* For each product, its total over the pairings. */
Real *product_totals(Program *program, const Forms *forms, Pairings pairings);
Real plain_value(Program *program, const Forms *forms, const Real *totals);
/* Both give the sum with -T_j . T_k. The first is the cheaper where all pairs are wanted, and the
   second where only those with j are. */
Real correlated_value(Build *build, Forms *forms, const Real *totals, int j, int k);
Real spectator_value(Build *build, Forms *forms, const Real *totals, int j, int k);

#endif
