/* Joins a line's decays to its production, in all the ways that MadGraph does. */
#ifndef TAUGEN_PROCESS_CHAINS_H
#define TAUGEN_PROCESS_CHAINS_H

#include "process/steps.h"

Processes channels_of(Enumeration *enumeration, ProcessLine *line);

#endif
