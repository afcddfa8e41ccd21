/* A Lorentz string, multiplied out into terms whose summed indices are their own. */
#ifndef TAUGEN_UFO_TENSOR_H
#define TAUGEN_UFO_TENSOR_H

#include "ufo/bounds.h"
#include "ufo/translator.h"
#include "ufo/value.h"

/* What a structure joins: the legs of a vertex, or the two ends of a propagator. */
typedef struct {
    int count;
    int spins[MAX_UFO_LEGS]; /* 2s + 1 */
    Value masses[MAX_UFO_LEGS], widths[MAX_UFO_LEGS];
    bool is_propagator;
    const Datum *form_factors; /* or NULL */
    bool used_masses;          /* set if the string asks for a mass or a width */
} UfoLegs;

/* An index is UFO's: leg k's is k, those of spin 2 are FIRST + k and SECOND + k, and one that is
   yet to be summed is negative. A vector may also be a leg's inflowing momentum. */
enum { INDEX_FIRST = 1000, INDEX_SECOND = 2000, INDEX_MOMENTUM = 3000, INDEX_SUMMED = 4000 };

typedef enum {
    TENSOR_METRIC,
    TENSOR_EPSILON,
    TENSOR_GAMMA, /* from here on they have spinor indices */
    TENSOR_SIGMA,
    TENSOR_UNIT, /* and from here on they are symmetric in them */
    TENSOR_GAMMA5,
    TENSOR_LEFT,
    TENSOR_RIGHT,
} TensorKind;

typedef struct {
    TensorKind kind;
    int vectors[4], spinors[2]; /* 0 where there is none */
} TensorFactor;

enum { MOST_DIVISORS = 4 };

typedef struct {
    Value coefficient;            /* in a propagator it may hold the square of the momentum */
    bool has_momentum;            /* if so */
    int divisions[MOST_DIVISORS]; /* by each of the string's divisors that have the momentum */
    TensorFactor *factors;
    int count;
    int summed; /* the indices from INDEX_SUMMED on that it has used */
} TensorTerm;
typedef LIST(TensorTerm) TensorSum;

/* Within an attempt. Momenta flow in, a sigma is the textbook's, and no metric has a summed
   index. The string is the sum over the divisor, which is 1 but in a propagator. */
TensorSum multiplied_out(Translator *translator, UfoLegs *legs, const char *string, Value *divisor);

#endif
