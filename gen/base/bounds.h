/* The limits on what taugen accepts. docs/limits.md states them for users. */
#ifndef TAUGEN_BASE_BOUNDS_H
#define TAUGEN_BASE_BOUNDS_H

enum {
    MAX_LEGS = 14,
    MAX_FILE_BYTES = 64 << 20,
    MAX_NESTING = 200,         /* brackets and definitions within definitions */
    MAX_TERMS = 2000000,       /* terms of a description, and of the plan made from it */
    MAX_COLOURS = 1000,        /* colour structures of one current or amplitude */
    MAX_OPERATIONS = 40000000, /* real operations of one kernel */
};

#endif
