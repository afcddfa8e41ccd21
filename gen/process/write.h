/* Writes the diagrams of a process as a description that a person can read and edit. */
#ifndef TAUGEN_PROCESS_WRITE_H
#define TAUGEN_PROCESS_WRITE_H

#include "model/declare.h"
#include "process/recursion.h"

Text write_description(const Model *model, const Process *process, const Expansion *expansion,
                       const Reach *reach);

#endif
