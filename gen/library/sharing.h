/* Sorts channels into kernels, and those of a kernel by their couplings. */
#ifndef TAUGEN_LIBRARY_SHARING_H
#define TAUGEN_LIBRARY_SHARING_H

#include "library/library.h"
#include "library/shape.h"

/* The channels of a kernel that have the same couplings too. */
typedef struct {
    int kernel;
    LIST(const Filling *) fillings; /* of each step, the production's first */
} Flavouring;

typedef struct {
    int flavouring;
    int order[MAX_LEGS]; /* the kernel's leg k is the channel's leg order[k] */
} Placement;

typedef struct {
    Shapes *shapes;
    IntList first_channels; /* by kernel */
    LIST(Flavouring) flavourings;
    Placement *placements; /* by channel */
} Sharing;

Sharing share_kernels(const Library *library);
/* The channel with the legs of each step in the order that its kernel has. */
const Process *in_kernel_order(Shapes *shapes, const Process *channel);
/* What `taugen list` prints. */
const char *channel_listing(const Library *library);

#endif
