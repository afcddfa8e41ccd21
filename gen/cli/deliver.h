/* `taugen emit`: from the emitter to the disk. */
#ifndef TAUGEN_CLI_DELIVER_H
#define TAUGEN_CLI_DELIVER_H

#include "cli/options.h"

/* Emits and writes the files, or compares them for --diff. False if they differ. */
bool deliver(const Description *description, const Options *options);

#endif
