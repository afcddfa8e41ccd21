/* --with helicities and --with selection: each helicity combination's share of |M|^2, and the
   choice of one combination and one colour flow for an unweighted event. */
#ifndef TAUGEN_EMIT_SHARES_H
#define TAUGEN_EMIT_SHARES_H

#include "emit/emitter.h"

void add_shares(Emitter *emitter);
/* The private routines that pick by weight, which --with powheg shares. */
void add_picking(Emitter *emitter);
void add_selection(Emitter *emitter);

#endif
