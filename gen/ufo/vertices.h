/* A UFO model's coupling orders, and its vertices with the couplings and structures that they use.
   What cannot be translated becomes a vertex that is marked as unsupported. */
#ifndef TAUGEN_UFO_VERTICES_H
#define TAUGEN_UFO_VERTICES_H

#include "ufo/particles.h"

/* `particles` are by the index of their objects. */
void put_ufo_vertices(Text *text, Translator *translator, UfoParticle *const *particles);

#endif
