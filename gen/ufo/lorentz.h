/* A Lorentz string in our notation: dot products, epsilons and spin chains. */
#ifndef TAUGEN_UFO_LORENTZ_H
#define TAUGEN_UFO_LORENTZ_H

#include "ufo/tensor.h"

/* The structure, or else its problem. Of two fermions of a vertex the second is the row. With four
   or more, the chains are Grassmann bilinears, with the signs that MadGraph gives them. */
Value lorentz_value(Translator *translator, UfoLegs *legs, const Datum *string);
/* A propagator's string may divide by its momentum. It is then lorentz_value() over this. */
Value lorentz_divisor(Translator *translator, UfoLegs *legs, const Datum *string);

#endif
