/* The schedule: a scalar program as loops, statements and memory, ready to be printed. */
#ifndef TAUGEN_SCHEDULE_SCHEDULE_H
#define TAUGEN_SCHEDULE_SCHEDULE_H

#include "scalar/census.h"

typedef enum {
    SPACE_CONSTANT, /* k: what the parameters fix */
    SPACE_INPUT,    /* x: the point */
    SPACE_RESULT,   /* y */
    SPACE_TOTAL,    /* t: results that are still being summed */
    SPACE_NARROW,   /* w: plain numbers that one part hands to another */
    SPACE_WIDE,     /* v: the same, with a number on each lane */
    SPACE_PRELUDE,  /* u: the prelude's values, and then its guard */
    SPACE_COUNT,
} Space;

/* A value's place: base + offset + stride * (the number of the current combination of `indices`).
 */
typedef struct {
    Real value;
    Space space;
    unsigned indices;
    int stride, offset, base;
} Access;

typedef LIST(Access) Accesses;

/* A load that is made once for the statements from `first` to `last`, by their places in a part. */
typedef struct {
    int operation;
    int first, last;
} Hold;

/* A stretch of straight-line code. Each store follows the statement that it saves. */
typedef struct {
    IntList statements; /* the operations that get a temporary; the rest stand in expressions */
    Accesses loads, stores;
    LIST(Hold) holds; /* by rising `first` */
} Part;

/* All that depends on just one set of indices, run once for each of their combinations. */
typedef struct {
    unsigned indices; /* its own, inside those that it shares with later loops */
    int depth;        /* how many of Schedule.nesting it shares */
    bool wide;        /* it runs on the lanes */
    LIST(Part) parts;
} Loop;

typedef struct {
    bool batch; /* the lanes hold points; otherwise they may hold the values of some indices */
    bool whole; /* it must not be cut into parts */
    bool holds; /* the language can keep a load from being repeated */
    bool lanes_by_loop; /* the lanes are the turns of a loop around each part */
} Style;

typedef struct {
    const Program *program;
    Style style;
    Census census;
    const int *sections; /* by operation */
    unsigned lane_indices;
    int lanes;        /* how many there are, at most */
    Part setup;       /* from the parameters, as x, to the constants, as y */
    IntList nesting;  /* the indices that are not on the lanes, outermost first */
    LIST(Loop) loops; /* by rising depth */
    bool one_routine; /* it is short enough for that */
    bool straight; /* it is one routine and repeats nothing, so its parts share their temporaries */
    int sizes[SPACE_COUNT]; /* of the arrays that are the kernel's own: k, t, w, v and u */
} Schedule;

Schedule schedule(const Program *program, Style style);
/* A kernel for one point that fills the most lanes has a second form, for processors with shorter
   vectors, unless it is small or huge. That one has a setup that serves both. */
bool has_few_lanes_form(const Schedule *wide);
Schedule schedule_on_few_lanes(const Schedule *wide);
/* Whether each element of the array holds a number for each lane. */
bool is_wide(const Schedule *schedule, Space space);

#endif
