/* The spinors and polarisation vectors of the legs. */
#ifndef TAUGEN_HELICITY_WAVE_H
#define TAUGEN_HELICITY_WAVE_H

#include "helicity/tensor.h"

enum { MAX_WAVES = 5 };

typedef struct {
    int label;                         /* the helicity, or what stands for it in another basis */
    const Tensor *halves[TENSOR_ROWS]; /* or a tensor's rows; other bosons have only the first */
} Wave;

typedef struct {
    int count;
    Wave of[MAX_WAVES];
    /* If this is not negative, one wave stands for all, and this index of the program selects
       among their labels. */
    int index, labels[MAX_WAVES];
    /* The true ones are these times its square root. Leaving it out puts ones and zeros in their
       components and spares the root: it enters |M|^2 once. */
    Real weight;
    bool by_helicity; /* the labels of a fermion or a vector are helicities */
} Waves;

Waves leg_waves(Build *build, int index);
/* Where the polarisation of a leg of Request.given_vectors starts in the point; with a leg past the
   last, the size of the point. */
int given_vector_offset(const Description *description, const Request *request, int leg);

#endif
