/* The slots of a vertex, counted from 0, and the colours that they can carry. */
#ifndef TAUGEN_STRUCTURE_SLOTS_H
#define TAUGEN_STRUCTURE_SLOTS_H

#include <stdbool.h>

enum { MAX_COUPLING_SLOTS = 8 };

/* What stands in a slot. A row is a barred spinor, and a tensor has spin 2. */
typedef enum { SLOT_SCALAR, SLOT_VECTOR, SLOT_TENSOR, SLOT_ROW, SLOT_COLUMN } SlotKind;

static inline bool is_fermion_slot(SlotKind kind) {
    return kind == SLOT_ROW || kind == SLOT_COLUMN;
}

/* A slot's representation is the total colour of the legs behind it, all taken as outgoing. */
typedef enum {
    REP_SINGLET,
    REP_TRIPLET,
    REP_ANTITRIPLET,
    REP_OCTET,
    REP_SEXTET,
    REP_ANTISEXTET,
} Rep;

enum { REP_COUNT = REP_ANTISEXTET + 1, NO_REP = -1 };

Rep conjugate_rep(Rep rep);
int rep_size(Rep rep);
const char *rep_name(Rep rep);

#endif
