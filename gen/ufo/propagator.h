/* The propagators of a UFO model's propagators.py, and those of the Feynman gauge. */
#ifndef TAUGEN_UFO_PROPAGATOR_H
#define TAUGEN_UFO_PROPAGATOR_H

#include "ufo/translator.h"

/* As its text, the attributes that follow the particle's statement, which may be none. */
Value propagator_rules(Translator *translator, const UfoObject *particle, Value mass, Value width);

#endif
