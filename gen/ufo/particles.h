/* A UFO model's particles, paired with their antiparticles and named as MadGraph names them. */
#ifndef TAUGEN_UFO_PARTICLES_H
#define TAUGEN_UFO_PARTICLES_H

#include "ufo/translator.h"
#include "ufo/value.h"

typedef struct UfoParticle {
    const UfoObject *source; /* that defines it or its antiparticle */
    const char *name;        /* in the text, once that is written */
    int pdg, spin, colour;   /* as UFO counts them */
    double charge;
    Value mass, width;
    struct UfoParticle *anti; /* may be itself */
    bool is_first;            /* of the two, in its statement */
    const char *problem;      /* why no process can have it, or NULL */
} UfoParticle;

/* Writes the statements, and returns the particle of each object, by its index. Ghosts, and in the
   unitary gauge Goldstone bosons, have NULL. */
UfoParticle **put_ufo_particles(Text *text, Translator *translator, bool own_names);

#endif
