/* The emitters: the source files that hold a description's kernels and their entry points. */
#ifndef TAUGEN_EMIT_EMIT_H
#define TAUGEN_EMIT_EMIT_H

#include "helicity/request.h"

/* The optional entry points: the words of --with. */
typedef enum {
    WITH_PARAMETERS = 1 << 0,
    WITH_CARD = 1 << 1,
    WITH_ALPHAS = 1 << 2,
    WITH_AMPLITUDES = 1 << 3,
    WITH_FLOWS = 1 << 4,
    WITH_MADGRAPH = 1 << 5,
} Extra;

typedef enum { LANGUAGE_FORTRAN, LANGUAGE_C } Language;

typedef struct {
    const char *name; /* a letter, then at most 39 letters, digits and underscores */
    Language language;
    unsigned extras;      /* Extra bits */
    LegSet given_vectors; /* --vectors: the legs whose polarisation NAME_me2_vectors takes */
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
