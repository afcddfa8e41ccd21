/* Prints the statements of one part of a schedule. */
#ifndef TAUGEN_EMIT_BODY_H
#define TAUGEN_EMIT_BODY_H

#include "emit/target.h"
#include "emit/value_names.h"

typedef struct {
    const Target *target;
    const Schedule *schedule;
    ValueNames values;
    const char **names; /* by operation: how it is printed, if not as an expression */
    bool wide;          /* the part runs on lanes */
} Printer;

/* An array from some element on. A routine takes each as an argument of its own, so that all its
   subscripts are constants: gfortran compiles that several times faster, and into better code. */
typedef struct {
    Space space;
    const char *start; /* in terms of the indices, or "" */
} Window;

typedef struct {
    const char *statements;
    LIST(Words) temporaries; /* by section */
    LIST(Window) windows;
} Body;

/* `module` is the name that starts those of all routines. */
Printer new_printer(const Target *target, const Schedule *schedule, const char *module);
Body print_body(Printer *printer, const Part *part);
const char *window_name(const Body *body, int number);
const char *space_name(Space space);
const char *index_name(int index);
/* What C calls a number on each lane. */
const char *vector_type(const Schedule *schedule);

#endif
