/* A model's particles. */
#ifndef TAUGEN_MODEL_PARTICLE_H
#define TAUGEN_MODEL_PARTICLE_H

#include "model/model.h"

/* Checks a `particle` statement. `dropped` is that of model/masses.h. */
void add_particle(Model *model, const Statement *statement, const Map *dropped);

#endif
