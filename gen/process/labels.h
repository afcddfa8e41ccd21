/* Names for several particles, such as p and l+. */
#ifndef TAUGEN_PROCESS_LABELS_H
#define TAUGEN_PROCESS_LABELS_H

#include "model/model.h"

typedef LIST(const Particle *) Particles;
/* One list, unless a label or a list of s-channels is written with |. */
typedef LIST(Particles) Alternatives;

typedef struct {
    const char *name;
    Alternatives members;
} Label;

/* What a process line can name. */
typedef struct {
    const Model *model;
    LIST(Label) labels;
} Vocabulary;

/* The model's particles and MadGraph's default labels, but for those that name a particle. Labels
   of an `earlier` model, unless that is NULL, are kept if this one has all their members. */
Vocabulary vocabulary_of(const Model *model, const Vocabulary *earlier);
/* In any letter case; NULL if there is none. */
const Label *find_label(const Vocabulary *vocabulary, const char *name);
void define_label(Vocabulary *vocabulary, Place place, const char *name, Alternatives members);

const Particle *particle_with_code(const Model *model, long pdg);
bool has_particle(Particles particles, const Particle *particle);
/* Unless it is there already. */
void add_particle_once(Particles *particles, const Particle *particle);

#endif
