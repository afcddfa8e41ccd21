#include "colour/overlaps.h"

#include "colour/closure.h"

/* The flows of some tensors, each once whatever its labels. */
typedef struct {
    IntList flows;
    int *positions; /* by flow id */
} FlowSet;

static FlowSet flows_of(const Colours *colours, const Colour *const *tensors, int count) {
    FlowSet set = {.positions = NEW_ARRAY(int, colours->flows.count)};
    Map known = {0};
    for (int i = 0; i < count; i++)
        for (int j = 0; j < tensors[i]->count; j++) {
            int id = (int)tensors[i]->terms[j].flow;
            const Flow *flow = &colours->flows.items[id];
            Slot *slot = map_slot(&known, flow->next, sizeof flow->next);
            if (!slot->number) {
                PUSH(set.flows, id);
                slot->number = set.flows.count;
            }
            set.positions[id] = (int)slot->number - 1;
        }
    return set;
}

/* The sum of a tensor's weights times the values, which are given by flow. */
static Fraction weighted(const FlowSet *set, const Colour *tensor, const Fraction *values) {
    Fraction sum = fraction(0, 1);
    for (int i = 0; i < tensor->count; i++) {
        Fraction value = values[set->positions[tensor->terms[i].flow]];
        sum = fraction_add(sum, fraction_multiply(tensor->terms[i].weight, value));
    }
    return sum;
}

/* Of each flow of `left` with each of `right`, by rows. */
static const Fraction *flow_table(const Colours *colours, const FlowSet *left,
                                  const FlowSet *right) {
    int count = right->flows.count;
    Fraction *table = NEW_ARRAY(Fraction, left->flows.count * count);
    for (int i = 0; i < left->flows.count; i++) {
        progress("planning: colour flow %d of %d", i + 1, left->flows.count);
        for (int j = 0; j < count; j++)
            table[i * count + j] = left == right && j < i
                                       ? table[j * count + i]
                                       : flow_overlap(&colours->flows.items[left->flows.items[i]],
                                                      &colours->flows.items[right->flows.items[j]]);
    }
    return table;
}

/* Of the images of the basis's elements, under a symmetric operator, with those elements. */
static void fill_overlaps(const Colours *colours, const Basis *basis, const Colour *const *images,
                          Fraction *overlaps) {
    ArenaMark mark = arena_mark();
    FlowSet own = flows_of(colours, basis->elements, basis->count);
    FlowSet others = flows_of(colours, images, basis->count);
    const Fraction *table = flow_table(colours, &own, images == basis->elements ? &own : &others);
    Fraction *with_flows = NEW_ARRAY(Fraction, own.flows.count);
    for (int i = 0; i < basis->count; i++) {
        for (int k = 0; k < own.flows.count; k++)
            with_flows[k] = weighted(&others, images[i], table + k * others.flows.count);
        for (int j = 0; j <= i; j++)
            overlaps[i * basis->count + j] = overlaps[j * basis->count + i] =
                weighted(&own, basis->elements[j], with_flows);
    }
    arena_release(mark);
}

const Fraction *basis_overlaps(Colours *colours, const Basis *basis) {
    Slot *known = map_slot(&colours->overlaps, &basis, sizeof(const Basis *));
    if (!known->pointer) {
        known->pointer = NEW_ARRAY(Fraction, basis->count * basis->count);
        fill_overlaps(colours, basis, basis->elements, known->pointer);
    }
    return known->pointer;
}

/* A leg's charge is a generator after it on each line that it starts, less one before it on each
   line that it ends. */
static FlowSum charged(FlowSum sum, int leg, int octet) {
    FlowSum result = {0};
    for (int i = 0; i < sum.count; i++)
        for (int side = 0; side < 4; side++) {
            WeightedFlow term = sum.items[i];
            int point = leg + side / 2 * TWIN;
            int before = side % 2 ? previous_point(&term.flow, point) : point;
            if (before == NO_INDEX || term.flow.next[before] == NO_INDEX) continue;
            term.flow.next[octet] = term.flow.next[before];
            term.flow.next[before] = (int8_t)octet;
            if (side % 2) term.weight.top = -term.weight.top;
            PUSH(result, term);
        }
    return result;
}

static const Colour *gluon_exchanged(Colours *colours, const Colour *colour, int j, int k) {
    FlowSum sum = flows_in(colours, colour);
    sum = charged(charged(sum, j, OPEN_INDEX), k, VERTEX_INDEX);
    return colour_of(colours, contracted_flows(sum, REP_OCTET, OPEN_INDEX, VERTEX_INDEX));
}

const Fraction *correlated_overlaps(Colours *colours, const Basis *basis, int j, int k) {
    const Colour **images = NEW_ARRAY(const Colour *, basis->count);
    for (int i = 0; i < basis->count; i++)
        images[i] = gluon_exchanged(colours, basis->elements[i], j, k);
    Fraction *overlaps = NEW_ARRAY(Fraction, basis->count * basis->count);
    fill_overlaps(colours, basis, images, overlaps);
    return overlaps;
}

double casimir(Rep rep) {
    static const double thirds[REP_COUNT] = {
        [REP_TRIPLET] = 4, [REP_ANTITRIPLET] = 4, [REP_OCTET] = 9,
        [REP_SEXTET] = 10, [REP_ANTISEXTET] = 10,
    };
    return thirds[rep] / 3;
}
