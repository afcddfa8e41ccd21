/* A vertex's structure as the planner works on it: a polynomial in brackets, which are values of
   the parameters, dot products, epsilons and spin chains. Scalar fields are left out of it. */
#ifndef TAUGEN_NET_POLYNOMIAL_H
#define TAUGEN_NET_POLYNOMIAL_H

#include "base/map.h"
#include "describe/description.h"

/* One of these, plus a number below 8. From VECTOR_MOMENTUM on, no polarisation enters. */
typedef uint8_t FourVector;

enum {
    VECTOR_OPEN = 0,      /* the index that is left open */
    VECTOR_FIELD = 8,     /* the vector in a slot, or the first index of a tensor */
    VECTOR_SECOND = 16,   /* its second index */
    VECTOR_INDEX = 24,    /* a summed index */
    VECTOR_MOMENTUM = 32, /* that flows in through a slot */
    VECTOR_BASIS = 40,    /* a BasisVector */
    VECTOR_SPIN = 48,     /* a SpinVector of a propagator */
};

/* Each of the first two has one light-cone component, which is 1, and so has each of the last two.
   A tensor is held as four vectors, one for each of the first four in its first index. */
typedef enum { BASIS_PLUS, BASIS_MINUS, BASIS_X, BASIS_Y, BASIS_PERP, BASIS_BAR } BasisVector;

enum { TENSOR_ROWS = 4 };

static inline bool is_basis(int vector) {
    return vector >= VECTOR_BASIS && vector < VECTOR_SPIN;
}

/* The metric is the sum of dual_weight(k) times vector k and vector dual_partner(k), over the plus
   and minus vectors and either of the other pairs. */
int dual_partner(int basis);
double dual_weight(int basis);

/* For a decaying particle of momentum q and mass m = sqrt(q^2), in the frame of the point. */
typedef enum {
    SPIN_LARGE, /* q is the sum of these two, which are lightlike: along its direction */
    SPIN_SMALL, /* and against it */
    SPIN_SMALL_OVER_MASS,
    SPIN_THETA,
    SPIN_PHI,
    SPIN_HELICITY = SPIN_PHI + 2, /* add -1, 0 or 1: the polarisation with which it decays */
} SpinVector;

typedef enum { BRACKET_VALUE, BRACKET_DOT, BRACKET_EPSILON, BRACKET_CHAIN } BracketKind;

/* A chain from OPEN_SLOT to OPEN_SLOT is a matrix. */
enum { OPEN_SLOT = MAX_COUPLING_SLOTS };

/* Brackets are keys of maps, so they have no padding, and what they do not use is zero. */
typedef struct {
    const Expr *value;
    int32_t rank; /* of the value, to sort by */
    uint8_t kind, length;
    uint8_t row, column, half; /* of a chain; the half is its column's */
    FourVector vectors[MAX_SLASHED + 3];
} Bracket;

typedef struct {
    double _Complex number;
    int count;
    const Bracket *brackets;
} Addend;

typedef LIST(Addend) Polynomial;

Bracket dot_bracket(int a, int b);
/* A bit for each slot whose polarisation it depends on, and that of OPEN_SLOT if it is open. */
unsigned bracket_slots(const Bracket *bracket);
unsigned addend_slots(const Addend *addend);

/* Copies the brackets. */
Addend addend_of(double _Complex number, const Bracket *brackets, int count);
Addend addend_times(Addend a, Addend b);
/* With `to` in each place of `from`. */
Addend substituted(Addend addend, int from, int to);
/* Adds `factor` times the polynomial to the sum. */
void add_multiple(Polynomial *sum, double _Complex factor, Polynomial polynomial);
/* In normal form: all is sorted, and like addends are one. Values come first in an addend. */
Polynomial tidied(Polynomial polynomial);
bool same_polynomial(Polynomial a, Polynomial b);

int compare_brackets(const void *a, const void *b);
/* The slot of a map for a tidy polynomial, with these bytes before it in the key. */
Slot *polynomial_slot(Map *map, const void *prefix, size_t size, Polynomial polynomial);

#endif
