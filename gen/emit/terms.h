/* --with terms: |M|^2 by squared order, in one pass. */
#ifndef TAUGEN_EMIT_TERMS_H
#define TAUGEN_EMIT_TERMS_H

#include "emit/emitter.h"

void add_terms(Emitter *emitter);
/* The constants that name the terms. */
void add_term_names(Emitter *emitter);
/* Those of a description in its own order, or those of all a library's kernels. */
Words term_names(const Emitter *emitter);

#endif
