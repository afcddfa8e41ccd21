/* The limits on a UFO model. docs/ufo.md states them for users. */
#ifndef TAUGEN_UFO_BOUNDS_H
#define TAUGEN_UFO_BOUNDS_H

enum {
    MAX_UFO_BYTES = 64 << 20,    /* of the files that are read, of one string, and of the result */
    MAX_ARCHIVE_BYTES = 1 << 30, /* of all that an archive unpacks to */
    MAX_UFO_NESTING = 100,       /* brackets, operators and blocks */
    MAX_UFO_TOKENS = 8000000,    /* of one file or string */
    MAX_UFO_ENTRIES = 5000,      /* of a dictionary, such as the couplings of a vertex */
    MAX_UFO_INPUTS = 20000,
    MAX_UFO_LEGS = 8,         /* of a vertex */
    MAX_UFO_TERMS = 20000,    /* of a Lorentz or colour structure, multiplied out */
    MAX_UFO_FACTORS = 32,     /* of one such term */
    MAX_UFO_STEPS = 10000000, /* operations that translating a model may take */
};

#endif
