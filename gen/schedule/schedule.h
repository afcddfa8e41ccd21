/* The schedule: a scalar program as statements, loops and memory, ready to be printed. */
#ifndef TAUGEN_SCHEDULE_SCHEDULE_H
#define TAUGEN_SCHEDULE_SCHEDULE_H

#include "scalar/census.h"

typedef enum {
    SPACE_WORK,     /* w: what one loop hands to another */
    SPACE_INPUT,    /* x: the point */
    SPACE_CONSTANT, /* k: what the parameters fix */
    SPACE_RESULT,   /* y */
    SPACE_COUNT,
} Space;

enum { NO_COLUMN = -1 };

/* A value's place: `offset`, plus the current row's entry in a column of the loop. */
typedef struct {
    Real value;
    Space space;
    int column, offset;
} Access;

typedef LIST(Access) Accesses;

/* Row r has the entry r * stride, or else the one at `place` in the row of the loop's table. */
typedef struct {
    int stride, place;
} Column;

/* A body that runs once for each row. Straight-line code is a loop of one row. */
typedef struct {
    IntList statements; /* the operations that get a temporary; the rest stand in expressions */
    Accesses loads, stores;
    int rows;
    LIST(Column) columns;
    int width; /* of the table */
    const int *table;
    const int *pass_starts; /* within the passes: the first row of each, and then `rows` */
} Loop;

typedef struct {
    const Program *program;
    Census census;
    const int *blocks; /* by operation */
    Loop setup;        /* from the parameters, as x, to the constants, as y */
    LIST(Loop) loops;
    int passes;    /* the loops with pass_starts stand together, and run this many times */
    int workspace; /* the size of w */
} Schedule;

/* It adds operations to a looped program. */
Schedule schedule(Program *program);

#endif
