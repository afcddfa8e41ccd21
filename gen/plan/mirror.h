/* Parity. If all couplings are real and blind to chirality, flipping every spin gives the complex
   conjugate of the amplitude with the widths' signs reversed. So one fermion's spin can be fixed.
   Without widths that halves the work. With them, their sign becomes an index of the program, and
   all that comes before the first width is still computed only once. */
#ifndef TAUGEN_PLAN_MIRROR_H
#define TAUGEN_PLAN_MIRROR_H

#include "plan/build.h"

/* Sets Build.mirror_leg if that is allowed. The couplings must keep parity. */
void choose_mirror(Build *build);
/* After the legs' indices, so that sums take the terms that are free of it first. */
void add_mirror_index(Build *build);
/* A function of the widths, conjugated where their sign is reversed. */
Complex mirrored(Build *build, Complex value);
/* What |M|^2 is multiplied by, to stand for the spin that is left out. */
Real mirror_weight(Build *build);

#endif
