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
    bool looped;     /* legs' polarisations may become the program's indices */
    long limit;      /* on the program's size, past which the build is abandoned */
    bool trial;      /* of the search, which leaves out slow steps that change every plan alike */
    bool bosonic;    /* there is no fermion: see tensor.h */
    LegSet mirrored; /* a fermion with one spin only, which by parity stands for both */
    long work;       /* done beside making operations */
    Complex *parameters;
    struct Factors *factors;
    struct Frame *frame;
    Colours colours;
    Map tensors, combinations;
    LIST(Real) terms[4][2]; /* of the sum being formed, by component and part */
} Build;

#endif
