/* A colour string in our notation. */
#ifndef TAUGEN_UFO_COLOUR_H
#define TAUGEN_UFO_COLOUR_H

#include "ufo/translator.h"
#include "ufo/value.h"

/* The product, or else its problem. `colours` are those of the outgoing legs: 1, 3, -3, 6, -6, 8.
 */
Value colour_value(Translator *translator, const int *colours, int legs, const Datum *string);

#endif
