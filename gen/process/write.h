/* Writes the diagrams of a process as a description that a person can read and edit. */
#ifndef TAUGEN_PROCESS_WRITE_H
#define TAUGEN_PROCESS_WRITE_H

#include "process/diagrams.h"
#include "process/preamble.h"

/* The .tau text, named after the channel. */
const Source *write_description(const Model *model, const Diagrams *diagrams, const Manner *manner);

#endif
