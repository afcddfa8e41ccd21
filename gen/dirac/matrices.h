/* Four-vectors, spinors and the Dirac matrices between them, in the chiral basis. */
#ifndef TAUGEN_DIRAC_MATRICES_H
#define TAUGEN_DIRAC_MATRICES_H

#include "dirac/number.h"

/* A row or column spinor, or a vector with its index up. */
typedef struct {
    Number at[4];
} Four;

/* The value of any wave. A tensor has a Four for each value of its first index, anything else has
   only the first, and a number is the first component of that. */
typedef struct {
    Four of[4];
} Field;

/* g^{mu mu} times a number. */
static inline Number with_metric(int mu, Number a) {
    return mu ? negative(a) : a;
}

Four four_of(const Real *components);
Four four_times(Number factor, Four four);
/* a + factor b */
Four four_plus(Four a, Number factor, const Four *b);
Four four_conjugate(Four four);

Number four_dot(const Four *a, const Four *b);
/* A row times a column. */
Number four_close(const Four *row, const Four *column);
/* a-slash times a column, or a row times a-slash. */
Four four_slashed(const Four *a, const Four *spinor, bool is_row);
/* The row that is the Dirac adjoint of a column. */
Four four_barred(const Four *column);
/* P_R or P_L on a row or a column. */
Four four_projected(Four spinor, bool right);
/* C row^T, or column^T C, with C = i gamma^2 gamma^0. */
Four four_charge_conjugate(const Four *spinor, bool is_row);
Number four_determinant(const Four *a, const Four *b, const Four *c, const Four *d);

/* Both indices of two tensors, contracted. */
Number tensor_dot(const Four *a, const Four *b);

#endif
