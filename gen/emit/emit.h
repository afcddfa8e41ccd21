/* The emitters: the source files that hold a description's kernels and their entry points. */
#ifndef TAUGEN_EMIT_EMIT_H
#define TAUGEN_EMIT_EMIT_H

#include "helicity/request.h"

/* How every file that is written starts, after its comment sign. */
#define SIGNATURE "Written by taugen from "

/* The optional entry points: the words of --with. */
typedef enum {
    WITH_PARAMETERS = 1 << 0,
    WITH_CARD = 1 << 1,
    WITH_ALPHAS = 1 << 2,
    WITH_AMPLITUDES = 1 << 3,
    WITH_FLOWS = 1 << 4,
    WITH_MADGRAPH = 1 << 5,
    WITH_FORMULAE = 1 << 6, /* the values of all parameters, for other extras */
    WITH_LEGS = 1 << 7,     /* the legs' codes, masses and divisors, likewise */
    WITH_ALL = 1 << 8,
    WITH_TERMS = 1 << 9,
    WITH_CORRELATIONS = 1 << 10,
    WITH_DIPOLES = 1 << 11,
    WITH_SHARES = 1 << 12,
    WITH_PICKING = 1 << 13,
    WITH_SELECTION = 1 << 14,
    WITH_POWHEG = 1 << 15,
    WITH_PYTHON = 1 << 16,
    WITH_SELFTEST = 1 << 17,
} Extra;

typedef enum { LANGUAGE_FORTRAN, LANGUAGE_C } Language;

typedef struct {
    const char *name; /* a letter, then at most 39 letters, digits and underscores */
    Language language;
    unsigned extras;      /* Extra bits, with all that they need */
    LegSet given_vectors; /* --vectors: the legs whose polarisation NAME_me2_vectors takes */
    const char *command;  /* that writes the same files again */
} EmitOptions;

typedef struct {
    const char *name; /* without a folder */
    const char *text;
} EmittedFile;

typedef LIST(EmittedFile) EmittedFiles;

/* `request` gives the form of every kernel. Its goal, varying and given_vectors are not read. */
EmittedFiles emit(const Description *description, const Request *request,
                  const EmitOptions *options);

#endif
