#include "colour/flows.h"

#include "colour/labels.h"

#include <stdlib.h>

enum { FIRST_TAG = 501 };

typedef struct {
    FlowTags tags;
    double factor;
    Coordinates *amplitudes; /* by label */
} Draft;

/* A sextet's second colour is written as a negative anticolour, and the other way round. Crossing a
   leg to the initial state exchanges its colour and anticolour. A junction shows only in that three
   tags have no partner. */
static void set_tag(FlowTags *tags, const Description *description, int point, bool anticolour,
                    int tag) {
    if (point >= EPSILON_POINT) return;
    int leg = point % TWIN;
    bool second = point >= TWIN;
    tags->of[leg][anticolour ^ second ^ description->legs[leg].incoming] = second ? -tag : tag;
}

/* Beside its lines: an epsilon squares to N! and not to N^3, and of a sextet's exchanges only those
   count that leave the flow as it is. */
static double symmetry_factor(const Flow *flow) {
    double factor = normalise_flow(&(WeightedFlow){fraction(1, 1), *flow});
    factor /= 1 << leg_count(sextets_of(flow));
    return flow->epsilons ? factor * 6 / 27 : factor;
}

static Draft new_draft(const Flow *flow, const Description *description) {
    if (abs(flow->epsilons) > 1)
        fail("this process has no colour flows: it has %d colour junctions, and Les Houches tags "
             "cannot say which lines meet in which",
             abs(flow->epsilons));
    Draft draft = {.factor = symmetry_factor(flow),
                   .amplitudes = NEW_ARRAY(Coordinates, description->amplitudes.count)};
    int tag = FIRST_TAG;
    for (int from = 0; from < POINT_COUNT; from++) {
        int to = (int)flow->next[from];
        if (to == NO_INDEX) continue;
        set_tag(&draft.tags, description, from, false, tag);
        set_tag(&draft.tags, description, to, true, tag++);
        draft.factor *= flow->next[to] == NO_INDEX ? COLOUR_N : COLOUR_N / 2.0;
    }
    return draft;
}

static LeadingFlow squared(const Draft *draft, int size, int labels, const double *weights) {
    LeadingFlow flow = {draft->tags, {.size = size}};
    for (int a = 0; a < labels; a++)
        for (int b = a; b < labels; b++) {
            Square square = {draft->factor * weights[a * labels + b], .sum = draft->amplitudes[a]};
            if (square.weight == 0 || !square.sum.count || !draft->amplitudes[b].count) continue;
            if (b > a) square = (Square){2 * square.weight, square.sum, draft->amplitudes[b]};
            PUSH(flow.sum.squares, square);
        }
    return flow;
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
    LIST(Draft) drafts = {0};
    Map known = {0};
    for (int element = 0; element < basis->count; element++)
        for (int i = 0; i < basis->elements[element]->count; i++) {
            FlowTerm term = basis->elements[element]->terms[i];
            const Flow *flow = &colours->flows.items[term.flow];
            Slot *slot = map_slot(&known, flow->next, sizeof flow->next);
            if (!slot->pointer) {
                Draft draft = new_draft(flow, description);
                PUSH(drafts, draft);
                slot->pointer = draft.amplitudes;
            }
            PUSH(((Coordinates *)slot->pointer)[flow->label],
                 (Coordinate){element, fraction_value(term.weight)});
        }
    LeadingFlows flows = {0};
    const double *weights = label_weights(description);
    for (int i = 0; i < drafts.count; i++)
        PUSH(flows,
             squared(&drafts.items[i], basis->count, description->amplitudes.count, weights));
    if (flows.count > 1) qsort(flows.items, (size_t)flows.count, sizeof *flows.items, by_tags);
    return flows;
}
