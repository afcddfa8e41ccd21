/* The options that choose a model and set its inputs, or those of a description. */
#ifndef TAUGEN_CLI_SETTINGS_H
#define TAUGEN_CLI_SETTINGS_H

#include "cli/arguments.h"
#include "model/model.h"

ModelOptions model_options(const Arguments *arguments);
/* A hand-written description, with the inputs and the widths that the options give. */
Description *describe_with_settings(const Source *source, const Arguments *arguments);
/* What `taugen model` prints. */
const char *model_listing(const Arguments *arguments);

#endif
