/* Adds up the contributions to one polarisation of one node, multiplying as late as it can. */
#ifndef TAUGEN_PLAN_SUMS_H
#define TAUGEN_PLAN_SUMS_H

#include "helicity/factor.h"
#include "helicity/tensor.h"

typedef struct {
    Scale factor;
    Summand summand;
} Item;

typedef struct {
    Scale factor;
    const Tensor *tensor;
} Part;

enum { MAX_PARTS = 4 };

typedef struct {
    int parts;   /* the most that the sum may be left in, each with its own factor */
    bool absorb; /* multiply the common factor in as well, but for the strong couplings */
    bool push;   /* multiply a factor into an operand, where others can share it, not a product */
} Policy;

/* Returns the number of parts, which is 0 if the sum vanishes. The items are used up. */
int sum_items(Build *build, Item *items, int count, Policy policy, Part *parts);
Item item_of(Part part);

#endif
