/* SU(3) colour as products of strings (T^a T^b ...)_ij and traces, reduced by the Fierz identity.
 */
#ifndef TAUGEN_DIRAC_TRACES_H
#define TAUGEN_DIRAC_TRACES_H

#include "describe/description.h"

enum { OPEN_INDEX = MAX_LEGS, NO_INDEX = -1, MAX_SLOTS = 4, NO_SLOT = -1 };

/* The index that follows each leg's, or the open one, in its string or trace. A string starts
   at an outgoing triplet and ends at an outgoing antitriplet. */
typedef struct {
    signed char next[MAX_LEGS + 1];
} Strings;

typedef struct {
    Strings strings;
    long double weight;
} StringTerm;

typedef LIST(StringTerm) StringSum;

/* A vertex with the colour of what enters each slot. */
typedef struct {
    ColourTensor tensor;
    int slot_count;
    int open;    /* the open slot, or NO_SLOT */
    int partner; /* for four gluons: the slot that shares an f with slot 0; otherwise 0 */
    Strings parts[MAX_SLOTS];
    Place place;
} ColourVertex;

Strings strings_colourless(void);
StringTerm strings_of_leg(const Description *description, int leg);
StringSum strings_of_vertex(const ColourVertex *vertex);
/* The sum over all colours of a times the conjugate of b. Neither has an open index. */
long double strings_overlap(const Strings *a, const Strings *b);

#endif
