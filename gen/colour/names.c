#include "colour/names.h"

#include "base/text.h"
#include "colour/labels.h"

#include <stdlib.h>

typedef struct {
    Text *text;
    const Flow *flow;
    const Description *description;
    bool seen[POINT_COUNT];
} Namer;

/* The legs from this point to the end of its string, or round its trace. */
static void put_legs(Namer *namer, int start) {
    for (int at = start; at != NO_INDEX && at < EPSILON_POINT && !namer->seen[at];
         at = (int)namer->flow->next[at]) {
        putf(namer->text, "%s%s", at == start ? "" : ", ",
             namer->description->legs[at % TWIN].name);
        if (sextets_of(namer->flow) >> at % TWIN & 1) putf(namer->text, ".%d", at / TWIN + 1);
        namer->seen[at] = true;
    }
}

static void put_epsilon(Namer *namer, int first) {
    const Flow *flow = namer->flow;
    put(namer->text, flow->epsilons > 0 ? " epsilon(" : " epsilonbar(");
    for (int point = first; point < first + 3; point++) {
        int start = flow->epsilons > 0 ? point : flow->next[point];
        while (flow->epsilons > 0 && previous_point(flow, start) != NO_INDEX)
            start = previous_point(flow, start);
        bool alone = flow->next[start] == NO_INDEX || flow->next[start] == point;
        putf(namer->text, "%s%s", point == first ? "" : ", ", alone ? "" : "T(");
        put_legs(namer, start);
        put(namer->text, alone ? "" : ")");
    }
    put(namer->text, ")");
}

static void put_flow(Text *text, const Flow *flow, const Description *description) {
    Namer namer = {text, flow, description, {false}};
    size_t length = text->length;
    for (int i = 0; i < abs(flow->epsilons); i++) put_epsilon(&namer, EPSILON_POINT + 3 * i);
    for (int traces = 0; traces < 2; traces++)
        for (int start = 0; start < EPSILON_POINT; start++) {
            if (flow->next[start] == NO_INDEX || namer.seen[start] ||
                (previous_point(flow, start) != NO_INDEX) != traces)
                continue;
            put(text, traces ? " Tr(" : " T(");
            put_legs(&namer, start);
            put(text, ")");
        }
    if (description->colour_matrix)
        putf(text, " amplitude %d of the description", flow->label + 1);
    else if (text->length == length)
        put(text, " 1");
}

static void put_amplitudes(Text *text, int label, const Description *description) {
    for (int i = label; i < description->amplitudes.count; i++)
        if (i == label || amplitude_label(description, false, i) == label)
            putf(text, i == label ? ", in %s" : " + %s", description->amplitudes.items[i]->name);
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
    if (description->squares.count)
        put_amplitudes(&text, colour_label(colours, colour), description);
    return text.bytes + 1;
}
