/* The part of a model that a process depends on. It decides which of a card's entries matter. */
#ifndef TAUGEN_MODEL_REACH_H
#define TAUGEN_MODEL_REACH_H

#include "model/model.h"

/* All by index. For several processes, each is the union of theirs. */
typedef struct {
    bool *particles; /* the legs and lines of the diagrams */
    bool *vertices;  /* those of the diagrams, and of those that dormant vertices would add */
    bool *lines;     /* the particles of the internal lines */
    bool *used;      /* the vertices of the diagrams alone */
    bool is_whole;   /* every input counts as needed, whatever the rest says */
} Reach;

Reach new_reach(const Model *model);
/* Judges the card, and gives the notes and errors that concern only what a process uses. Later
   calls for the same model do nothing. */
void check_reach(const Model *model, const Reach *reach);

/* What a description needs of the parameters, each by index. */
typedef struct {
    bool *needed; /* the process depends on it */
    bool *kept;   /* the description may have it, whether it is needed or not */
    bool *carded; /* it is kept, with its card entry */
    Words zeros;  /* the entries that would change the process, were they not zero */
    LIST(const Particle *) unstable; /* whose complex masses the couplings depend on */
} Needs;

Needs needs_of(const Model *model, const Reach *reach);

#endif
