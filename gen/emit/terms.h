/* --with terms: |M|^2 by squared order, in one pass. */
#ifndef TAUGEN_EMIT_TERMS_H
#define TAUGEN_EMIT_TERMS_H

#include "emit/emitter.h"

void add_terms(Emitter *emitter);
/* The constants that name the terms. */
void add_term_names(Emitter *emitter);

#endif
