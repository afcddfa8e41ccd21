/* `taugen emit`: from the emitter to the disk. */
#ifndef TAUGEN_CLI_DELIVER_H
#define TAUGEN_CLI_DELIVER_H

#include "cli/options.h"

/* Emits and writes the files, or compares them for --diff. False if they differ. */
bool deliver(const Description *description, const Options *options);
/* The same for all channels of a library. It removes the kernels that an earlier run left. */
bool deliver_library(Library *library, const Options *options);

#endif
