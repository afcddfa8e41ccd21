/* From a process line and a model to the text of a description. */
#ifndef TAUGEN_PROCESS_PROCESS_H
#define TAUGEN_PROCESS_PROCESS_H

#include "model/model.h"

/* The .tau text, named after the process. Fails if the process has no diagram, saying why. */
const Source *expand_process(const char *line, const ModelOptions *options);

#endif
