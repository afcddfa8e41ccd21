/* Prints the statements of one part of a schedule. */
#ifndef TAUGEN_EMIT_BODY_H
#define TAUGEN_EMIT_BODY_H

#include "base/map.h"
#include "emit/target.h"
#include "schedule/schedule.h"

typedef struct {
    const Target *target;
    const Schedule *schedule;
    const char *reserved; /* a name that no temporary may take */
    bool wide;            /* the part runs on lanes */
    const char **names;   /* by operation: how it is printed, if not as an expression */
    const char **chosen;  /* by operation: the name that the planner suggested */
    Map taken;
} Printer;

/* An array from some element on. A routine takes each as an argument of its own, so that all its
   subscripts are constants: gfortran compiles that several times faster, and into better code. */
typedef struct {
    Space space;
    const char *start; /* in terms of the indices, or "" */
} Window;

typedef struct {
    const char *statements;
    Words temporaries;
    LIST(Window) windows;
} Body;

/* Completes a printer whose first three members are set. */
void start_printer(Printer *printer);
Body print_body(Printer *printer, const Part *part);
const char *window_name(const Body *body, int number);
const char *space_name(Space space);
const char *index_name(int index);
/* What C calls a number on each lane. */
const char *vector_type(const Schedule *schedule);

#endif
