/* Notes on what a model allows, but its author is unlikely to mean. */
#ifndef TAUGEN_MODEL_REMARKS_H
#define TAUGEN_MODEL_REMARKS_H

#include "model/model.h"

/* A mass that an option has changed, while a Yukawa mass that is needed has not followed it. */
void note_lone_masses(const Model *model, const bool *needed);
/* A card's mass or width for one of these particles, whose own has no card entry and differs. */
void note_unread_masses(const Model *model, const bool *particles, const bool *lines);
/* A used vertex of a photon or gluon whose sign contradicts a particle's charge or colour. */
void note_gauge_signs(const Model *model, const bool *used);

#endif
