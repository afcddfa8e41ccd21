#include "colour/products.h"

#include "base/map.h"
#include "base/report.h"

#include <stdlib.h>
#include <string.h>

Flow empty_flow(void) {
    Flow flow = {.label = 0};
    memset(flow.next, NO_INDEX, sizeof flow.next);
    return flow;
}

int previous_point(const Flow *flow, int point) {
    const int8_t *found = memchr(flow->next, point, sizeof flow->next);
    return found ? (int)(found - flow->next) : NO_INDEX;
}

void swap_points(Flow *flow, int a, int b) {
    int before_a = previous_point(flow, a), before_b = previous_point(flow, b);
    if (before_a != NO_INDEX) flow->next[before_a] = (int8_t)b;
    if (before_b != NO_INDEX) flow->next[before_b] = (int8_t)a;
    int8_t after_a = flow->next[a];
    flow->next[a] = flow->next[b];
    flow->next[b] = after_a;
}

void move_index(Flow *flow, int from, int to) {
    swap_points(flow, from, to);
    swap_points(flow, from + TWIN, to + TWIN);
}

static void swap_epsilons(Flow *flow, int a, int b) {
    for (int i = 0; i < 3; i++)
        swap_points(flow, EPSILON_POINT + 3 * a + i, EPSILON_POINT + 3 * b + i);
}

/* Puts the unit matrix in the place of a point. Returns the trace of 1 if that is all it leaves. */
static int remove_point(Flow *flow, int point) {
    int8_t next = flow->next[point];
    flow->next[point] = NO_INDEX;
    if (next == point) return COLOUR_N;
    int before = previous_point(flow, point);
    if (before != NO_INDEX) flow->next[before] = next;
    return 1;
}

static void remove_both(WeightedFlow *term, Fraction factor, int x, int y) {
    factor.top *= remove_point(&term->flow, x);
    factor.top *= remove_point(&term->flow, y);
    term->weight = fraction_multiply(term->weight, factor);
}

/* One of the points ends a string, and the other starts one. */
static void join_strings(WeightedFlow *term, Fraction factor, int x, int y) {
    if (term->flow.next[x] == NO_INDEX)
        term->flow.next[x] = (int8_t)y;
    else
        term->flow.next[y] = (int8_t)x;
    remove_both(term, factor, x, y);
}

/* The first `own` epsilons are of one kind, and the `others` after them of the opposite one. */
static void add_annihilated(FlowSum *sum, const WeightedFlow *term, int own, int others) {
    if (!own || !others) {
        PUSH(*sum, *term);
        return;
    }
    int first = EPSILON_POINT + 3 * (own - 1);
    for (int order = 0; order < 6; order++) {
        WeightedFlow joined = *term;
        int step = order < 3 ? 1 : 2;
        for (int i = 0; i < 3; i++)
            join_strings(&joined, fraction(!i && step == 2 ? -1 : 1, 1), first + i,
                         first + 3 + (order + step * i) % 3);
        for (int i = 1; i < others; i++) swap_epsilons(&joined.flow, own + i, own + i - 2);
        add_annihilated(sum, &joined, own - 1, others - 1);
    }
}

static void add_multiplied(FlowSum *sum, const WeightedFlow *a, const WeightedFlow *b) {
    int own = abs(a->flow.epsilons), others = abs(b->flow.epsilons);
    if (own + others > MAX_JUNCTIONS)
        fail("the plan is too large: a colour structure has more than %d epsilons", MAX_JUNCTIONS);
    WeightedFlow term = {fraction_multiply(a->weight, b->weight), b->flow};
    for (int i = others - 1; own && i >= 0; i--) swap_epsilons(&term.flow, i, own + i);
    for (int i = 0; i < POINT_COUNT; i++) /* NO_INDEX has every bit set */
        term.flow.next[i] = (int8_t)(term.flow.next[i] & a->flow.next[i]);
    term.flow.epsilons += a->flow.epsilons;
    term.flow.label += a->flow.label;
    add_annihilated(sum, &term, own, a->flow.epsilons * b->flow.epsilons < 0 ? others : 0);
}

/* The Fierz identity. */
static void add_octets(FlowSum *sum, const WeightedFlow *term, int x, int y) {
    WeightedFlow apart = *term, crossed = *term;
    remove_both(&apart, fraction(-1, 2L * COLOUR_N), x, y);
    PUSH(*sum, apart);
    crossed.flow.next[x] = term->flow.next[y];
    crossed.flow.next[y] = term->flow.next[x];
    remove_both(&crossed, fraction(1, 2), x, y);
    PUSH(*sum, crossed);
}

static void add_contracted(FlowSum *sum, const WeightedFlow *term, Rep rep, int x, int y) {
    if (rep == REP_OCTET) {
        add_octets(sum, term, x, y);
        return;
    }
    bool sextet = rep == REP_SEXTET || rep == REP_ANTISEXTET;
    for (int crossed = 0; crossed <= sextet; crossed++) {
        WeightedFlow joined = *term;
        if (rep != REP_SINGLET) join_strings(&joined, fraction(1, 1), x, y + crossed * TWIN);
        if (sextet) join_strings(&joined, fraction(1, 2), x + TWIN, y + !crossed * TWIN);
        PUSH(*sum, joined);
    }
}

