/* The words of --with, and what each adds. */
#ifndef TAUGEN_EMIT_EXTRAS_H
#define TAUGEN_EMIT_EXTRAS_H

#include "emit/emitter.h"

/* The words that users can give, with the bit of each. */
Words extra_words(void);
Extra extra_named(const char *word);
/* These extras, and all that they need. */
unsigned with_needs(unsigned extras);

/* The values of all parameters, if an extra needs them. This comes before the other two. */
void add_extra_formulae(Emitter *emitter);
/* The kernels of the emitter's extras, with their entry points. Not for a front. */
void add_extra_kernels(Emitter *emitter);
/* What rests on the parameters or on other entry points. Not for a library's kernel. */
void add_extra_services(Emitter *emitter);

#endif
