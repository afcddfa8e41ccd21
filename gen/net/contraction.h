/* The order in which a polynomial is worked out, with one slot open.

   What depends on fewer slots is needed for fewer polarisations. So the addends are gathered into
   as few products as can be found, each of a sum over some slots and a sum over the others, and
   those sums likewise. All that stands between two spinors is added up to one 2 x 2 matrix first.
 */
#ifndef TAUGEN_NET_CONTRACTION_H
#define TAUGEN_NET_CONTRACTION_H

#include "net/polynomial.h"

typedef enum {
    CONTRACT_NUMBER,
    CONTRACT_VALUE,
    CONTRACT_FIELD,     /* the vector or spinor in slot `index` */
    CONTRACT_VECTOR,    /* the FourVector `index`, which no polarisation enters */
    CONTRACT_UNIT,      /* the unit matrix */
    CONTRACT_SUM,       /* of the operands */
    CONTRACT_TIMES,     /* a scalar, and anything */
    CONTRACT_DOT,       /* twice that of two vectors */
    CONTRACT_EPSILON,   /* twice the vector epsilon(*, a, b, c) */
    CONTRACT_ON_COLUMN, /* from here, the products of helicity/tensor.h, for the half `index` */
    CONTRACT_ON_ROW,
    CONTRACT_CURRENT,
    CONTRACT_ON_MATRIX,
    CONTRACT_CLOSE, /* a row and a column */
} ContractionKind;

typedef struct Contraction {
    ContractionKind kind;
    int index;
    unsigned slots; /* whose polarisations it depends on */
    double _Complex number;
    const Expr *value;
    LIST(const struct Contraction *) operands;
} Contraction;

/* A polynomial as a rule of the net. Its fermions have fixed halves, and it holds no tensor and no
   summed index. */
typedef struct GeneralRule {
    const char *name;
    int slot_count;
    SlotKind kinds[MAX_COUPLING_SLOTS];
    /* By the open slot. The rule is the scale, times the contraction, times the scalars. */
    double scales[MAX_COUPLING_SLOTS];
    const Contraction *contractions[MAX_COUPLING_SLOTS];
} GeneralRule;

/* Completes a rule whose name and slots are set. The polynomial is tidy, and not zero. */
void order_contractions(GeneralRule *rule, Polynomial polynomial);

#endif
