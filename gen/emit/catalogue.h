/* A library as the emitter sees it: channels, the kernels that they share, and the couplings that
   tell them apart. */
#ifndef TAUGEN_EMIT_CATALOGUE_H
#define TAUGEN_EMIT_CATALOGUE_H

#include "describe/description.h"

/* A real number that follows from the parameters: one part of a coupling, or a mass. */
typedef struct {
    const Expr *expr;
    bool imaginary;
} SharedValue;

typedef struct {
    const char *label; /* for its file: unique, and the same from run to run */
    const Description *description;
    /* Its inputs that differ between channels, by index. The others are the library's own. */
    IntList couplings;
    int masses[MAX_LEGS]; /* in Catalogue.values */
} SharedKernel;

/* A kernel with one value, from Catalogue.values, for each of its couplings. */
typedef struct {
    int kernel;
    IntList values;
} Variant;

/* Its legs are in the order in which the process was written. */
typedef struct {
    int leg_count;
    int pdg[MAX_LEGS];
    int order[MAX_LEGS];  /* the kernel's leg k is this channel's leg order[k] */
    int blocks[MAX_LEGS]; /* equal for legs that the process treats alike, such as a decay's */
    int process;          /* the N of @N */
    int variant;
} CatalogueChannel;

/* Descriptions that are written into one program. */
typedef struct {
    const char *label;
    LIST(const Description *) descriptions;
    bool alike; /* they differ in their couplings alone */
} Bundle;

/* A channel of a group, with its beams one way round. */
typedef struct {
    int channel;
    bool swapped;
    int source; /* the first member of the group that has the same value */
} Member;

/* One run of a bundle, or else of a channel's own kernel. */
typedef struct {
    int bundle, channel; /* one of them is -1 */
    int order[MAX_LEGS]; /* its leg k is leg order[k] of the point */
    IntList members;     /* that take its results, or -1 */
} GroupCall;

/* Channels whose legs have the same masses in the same places, so that one point serves them all.
 */
typedef struct {
    int leg_count;
    LIST(Member) members;
    LIST(GroupCall) calls;
} Group;

typedef struct {
    const char *title;
    const Description *parameters; /* only they count of it */
    int incoming_count;
    LIST(SharedValue) values;
    LIST(SharedKernel) kernels;
    LIST(Variant) variants;
    LIST(CatalogueChannel) channels;
    LIST(Group) groups; /* these two only for --with all */
    LIST(Bundle) bundles;
} Catalogue;

#endif
