/* Which fermions of a model are massless, given its defaults, --massive and --massless. */
#ifndef TAUGEN_MODEL_MASSES_H
#define TAUGEN_MODEL_MASSES_H

#include "base/map.h"
#include "model/model.h"
#include "model/standard.h"

/* Maps the name of each mass, width and Yukawa parameter that is to be zero to the `particle`
   statement that makes it so. */
Map dropped_parameters(Statements statements, const Standard *base, const ModelOptions *options);
/* Whether the node, which may be NULL, is such a name. */
bool is_dropped(const Map *dropped, const Node *node);
/* A particle's name without its last +, - or ~, and with _ for what no identifier has. */
const char *name_stem(const char *name);

#endif
