/* What is right by the manual, but is often not what the user meant. It is said where numbers or
   code are handed out. */
#ifndef TAUGEN_DESCRIBE_CAUTIONS_H
#define TAUGEN_DESCRIBE_CAUTIONS_H

#include "base/map.h"
#include "describe/description.h"

/* Shows each as a note of one line, unless `shown` has a note of its kind from another description.
   `shown` may be NULL. Fails if a massless particle decays. */
void show_cautions(const Description *description, Map *shown);

#endif
