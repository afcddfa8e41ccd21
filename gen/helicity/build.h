/* What the planner's parts share while they write one scalar program. */
#ifndef TAUGEN_HELICITY_BUILD_H
#define TAUGEN_HELICITY_BUILD_H

#include "colour/algebra.h"
#include "helicity/request.h"
#include "net/net.h"
#include "scalar/pair.h"
#include "search/choices.h"

/* Which propagators take the gauge of k0. The last also has those that lead to two outgoing
   massless fermions. */
typedef enum { LINES_NONE, LINES_OF_GLUONS, LINES_OF_PAIRS_TOO } Lines;

/* What plan/findings.h knows of the amplitude. All zeros is nothing. */
typedef struct {
    LegSet free_legs; /* photons and gluons that may take the gauge of k0, in the beams' frame */
    Lines free_lines; /* the most that may then take it too */
    LegSet massless;  /* the legs with a spin and no mass */
    bool *survives;   /* by the set of those with positive helicity: whether anything is left */
} Findings;

/* The options of CHOICE_GAUGE. With the last, the free legs have helicities wherever they can. */
typedef enum { GAUGE_OF_POINT, GAUGE_OF_K0, GAUGE_OF_K0_BY_HELICITY, GAUGE_COUNT } Gauge;

typedef struct {
    const Description *description;
    const Request *request;
    Choices *choices;
    Program *program;
    bool looped; /* legs' polarisations may become the program's indices */
    long limit;  /* on the program's size, past which the build is abandoned */
    bool trial;  /* of the search, which leaves out slow steps that change every plan alike */
    bool sketch; /* a trial that only adds up its amplitudes' squares */
    Findings findings;
    Gauge gauge;
    Lines axial;
    bool bosonic;    /* there is no fermion: see tensor.h */
    LegSet mirrored; /* a leg with one spin only, which by parity stands for both */
    long work;       /* done beside making operations */
    Complex *parameters;
    struct Factors *factors;
    struct Frame *frame;
    Colours colours;
    Map tensors, combinations, currents;
    LIST(Real) terms[4][2]; /* of the sum being formed, by component and part */
} Build;

/* Completes a build whose members up to `findings` are set, and writes its parameters and momenta.
   Without a program, it gets a new one. */
void start_build(Build *build, const Net *net);

#endif
