/* What an emitter needs to know about a language, beside its folder of templates. */
#ifndef TAUGEN_EMIT_TARGET_H
#define TAUGEN_EMIT_TARGET_H

#include "base/text.h"
#include "scalar/program.h"

/* A constant array. Its last index runs fastest in C, and is the first in Fortran. */
typedef struct {
    const char *name;
    bool is_public, is_real;
    int rank, shape[3];
    Words entries;
} Table;

typedef struct {
    const char *folder;
    const char *endings[3];    /* of the files, up to a NULL */
    const char *concatenation; /* of string literals */
    const char *comment_start, *comment_end;
    const char *statement_end, *continuation;
    const char *temporary; /* the format of what goes before one where it is set, from its C type */
    /* Formats of an array's name and an index: a number, and a number on each lane. */
    const char *element, *wide_element;
    const char *lanes_from; /* the same after a C type, for consecutive numbers put on the lanes */
    const char *held;       /* the format of a load that is not to be repeated, if there is one */
    const char *first_lane; /* the variable for that, if the lanes may take turns, or "" */
    const char *spread;     /* the format that puts one number on every lane */
    const char *const *functions; /* by opcode: formats of the arguments */
    const char *const *wide_functions;
    const char *(*number)(double value);
    /* The declarations of temporaries, where the language wants them first. */
    const char *(*declarations)(Words names);
    void (*table)(Text *definitions, Text *header, const Table *table);
} Target;

extern const Target C_TARGET, FORTRAN_TARGET;

#endif
