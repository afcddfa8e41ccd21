/* From a process line and a model to the text of a description. */
#ifndef TAUGEN_PROCESS_PROCESS_H
#define TAUGEN_PROCESS_PROCESS_H

#include "base/report.h"

/* All zeros is the Standard Model with its default values. */
typedef struct {
    const Source *model;            /* --model, or NULL */
    const char *massive, *massless; /* particles, separated by commas or blanks; or NULL */
    /* The path of a card whose values the text is to show, or NULL. Only `expand` needs it: the
       other commands apply their card to the description. */
    const char *card;
} ModelOptions;

/* The .tau text, named after the process. Fails if the process has no diagram, saying why. */
const Source *expand_process(const char *line, const ModelOptions *options);

#endif