static FlowSum reserved(int count) {
    return (FlowSum){NEW_ARRAY(WeightedFlow, count), 0, count};
}

FlowSum multiplied_flows(FlowSum a, FlowSum b) {
    FlowSum product = reserved(a.count * b.count);
    for (int i = 0; i < a.count; i++)
        for (int j = 0; j < b.count; j++) add_multiplied(&product, &a.items[i], &b.items[j]);
    return product;
}

FlowSum contracted_flows(FlowSum sum, Rep rep, int x, int y) {
    FlowSum result = reserved((rep_size(rep) > COLOUR_N ? 2 : 1) * sum.count);
    for (int i = 0; i < sum.count; i++) add_contracted(&result, &sum.items[i], rep, x, y);
    return result;
}

static int neighbour(const Flow *flow, int epsilon, int slot) {
    int point = EPSILON_POINT + 3 * epsilon + slot;
    return flow->epsilons > 0 ? previous_point(flow, point) : flow->next[point];
}

static void sort_epsilons(WeightedFlow *term) {
    Flow *flow = &term->flow;
    for (int epsilon = 0; epsilon < abs(flow->epsilons); epsilon++) {
        for (int pass = 0; pass < 3; pass++) {
            int slot = pass % 2, point = EPSILON_POINT + 3 * epsilon + slot;
            if (neighbour(flow, epsilon, slot) < neighbour(flow, epsilon, slot + 1)) continue;
            swap_points(flow, point, point + 1);
            term->weight.top = -term->weight.top;
        }
        for (int at = epsilon; at && neighbour(flow, at, 0) < neighbour(flow, at - 1, 0); at--)
            swap_epsilons(flow, at, at - 1);
    }
}

unsigned sextets_of(const Flow *flow) {
    unsigned sextets = 0;
    for (int i = 0; i < POINT_COUNT; i++) {
        int next = (int)flow->next[i];
        if (next >= TWIN && next < EPSILON_POINT) sextets |= 1U << (next - TWIN);
        if (next != NO_INDEX && i >= TWIN && i < EPSILON_POINT) sextets |= 1U << (i - TWIN);
    }
    return sextets;
}

int normalise_flow(WeightedFlow *term) {
    for (int i = 0; i < INDEX_COUNT; i++)
        if (term->flow.next[i] == i) return 0; /* a generator has no trace */
    sort_epsilons(term);
    const WeightedFlow given = *term;
    unsigned sextets = sextets_of(&given.flow);
    int equals = 1; /* the negated ones count against it */
    for (unsigned swapped = sextets; swapped; swapped = (swapped - 1) & sextets) {
        WeightedFlow other = given;
        for (unsigned rest = swapped; rest; rest &= rest - 1)
            swap_points(&other.flow, __builtin_ctz(rest), __builtin_ctz(rest) + TWIN);
        sort_epsilons(&other);
        int order = memcmp(other.flow.next, term->flow.next, sizeof other.flow.next);
        if (order == 0) equals += other.weight.top == term->weight.top ? 1 : -1;
        if (order >= 0) continue;
        *term = other;
        equals = 1;
    }
    return equals;
}

FlowSum merged_flows(FlowSum sum) {
    FlowSum merged = reserved(sum.count);
    Map places = {0};
    for (int i = 0; i < sum.count; i++) {
        WeightedFlow term = sum.items[i];
        if (!normalise_flow(&term)) continue;
        Slot *place = map_slot(&places, &term.flow, sizeof term.flow);
        if (place->number) {
            Fraction *weight = &merged.items[place->number - 1].weight;
            *weight = fraction_add(*weight, term.weight);
        } else {
            PUSH(merged, term);
            place->number = merged.count;
        }
    }
    int kept = 0;
    for (int i = 0; i < merged.count; i++)
        if (merged.items[i].weight.top) merged.items[kept++] = merged.items[i];
    merged.count = kept;
    return merged;
}

/* The flow equals the sum of the three in which a link changes ends with one of the epsilon's. The
   sum is empty if the link is itself one of those. */
static FlowSum epsilon_relation(const Flow *flow, int epsilon, int from) {
    FlowSum sum = reserved(4);
    PUSH(sum, (WeightedFlow){fraction(-1, 1), *flow});
    for (int slot = 0; slot < 3; slot++) {
        int own = EPSILON_POINT + 3 * epsilon + slot;
        if (flow->epsilons > 0) own = previous_point(flow, own);
        if (own == from) return (FlowSum){0};
        WeightedFlow crossed = {fraction(1, 1), *flow};
        crossed.flow.next[own] = flow->next[from];
        crossed.flow.next[from] = flow->next[own];
        PUSH(sum, crossed);
    }
    return sum;
}

FlowSums epsilon_relations(const Flow *flow) {
    FlowSums relations = {0};
    for (int epsilon = 0; epsilon < abs(flow->epsilons); epsilon++)
        for (int from = 0; from < POINT_COUNT; from++)
            if (flow->next[from] != NO_INDEX)
                PUSH(relations, epsilon_relation(flow, epsilon, from));
    return relations;
}
