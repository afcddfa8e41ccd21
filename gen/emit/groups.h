/* --with all: the entry points that give every channel of a group at one point. */
#ifndef TAUGEN_EMIT_GROUPS_H
#define TAUGEN_EMIT_GROUPS_H

#include "emit/dispatch.h"

/* With a unit for each bundle of the catalogue. */
void add_group_entries(Emitter *emitter, const Unit *bundles);

#endif
