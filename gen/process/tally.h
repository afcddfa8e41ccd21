/* What a selection counts in a sub-diagram: the powers of the orders that it limits, and the
   required s-channels that it holds. */
#ifndef TAUGEN_PROCESS_TALLY_H
#define TAUGEN_PROCESS_TALLY_H

#include "process/step.h"

enum { MAX_COUNTED = 14, MAX_REQUIRED = 32, REJECTED = -1 };

typedef struct {
    int16_t powers[MAX_COUNTED];
    uint32_t seen; /* a bit for each required particle */
} Tally;
typedef LIST(Tally) Tallies;

/* A selection, made ready for counting. */
typedef struct Counter {
    const Model *model;
    const Selection *selection;
    int orders[MAX_COUNTED], count; /* with `lowest`, the first is WEIGHTED */
    int most[MAX_COUNTED];          /* in a whole diagram */
    bool monotone[MAX_COUNTED];     /* no vertex has a negative power */
    Tally *of_vertex;
    bool *allowed;  /* by vertex */
    uint32_t *bits; /* by particle */
} Counter;

/* The tallies of whole diagrams, sorted into amplitudes. Without squared orders there is one. */
typedef struct {
    Tallies tallies;
    IntList amplitude_of; /* by tally, or REJECTED */
    Tallies amplitudes;   /* a tally of each */
} Sorting;

const Counter *counter_of(const Model *model, const Selection *selection);
Tally tally_sum(Tally a, Tally b);
bool same_tally(Tally a, Tally b);
/* False if no diagram can hold a part with this tally. */
bool may_fit(const Counter *counter, Tally tally, int weight);

/* Takes the tallies of all diagrams. Under `lowest`, *weight falls to the lowest that is met. */
Sorting sort_tallies(const Counter *counter, Tallies tallies, int *weight);
int amplitude_of(const Sorting *sorting, Tally tally);
/* Whether |M|^2 has the product of two diagrams. */
bool is_term(const Counter *counter, Tally a, Tally b);
/* The powers of the orders that keep amplitudes apart, as in "QCD2_QED2". */
const char *powers_name(const Counter *counter, Tally tally);

#endif
