/* The emitted code that deals with parameters: their defaults, names and card entries. */
#ifndef TAUGEN_EMIT_SETTINGS_H
#define TAUGEN_EMIT_SETTINGS_H

#include "describe/description.h"
#include "emit/fill.h"

void add_defaults(Filler *filler, const Description *description);
/* NAME_formulae_setup, which gives the values of all parameters and then the legs' masses. */
void add_formulae(Filler *filler, const Description *description);
/* These two come after every kernel, and after add_formulae. */
void add_names(Filler *filler, const Description *description);
void add_card_reader(Filler *filler, const Description *description);

#endif
