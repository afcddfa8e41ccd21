/* What the planner's parts share while they write one scalar program. */
#ifndef TAUGEN_PLAN_BUILD_H
#define TAUGEN_PLAN_BUILD_H

#include "colour/algebra.h"
#include "plan/choices.h"
#include "plan/request.h"
#include "scalar/pair.h"

typedef struct {
    const Description *description;
    const Request *request;
    Choices *choices;
    Program *program;
    int chunk;  /* in a looped program, the most terms of a sum that one block adds */
    long limit; /* on the program's size, past which the build is abandoned */
    long work;  /* done beside making operations */
    Complex *parameters;
    struct Factors *factors;
    struct Frame *frame;
    Colours colours;
    Map tensors, combinations;
} Build;

#endif
