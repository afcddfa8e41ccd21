#include "colour/algebra.h"

#include <stdlib.h>

static int flow_id(Colours *colours, const Flow *flow) {
    Slot *slot = map_slot(&colours->flow_ids, flow, sizeof *flow);
    if (!slot->number) {
        PUSH(colours->flows, *flow);
        slot->number = colours->flows.count;
    }
    return (int)slot->number - 1;
}

static int by_flow(const void *a, const void *b) {
    return (int)(((const FlowTerm *)a)->flow - ((const FlowTerm *)b)->flow);
}

const Colour *colour_sum(Colours *colours, FlowTerm *terms, int count) {
    if (count > 1) qsort(terms, (size_t)count, sizeof *terms, by_flow);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (kept && terms[kept - 1].flow == terms[i].flow)
            terms[kept - 1].weight = fraction_add(terms[kept - 1].weight, terms[i].weight);
        else
            terms[kept++] = terms[i];
        if (!terms[kept - 1].weight.top) kept--;
    }
    Slot *slot = map_slot(&colours->tensors, terms, (size_t)kept * sizeof *terms);
    if (!slot->pointer) {
        Colour *colour = slot->pointer = NEW(Colour);
        *colour = (Colour){colours->tensor_count++, kept, terms};
    }
    return slot->pointer;
}

const Colour *colour_of(Colours *colours, FlowSum sum) {
    FlowTerm *terms = NEW_ARRAY(FlowTerm, sum.count);
    int count = 0;
    for (int i = 0; i < sum.count; i++) {
        WeightedFlow term = sum.items[i];
        if (normalise_flow(&term))
            terms[count++] = (FlowTerm){term.weight, flow_id(colours, &term.flow)};
    }
    return colour_sum(colours, terms, count);
}

FlowSum flows_in(const Colours *colours, const Colour *colour) {
    FlowSum sum = {NEW_ARRAY(WeightedFlow, colour->count), colour->count, colour->count};
    for (int i = 0; i < colour->count; i++)
        sum.items[i] =
            (WeightedFlow){colour->terms[i].weight, colours->flows.items[colour->terms[i].flow]};
    return sum;
}
