#include "colour/names.h"

#include "base/text.h"

#include <stdlib.h>

static void put_flow(Text *text, const Flow *flow, const Description *description) {
    unsigned seen = 0, entered = 0;
    for (int leg = 0; leg < description->leg_count; leg++)
        if (flow->next[leg] != NO_INDEX) entered |= 1U << flow->next[leg];
    for (unsigned traces = 0; traces < 2; traces++)
        for (int start = 0; start < description->leg_count; start++) {
            if (flow->next[start] == NO_INDEX || seen >> start & 1 ||
                (entered >> start & 1) != traces)
                continue;
            put(text, traces ? " Tr(" : " T(");
            for (int leg = start; leg != NO_INDEX && !(seen >> leg & 1);
                 leg = (int)flow->next[leg]) {
                putf(text, "%s%s", leg == start ? "" : ", ", description->legs[leg].name);
                seen |= 1U << leg;
            }
            put(text, ")");
        }
    if (description->colour_matrix)
        putf(text, " amplitude %d of the description", flow->label + 1);
    else if (!seen)
        put(text, " 1");
}

const char *colour_name(const Colours *colours, const Colour *colour,
                        const Description *description) {
    Text text = {0};
    for (int i = 0; i < colour->count; i++) {
        Fraction weight = colour->terms[i].weight;
        put(&text, weight.top < 0 ? " -" : i ? " +" : "");
        if (llabs(weight.top) != weight.bottom) putf(&text, " %lld", llabs(weight.top));
        if (weight.bottom != 1) putf(&text, "/%lld", (long long)weight.bottom);
        put_flow(&text, &colours->flows.items[colour->terms[i].flow], description);
    }
    return text.bytes + 1;
}
