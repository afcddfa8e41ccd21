/* What the planner's parts share while they write one scalar program. */
#ifndef TAUGEN_HELICITY_BUILD_H
#define TAUGEN_HELICITY_BUILD_H

#include "colour/algebra.h"
#include "helicity/request.h"
#include "net/net.h"
#include "scalar/pair.h"
#include "search/choices.h"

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

/* Completes a build whose members up to `limit` are set, and writes its parameters and momenta.
   Without a program, it gets a new one. */
void start_build(Build *build, const Net *net);

#endif
