/* `taugen eval` on a Les Houches event file. */
#ifndef TAUGEN_CLI_EVAL_EVENTS_H
#define TAUGEN_CLI_EVAL_EVENTS_H

#include "cli/options.h"
#include "input/points.h"

/* Reads on from where holds_events has stopped. One of description and library is NULL. */
void evaluate_events(const Description *description, Library *library, const Options *options,
                     Points *points);

#endif
