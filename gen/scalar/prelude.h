/* A program's prelude: values that come from the point alone, and have a cheap form at the usual
   points. A kernel takes that form, and runs the general one only if some lane needs it. */
#ifndef TAUGEN_SCALAR_PRELUDE_H
#define TAUGEN_SCALAR_PRELUDE_H

#include "scalar/program.h"

typedef struct {
    Real usual, general; /* in the prelude's program */
    Real value;          /* in the program that reads it */
} PreludeValue;

typedef struct Prelude {
    Program *program;
    Real guard; /* +0 at the usual points, and positive at all others */
    LIST(PreludeValue) values;
} Prelude;

typedef enum { PRELUDE_GUARD, PRELUDE_USUAL, PRELUDE_GENERAL } PreludePart;

/* Gives the program a prelude, unless it has one. */
Prelude *prelude_of(Program *program);
/* Takes both forms from the prelude, whose guard is set, into the program. A usual point gets
   exactly the usual form, whichever points share its batch. */
Real from_prelude(Program *program, Real usual, Real general);

/* These take the uses of the program's operations, and leave out the values that have none. */
/* The prelude's program, with that form of the values as its results, or with the guard. */
Program *prelude_part(const Program *program, const int *uses, PreludePart part);
/* Which of those results the value with this number is. */
int prelude_place(const Program *program, const int *uses, int number);
/* How many values are used: 0 if there is no prelude. */
int prelude_size(const Program *program, const int *uses);

#endif
