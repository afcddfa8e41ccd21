/* `taugen eval`: values at points from a file, or at random ones. */
#ifndef TAUGEN_CLI_EVAL_H
#define TAUGEN_CLI_EVAL_H

#include "cli/options.h"

void evaluate(const Description *description, const Options *options);
/* Only events tell their channels. Returns false, having printed nothing, if there are none. */
bool evaluate_library(Library *library, const Options *options);

#endif
