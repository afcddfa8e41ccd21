#include "colour/algebra.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Fraction weight;
    Flow flow;
} Product;

typedef LIST(Product) Products;

static Flow empty_flow(void) {
    Flow flow = {.label = 0};
    memset(flow.next, NO_INDEX, sizeof flow.next);
    return flow;
}

int flow_id(Colours *colours, const Flow *flow) {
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

static bool has_lone_generator(const Flow *flow) {
    for (int i = 0; i < INDEX_COUNT; i++)
        if (flow->next[i] == i) return true;
    return false;
}

static const Colour *collect(Colours *colours, Products products) {
    FlowTerm *terms = NEW_ARRAY(FlowTerm, products.count);
    int count = 0;
    colours->work += products.count;
    for (int i = 0; i < products.count; i++)
        if (!has_lone_generator(&products.items[i].flow))
            terms[count++] =
                (FlowTerm){products.items[i].weight, flow_id(colours, &products.items[i].flow)};
    return colour_sum(colours, terms, count);
}

/* Adds weight times the string, or the trace, of the indices. */
static void add_chain(Products *sum, int weight, bool closed, int count, const int *indices) {
    Product product = {fraction(weight, 1), empty_flow()};
    for (int i = 0; i + !closed < count; i++)
        product.flow.next[indices[i]] = (int8_t)indices[(i + 1) % count];
    PUSH(*sum, product);
}

/* delta^ab is 2 Tr T^a T^b. */
static void add_delta(Products *sum, Rep first_rep, int first, int second) {
    if (first_rep == REP_ANTITRIPLET)
        add_chain(sum, 1, false, 2, (int[]){second, first});
    else
        add_chain(sum, first_rep == REP_OCTET ? 2 : 1, first_rep == REP_OCTET,
                  first_rep == REP_SINGLET ? 0 : 2, (int[]){first, second});
}

const Colour *leg_colour(Colours *colours, int leg, Rep rep) {
    Products sum = {0};
    add_delta(&sum, rep, leg, OPEN_INDEX);
    return collect(colours, sum);
}

static Products vertex_products(int join, int count, const Rep *reps) {
    const int a = VERTEX_INDEX, b = a + 1, c = a + 2, d = a + 3;
    Products sum = {0};
    int at[REP_OCTET + 1] = {0}, coloured[4] = {0}, coloured_count = 0;
    for (int slot = 0; slot < count; slot++) {
        at[reps[slot]] = a + slot;
        if (reps[slot] != REP_SINGLET) coloured[coloured_count++] = slot;
    }
    if (join == JOIN_T) {
        assert(coloured_count == 3);
        add_chain(&sum, 1, false, 3, (int[]){at[REP_TRIPLET], at[REP_OCTET], at[REP_ANTITRIPLET]});
    } else if (join == JOIN_F) { /* -i f^abc = -2 Tr [a, b] c */
        add_chain(&sum, -2, true, 3, (int[]){a, b, c});
        add_chain(&sum, 2, true, 3, (int[]){b, a, c});
    } else if (join == JOIN_FF) { /* 2 Tr [a, b] [c, d] */
        add_chain(&sum, 2, true, 4, (int[]){a, b, c, d});
        add_chain(&sum, -2, true, 4, (int[]){b, a, c, d});
        add_chain(&sum, -2, true, 4, (int[]){a, b, d, c});
        add_chain(&sum, 2, true, 4, (int[]){b, a, d, c});
    } else {
        assert(coloured_count == 0 || coloured_count == 2);
        add_delta(&sum, reps[coloured[0]], a + coloured[0], a + coloured[1]);
        if (join > JOIN_LABEL) sum.items[0].flow.label = join - JOIN_LABEL;
    }
    return sum;
}

/* Puts the unit matrix in the place of an index. Returns the trace of 1 if that is all it leaves.
 */
static int remove_index(Flow *flow, int index) {
    int8_t next = flow->next[index];
    flow->next[index] = NO_INDEX;
    for (int i = 0; i < INDEX_COUNT; i++)
        if (flow->next[i] == index) flow->next[i] = next;
    return next == index ? COLOUR_N : 1;
}

static void add_without(Products *sum, Product product, Fraction factor, int x, int y) {
    factor.top *= remove_index(&product.flow, x);
    factor.top *= remove_index(&product.flow, y);
    product.weight = fraction_multiply(product.weight, factor);
    PUSH(*sum, product);
}

/* Sums over the open index and a vertex's slot. For octets this is the Fierz identity. */
static void add_contracted(Products *sum, Product product, Rep rep, int slot) {
    int8_t *next = product.flow.next;
    if (rep == REP_SINGLET) {
        PUSH(*sum, product);
    } else if (rep == REP_OCTET) {
        add_without(sum, product, fraction(-1, 2L * COLOUR_N), OPEN_INDEX, slot);
        int8_t after_open = next[OPEN_INDEX];
        next[OPEN_INDEX] = next[slot];
        next[slot] = after_open;
        add_without(sum, product, fraction(1, 2), OPEN_INDEX, slot);
    } else {
        if (rep == REP_TRIPLET) next[OPEN_INDEX] = (int8_t)slot;
        if (rep == REP_ANTITRIPLET) next[slot] = OPEN_INDEX;
        add_without(sum, product, fraction(1, 1), OPEN_INDEX, slot);
    }
}

static Products plug_in(const Colours *colours, Products vertex, const Colour *operand, Rep rep,
                        int slot) {
    Products sum = {0};
    for (int i = 0; i < vertex.count; i++)
        for (int j = 0; j < operand->count; j++) {
            Product product = vertex.items[i];
            const Flow *flow = &colours->flows.items[operand->terms[j].flow];
            product.weight = fraction_multiply(product.weight, operand->terms[j].weight);
            product.flow.label += flow->label;
            for (int k = 0; k <= OPEN_INDEX; k++)
                if (flow->next[k] != NO_INDEX) product.flow.next[k] = flow->next[k];
            add_contracted(&sum, product, rep, slot);
        }
    return sum;
}

const Colour *vertex_colour(Colours *colours, int join, int count, const Rep *reps,
                            const Colour *const *operands, int open) {
    Products sum = vertex_products(join, count, reps);
    for (int slot = 0; slot < count; slot++)
        if (slot != open)
            sum = plug_in(colours, sum, operands[slot], reps[slot], VERTEX_INDEX + slot);
    for (int i = 0; i < sum.count; i++) {
        int8_t *next = sum.items[i].flow.next;
        next[OPEN_INDEX] = next[VERTEX_INDEX + open];
        next[VERTEX_INDEX + open] = NO_INDEX;
        for (int k = 0; k < INDEX_COUNT; k++)
            if (next[k] == VERTEX_INDEX + open) next[k] = OPEN_INDEX;
    }
    return collect(colours, sum);
}

/* N to the number of closed colour lines, when every octet is a U(N) gluon. */
static int64_t closed_lines(const Flow *a, const Flow *b) {
    int8_t back[MAX_LEGS] = {0};
    for (int i = 0; i < MAX_LEGS; i++)
        if (b->next[i] != NO_INDEX) back[b->next[i]] = (int8_t)i;
    int64_t value = 1;
    unsigned seen = 0;
    for (int start = 0; start < MAX_LEGS; start++) {
        if (a->next[start] == NO_INDEX || seen >> start & 1) continue;
        for (int at = start; !(seen >> at & 1); at = (int)back[a->next[at]]) seen |= 1U << at;
        value *= COLOUR_N;
    }
    return value;
}

/* The overlap times 2 N for each octet left, where each is a U(N) gluon less its trace. */
static int64_t scaled_overlap(const Flow *a, const Flow *b, unsigned octets) {
    if (!octets) return closed_lines(a, b);
    int octet = __builtin_ctz(octets);
    octets &= octets - 1;
    Flow a_less = *a, b_less = *b;
    int64_t traces = remove_index(&a_less, octet);
    traces *= remove_index(&b_less, octet);
    return COLOUR_N * scaled_overlap(a, b, octets) -
           traces * scaled_overlap(&a_less, &b_less, octets);
}

Fraction flow_overlap(const Flow *a, const Flow *b) {
    unsigned octets = 0;
    int64_t scale = 1;
    for (int i = 0; i < MAX_LEGS; i++)
        if (a->next[i] != NO_INDEX && a->next[a->next[i]] != NO_INDEX) {
            octets |= 1U << a->next[i];
            scale *= 2L * COLOUR_N;
        }
    return fraction(scaled_overlap(a, b, octets), scale);
}
