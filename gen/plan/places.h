/* Where the results of GOAL_CORRELATIONS and GOAL_DIPOLES stand. Result 0 is |M|^2, and all others
   are normalised like it. Each place is -1 for an entry that is always zero. The tensors are
   symmetric, have upper indices, and have no time components in the frame of the point. */
#ifndef TAUGEN_PLAN_PLACES_H
#define TAUGEN_PLAN_PLACES_H

#include "describe/description.h"

enum { TENSOR_ENTRIES = 6 }; /* xx, xy, yy, xz, yz, zz */

LegSet coloured_legs(const Description *description);
/* Gluons and photons. */
LegSet massless_vectors(const Description *description);

/* In both goals: -<T_j . T_k>, for j other than k. */
int colour_place(const Description *description, int j, int k);
/* In GOAL_CORRELATIONS: the spin correlation of the massless vector j. */
int spin_place(const Description *description, int j, int mu, int nu);
/* In GOAL_DIPOLES: that of the gluon j, with -T_j . T_k inside. */
int dipole_place(const Description *description, int j, int k, int mu, int nu);

#endif
