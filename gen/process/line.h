/* A process line, such as "p p > t t~ j QED=0 / h, t > b w+ @1". */
#ifndef TAUGEN_PROCESS_LINE_H
#define TAUGEN_PROCESS_LINE_H

#include "process/step.h"
#include "process/tokens.h"

typedef struct {
    Particles choices;
    unsigned helicities;
} LegPattern;

typedef struct ProcessLine {
    Place place;
    LegPattern legs[MAX_LEGS];
    int leg_count, incoming_count;
    Selection selection; /* `lowest` if it names no order */
    LIST(struct ProcessLine *) decays;
    int number; /* the N of @N, or -1 */
} ProcessLine;

/* Reads all the tokens that are left. */
ProcessLine *read_process_line(const Vocabulary *vocabulary, Tokens *tokens);

#endif
