/* What the fuzz targets share. A refusal is a good outcome; a crash, leak or hang is not. */
#ifndef TAUGEN_FUZZ_HARNESS_H
#define TAUGEN_FUZZ_HARNESS_H

#include "describe/description.h"

#include <stddef.h>

/* Each target defines this. It may give up. The bytes are in the arena and end with a NUL. */
void fuzz(char *bytes, size_t size);
/* Describes text that taugen made itself, so a mistake in it is a crash. */
Description *describe_own(const Source *source);
/* For readers that take a path: a file with these bytes and no name of its own. */
const char *path_holding(const char *bytes, size_t size);

#endif
