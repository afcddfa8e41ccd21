#include "colour/flows.h"

#include <stdlib.h>

enum { FIRST_TAG = 501 };

static LeadingFlow new_flow(const Flow *flow, const Description *description) {
    LeadingFlow leading = {.square.weight = 1};
    int tag = FIRST_TAG;
    for (int from = 0; from < description->leg_count; from++) {
        int to = (int)flow->next[from];
        if (to == NO_INDEX) continue;
        /* Crossing a leg to the initial state exchanges its colour and anticolour. */
        leading.tags.of[from][description->legs[from].incoming] = tag;
        leading.tags.of[to][!description->legs[to].incoming] = tag++;
        leading.square.weight *= flow->next[to] == NO_INDEX ? COLOUR_N : COLOUR_N / 2.0;
    }
    return leading;
}

static int by_tags(const void *a, const void *b) {
    const FlowTags *x = &((const LeadingFlow *)a)->tags, *y = &((const LeadingFlow *)b)->tags;
    for (int i = 0; i < 2 * MAX_LEGS; i++)
        if (x->of[i / 2][i % 2] != y->of[i / 2][i % 2])
            return x->of[i / 2][i % 2] - y->of[i / 2][i % 2];
    return 0;
}

LeadingFlows leading_flows(const Colours *colours, const Basis *basis,
                           const Description *description) {
    if (description->colour_matrix)
        fail("colour flows need colour from the legs and couplings, not from a colour matrix");
    LeadingFlows flows = {0};
    int *position = NEW_ARRAY(int, colours->flows.count);
    for (int element = 0; element < basis->count; element++)
        for (int i = 0; i < basis->elements[element]->count; i++) {
            FlowTerm term = basis->elements[element]->terms[i];
            if (!position[term.flow]) {
                PUSH(flows, new_flow(&colours->flows.items[term.flow], description));
                position[term.flow] = flows.count;
            }
            PUSH(flows.items[position[term.flow] - 1].square.sum,
                 (Coordinate){element, fraction_value(term.weight)});
        }
    if (flows.count > 1) qsort(flows.items, (size_t)flows.count, sizeof *flows.items, by_tags);
    return flows;
}
