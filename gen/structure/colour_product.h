/* The colour of one term of a vertex: a product of SU(3) tensors. A sum is several terms. */
#ifndef TAUGEN_STRUCTURE_COLOUR_PRODUCT_H
#define TAUGEN_STRUCTURE_COLOUR_PRODUCT_H

#include "structure/slots.h"

#include <stdint.h>

/* Each with the representations of its indices, in order. All are rational in the basis of colour
   flows. */
typedef enum {
    ATOM_DELTA,       /* two slots, of any representation and its conjugate */
    ATOM_T,           /* 8, 3, 3-bar: T^a_ij, with Tr T^a T^b = 1/2 */
    ATOM_F,           /* 8, 8, 8: -i f^abc = 2 Tr(cba) - 2 Tr(abc) */
    ATOM_D,           /* 8, 8, 8: d^abc = 2 Tr(abc) + 2 Tr(cba) */
    ATOM_EPSILON,     /* 3, 3, 3 */
    ATOM_EPSILON_BAR, /* 3-bar, 3-bar, 3-bar; times ATOM_EPSILON, the determinant of deltas */
    ATOM_K6,          /* 6, 3-bar, 3-bar */
    ATOM_K6_BAR,      /* 6-bar, 3, 3; summed with ATOM_K6 over the sextet, (dd + dd) / 2 */
    ATOM_T6,          /* 8, 6, 6-bar: T6(a, s, t) = 2 K6(s, i, j) T(a, j, k) K6bar(t, k, i) */
    ATOM_ANY_T,       /* `colour T`: an ATOM_T on three slots, in the order that fits them */
} ColourAtomKind;

/* An index below MAX_COUPLING_SLOTS is a slot. Any other is summed: it stands twice, as a
   representation and its conjugate, and never in a delta. */
typedef struct {
    uint16_t kind;
    uint16_t indices[3]; /* the last of a delta is 0 */
} ColourAtom;

enum { MAX_COLOUR_ATOMS = 12, MAX_COLOUR_SUMS = 8 };

/* A slot stands in it at most once. Those that do not are singlets, or all but two, whose colours
   are joined. What `count` leaves unused is zero, so products can be compared as bytes. */
typedef struct {
    uint16_t count, index_count; /* summed indices run from MAX_COUPLING_SLOTS */
    ColourAtom atoms[MAX_COLOUR_ATOMS];
} ColourProduct;

int atom_index_count(ColourAtomKind kind);
/* The representation at a position of any atom but ATOM_DELTA and ATOM_ANY_T. */
Rep atom_rep(ColourAtomKind kind, int position);
const char *atom_name(ColourAtomKind kind);

/* Whether the product makes a singlet of slots with these representations. If so, and `fitted` is
   not NULL, it gets the product with nothing implied: every coloured slot stands in it, there is
   no ATOM_ANY_T, and a delta has its triplet or sextet first. */
bool fit_colours(const ColourProduct *product, const Rep *reps, int count, ColourProduct *fitted);

/* Why the summed indices, each of which stands twice, cannot be summed; or NULL. */
const char *colour_sum_fault(const ColourProduct *product);
/* Contracts deltas, numbers the summed indices and sorts. Returns the sign that this brings, which
   is 0 if the product vanishes by symmetry. */
int normalise_colours(ColourProduct *product);
/* These two return a sign likewise. Slot k becomes slot to[k]: */
int move_colours(ColourProduct *product, const int *to);
int conjugate_colours(ColourProduct *product);

#endif
