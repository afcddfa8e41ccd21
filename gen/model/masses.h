/* Which fermions of a model are massless, given its defaults, --massive and --massless. */
#ifndef TAUGEN_MODEL_MASSES_H
#define TAUGEN_MODEL_MASSES_H

#include "base/map.h"
#include "model/model.h"
#include "syntax/tree.h"

/* Maps the name of each mass, width and Yukawa parameter that is to be zero to the `particle`
   statement that makes it so. */
Map dropped_parameters(Statements statements, const ModelOptions *options);
/* A particle's name without its +, - or ~. */
const char *name_stem(const char *name);

#endif
