/* A UFO model's parameters, as the statements `param`, `let` and `zero`. */
#ifndef TAUGEN_UFO_PARAMETERS_H
#define TAUGEN_UFO_PARAMETERS_H

#include "ufo/translator.h"
#include "ufo/value.h"

/* Writes them, and lets formulae use them. `restriction` is the x of a restrict_x.dat, or NULL. */
void put_ufo_parameters(Text *text, Translator *translator, const char *restriction);
/* A particle's "mass" or "width", which may have a problem. */
Value particle_parameter(Translator *translator, const UfoObject *particle, const char *field);
/* The name in the text of the free input with an entry such as "YUKAWA 5", or NULL. */
const char *input_with_entry(const Translator *translator, const char *entry);

#endif
