/* The colour flows of an amplitude, as an event record needs them. */
#ifndef TAUGEN_COLOUR_FLOWS_H
#define TAUGEN_COLOUR_FLOWS_H

#include "colour/squares.h"

/* Les Houches colour and anticolour tags of each leg: 501 and up, or 0. */
typedef struct {
    int of[MAX_LEGS][2];
} FlowTags;

typedef struct {
    FlowTags tags;
    ColourSum sum; /* its amplitude squared, with its colour factor at the leading order in 1/N */
} LeadingFlow;

typedef LIST(LeadingFlow) LeadingFlows;

LeadingFlows leading_flows(const Colours *colours, const Basis *basis,
                           const Description *description);

#endif
