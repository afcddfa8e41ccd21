/* Lorentz structures in normal form: sums of a number times dot products, epsilons and spin chains.
   docs/structures.md has their notation. */
#ifndef TAUGEN_STRUCTURE_LORENTZ_H
#define TAUGEN_STRUCTURE_LORENTZ_H

#include "base/arena.h"
#include "structure/slots.h"

#include <stdint.h>

/* In one product. */
enum { MAX_DOTS = 16, MAX_EPSILONS = 4, MAX_CHAINS = 4, MAX_SLASHED = 12, MAX_SUMMED = 6 };

typedef enum {
    LORENTZ_FIELD,    /* the vector in slot `number`, or the first index of the tensor there */
    LORENTZ_SECOND,   /* the second index of that tensor */
    LORENTZ_MOMENTUM, /* the momentum that flows into the vertex through that slot */
    LORENTZ_INDEX,    /* summed index `number` */
} LorentzVectorKind;

typedef struct {
    uint16_t kind : 2, number : 14;
} LorentzVector;

/* The bilinear: row, slashed[0] ... slashed[length - 1], P_R or P_L, column. Fermions anticommute,
   so the chains of a product commute, and the product holds no further sign. */
typedef struct {
    uint8_t row, column; /* slots */
    uint16_t length;
    LorentzVector slashed[MAX_SLASHED];
    uint16_t right; /* 1 for P_R = (1 + gamma_5) / 2, and 0 for P_L */
} SpinChain;

/* Each field and each fermion slot stands in it once. A summed index stands twice: in two chains,
   or in a chain and an epsilon. An epsilon is the determinant of its vectors' upper components
   (t, x, y, z), so that epsilon^0123 = -1. What the counts leave unused is zero. */
typedef struct {
    uint16_t dot_count, epsilon_count, chain_count, index_count;
    LorentzVector dots[MAX_DOTS][2];
    LorentzVector epsilons[MAX_EPSILONS][4];
    SpinChain chains[MAX_CHAINS]; /* by rising row */
    double _Complex number;
} LorentzProduct;

typedef LIST(LorentzProduct) LorentzProducts;

/* The products are sorted and differ in more than their numbers. The first number is positive, and
   the smallest has size 1. Momentum is conserved, but that and the Dirac algebra are not used to
   make the form unique: structure/probe.h compares structures with them. */
typedef struct {
    const LorentzProduct *products;
    int count;        /* at least 1 */
    const char *text; /* in the language; equal for equal normal forms */
} LorentzStructure;

/* The sum of the products is *factor times the result, which is NULL if they cancel. Their summed
   indices may stand anywhere and have any numbers. Sets *too_large, and returns NULL, if
   contracting them passes a limit. */
const LorentzStructure *normal_lorentz(LorentzProducts sum, double _Complex *factor,
                                       bool *too_large);
/* Multiplies by another product. False if that passes a limit. */
bool multiply_product(LorentzProduct *product, const LorentzProduct *other);

/* Orders products by all but their numbers, for qsort. */
int compare_products(const void *left, const void *right);

enum { MAX_PRODUCT_VECTORS = 2 * MAX_DOTS + 4 * MAX_EPSILONS + MAX_CHAINS * MAX_SLASHED };

/* Lists where the product holds four-vectors, chains first, and returns how many it holds. */
int product_vectors(LorentzProduct *product, LorentzVector *places[MAX_PRODUCT_VECTORS]);

/* These leave a product that is not in normal form. Slot k becomes slot to[k]: */
void move_product(LorentzProduct *product, const int *to);
/* The Hermitian conjugate, in which rows and columns change places. */
void conjugate_product(LorentzProduct *product);
/* Reads a chain from its other end, as a bilinear of the charge conjugates, if it then runs from a
   row to a column of these slots. If both its ends are rows, or both columns, it gets the lower
   slot first, and the end that is in the wrong role is returned; otherwise -1. */
int orient_chain(LorentzProduct *product, int chain, const SlotKind *slots);

#endif
