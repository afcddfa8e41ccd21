/* The paper's tau and pi matrices.

   Every A, B, C, D of its appendix is an entry of L(p1) chi R(p2), where chi is the insertion and
   L and R are the spinors' parts that do not depend on the mass. The 4 x 4 matrix falls into 2 x 2
   blocks, indexed by
       half 0:  (lambda = -, times 1) and (lambda = +, times M)
       half 1:  (lambda = +, times 1) and (lambda = -, times M)
   for its columns, and with the halves exchanged for its rows. A vector insertion fills two blocks
   and a scalar the other two, one for each chiral coupling.

   Since R(p) pi(p) L(p) = p.k0 (p-slash + mu), the planner by default leaves out the R and L
   between two insertions, and with them the division by p.k0. */
#ifndef TAUGEN_HELICITY_TAU_H
#define TAUGEN_HELICITY_TAU_H

#include "helicity/tensor.h"

/* The momentum at one end of a tau: a leg's own, or an internal one along the arrow. `legs` are
   those beyond that end. */
const Tensor *end_momentum(Build *build, LegSet legs, bool row);
/* L, for the block that takes a row of this half. */
const Tensor *tau_left(Build *build, Half half, const Tensor *momentum);
/* R, for the block that takes a column of this half. */
const Tensor *tau_right(Build *build, Half half, const Tensor *momentum);
/* One block of an insertion's tau, without the coupling. `vector` is NULL for a scalar. */
const Tensor *tau_block(Build *build, const Tensor *vector, Half column_half,
                        const Tensor *row_momentum, const Tensor *column_momentum);
/* Where a block's row or column stands in the paper's 4 x 4 matrix ((A, C), (B, D)). */
int tau_index(Half column_half, int component);

#endif
