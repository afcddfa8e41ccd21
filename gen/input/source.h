/* Descriptions, models and process lines, decoded into plain UTF-8. */
#ifndef TAUGEN_INPUT_SOURCE_H
#define TAUGEN_INPUT_SOURCE_H

#include "base/report.h"

/* Fails if the file cannot be read, is not text or is larger than MAX_FILE_BYTES. */
const Source *read_source(const char *path);
/* The same for bytes in memory, which messages call `name`. */
const Source *decode_source(const char *name, const void *bytes, size_t length);

#endif
