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
    /* What goes before a temporary where it is set: plain, on a point's lanes, or on a batch's. */
    const char *temporary, *wide_temporary, *batch_temporary;
    /* Formats of an array's name and an index: a number, a number on each lane, and consecutive
       numbers put on the lanes. */
    const char *element, *wide_element, *lanes_from;
    const char *spread;           /* the format that puts one number on every lane */
    const char *const *functions; /* by opcode: formats of the arguments */
    const char *const *wide_functions;
    const char *(*number)(double value);
    /* The declarations of temporaries, where the language wants them first. */
    const char *(*declarations)(Words names);
    void (*table)(Text *definitions, Text *header, const Table *table);
} Target;

extern const Target C_TARGET, FORTRAN_TARGET;

#endif
