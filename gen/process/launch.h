/* What follows `launch` in a command file: answers to MadGraph's questions about a run. Most are
   about cuts and showers, but some change the parameters. */
#ifndef TAUGEN_PROCESS_LAUNCH_H
#define TAUGEN_PROCESS_LAUNCH_H

#include "process/script.h"

/* Adds the card and the inputs that the answers give to `options`, unless those have their own. */
void apply_launch(Script answers, ModelOptions *options);
/* The model of these options before any card, setting or freezing. */
const Model *load_plain_model(const ModelOptions *options);

#endif
