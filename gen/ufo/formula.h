/* The value strings of a UFO model. The functions that all models share are built in, and the
   others are taken from function_library.py. */
#ifndef TAUGEN_UFO_FORMULA_H
#define TAUGEN_UFO_FORMULA_H

#include "ufo/translator.h"
#include "ufo/value.h"

/* Within an attempt. */
Value formula_value(Translator *translator, const Py *tree);
/* The value of a string or a number, or else its problem. */
Value datum_value(Translator *translator, const Datum *datum);

#endif
