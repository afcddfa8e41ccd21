/* The command that the header of emitted code records. */
#ifndef TAUGEN_CLI_RECORD_H
#define TAUGEN_CLI_RECORD_H

#include "cli/arguments.h"

/* With the options that change the code, in a standard order. `file` is NULL with -p. */
const char *command_line(const Arguments *words, const char *file);

#endif
