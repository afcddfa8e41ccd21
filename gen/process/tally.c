#include "process/tally.h"

#include <string.h>

static int power_of(const Model *model, const Vertex *vertex, int order) {
    if (order != WEIGHTED) return vertex->powers[order];
    int sum = 0;
    for (int i = 0; i < model->orders.count; i++)
        sum += vertex->powers[i] * model->orders.items[i].weight;
    return sum;
}

static int at_most(int a, int b) {
    return a < b ? a : b;
}

static bool is_named(const Selection *selection, int order) {
    for (int i = 0; i < selection->limits.count; i++)
        if (selection->limits.items[i].order == order) return true;
    return false;
}

/* As in MadGraph, a limit on a square bounds the amplitude too, if only squares are limited. */
static int highest_power(const Model *model, const Selection *selection, int order) {
    int most = UNLIMITED;
    bool only_squares = true;
    for (int i = 0; i < selection->limits.count; i++) {
        OrderLimit limit = selection->limits.items[i];
        only_squares &= limit.squared || limit.relation == ABOVE;
    }
    for (int i = 0; i < selection->limits.count; i++) {
        OrderLimit limit = selection->limits.items[i];
        if (limit.order == order && limit.relation != ABOVE && (only_squares || !limit.squared))
            most = at_most(most, limit.value);
    }
    if (order == WEIGHTED) return most;
    if (selection->limits.count && !is_named(selection, order)) most = selection->unnamed;
    int cap = model->orders.items[order].cap;
    return cap < 0 ? most : at_most(most, cap);
}

/* Whether more than an upper limit on the amplitude hangs on the order. */
static bool sorts_diagrams(const Selection *selection, int order) {
    for (int i = 0; i < selection->limits.count; i++) {
        OrderLimit limit = selection->limits.items[i];
        if (limit.order == order &&
            (selection->by_terms || limit.squared || limit.relation != AT_MOST))
            return true;
    }
    return order == WEIGHTED && selection->lowest;
}

/* Counts the order, unless leaving out vertices does all that its limit asks. */
static void add_order(Counter *counter, int order) {
    const Model *model = counter->model;
    int most = highest_power(model, counter->selection, order), least = 0, largest = 0;
    bool sorts = sorts_diagrams(counter->selection, order);
    if (most == UNLIMITED && !sorts) return;
    for (int i = 0; i < model->vertices.count; i++)
        if (counter->allowed[i])
            least = at_most(least, power_of(model, model->vertices.items[i], order));
    for (int i = 0; i < model->vertices.count; i++) {
        int power = power_of(model, model->vertices.items[i], order);
        counter->allowed[i] &= least < 0 || power <= most;
        if (counter->allowed[i] && power > largest) largest = power;
    }
    if (!sorts && largest * (MAX_LEGS - 2) <= most) return;
    if (counter->count == MAX_COUNTED)
        fail("too many orders are limited to more than 0: the limit is %d", MAX_COUNTED);
    int at = counter->count++;
    counter->orders[at] = order;
    counter->most[at] = most;
    counter->monotone[at] = least >= 0;
    for (int i = 0; i < model->vertices.count; i++)
        counter->of_vertex[i].powers[at] =
            (int16_t)power_of(model, model->vertices.items[i], order);
}

static void number_required(Counter *counter) {
    Alternatives required = counter->selection->required;
    for (int i = 0, count = 0; i < required.count; i++)
        for (int j = 0; j < required.items[i].count; j++) {
            uint32_t *bit = &counter->bits[required.items[i].items[j]->index];
            if (*bit) continue;
            if (count == MAX_REQUIRED)
                fail("too many required s-channels: the limit is %d", MAX_REQUIRED);
            *bit = 1U << count++;
        }
}

const Counter *counter_of(const Model *model, const Selection *selection) {
    Counter *counter = NEW(Counter);
    *counter = (Counter){model, selection, .of_vertex = NEW_ARRAY(Tally, model->vertices.count),
                         .allowed = NEW_ARRAY(bool, model->vertices.count),
                         .bits = NEW_ARRAY(uint32_t, model->particles.count)};
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        counter->allowed[i] = is_active(vertex) || (vertex->dormant && selection->with_dormant);
    }
    for (int order = WEIGHTED; order < model->orders.count; order++) add_order(counter, order);
    number_required(counter);
    return counter;
}

Tally tally_sum(Tally a, Tally b) {
    for (int i = 0; i < MAX_COUNTED; i++) a.powers[i] = (int16_t)(a.powers[i] + b.powers[i]);
    a.seen |= b.seen;
    return a;
}

bool same_tally(Tally a, Tally b) {
    return memcmp(&a, &b, sizeof a) == 0;
}

bool may_fit(const Counter *counter, Tally tally, int weight) {
    for (int i = 0; i < counter->count; i++)
        if (counter->monotone[i] && tally.powers[i] > counter->most[i]) return false;
    return !counter->selection->lowest || !counter->monotone[0] || tally.powers[0] <= weight;
}

static bool meets_limits(const Counter *counter, Tally tally, bool squared) {
    for (int i = 0; i < counter->selection->limits.count; i++) {
        OrderLimit limit = counter->selection->limits.items[i];
        for (int at = 0; limit.squared == squared && at < counter->count; at++) {
            if (counter->orders[at] != limit.order) continue;
            int excess = tally.powers[at] - limit.value;
            if (limit.relation == ABOVE ? excess <= 0
                                        : excess > 0 || (limit.relation == EXACTLY && excess))
                return false;
        }
    }
    return true;
}

static bool has_required(const Counter *counter, uint32_t seen) {
    Alternatives required = counter->selection->required;
    for (int i = 0; i < required.count; i++) {
        uint32_t wanted = 0;
        for (int j = 0; j < required.items[i].count; j++)
            wanted |= counter->bits[required.items[i].items[j]->index];
        if (!(wanted & ~seen)) return true;
    }
    return !required.count;
}

static bool is_diagram(const Counter *counter, Tally tally) {
    for (int i = 0; i < counter->count; i++)
        if (tally.powers[i] > counter->most[i]) return false;
    return meets_limits(counter, tally, false) && has_required(counter, tally.seen);
}

bool is_term(const Counter *counter, Tally a, Tally b) {
    return meets_limits(counter, tally_sum(a, b), true);
}

static bool keeps_apart(const Counter *counter, int order) {
    for (int i = 0; i < counter->selection->limits.count; i++) {
        OrderLimit limit = counter->selection->limits.items[i];
        if (limit.order == order && (limit.squared || counter->selection->by_terms)) return true;
    }
    return false;
}

const char *powers_name(const Counter *counter, Tally tally) {
    Text text = {0};
    for (int i = 0; i < counter->count; i++)
        if (keeps_apart(counter, counter->orders[i]))
            putf(&text, "%s%s%s%d", text.length ? "_" : "",
                 order_name(counter->model, counter->orders[i]), tally.powers[i] < 0 ? "m" : "",
                 tally.powers[i] < 0 ? -tally.powers[i] : tally.powers[i]);
    return text_string(&text);
}

/* Whether two diagrams can be added before squaring: they have the same partners. */
static bool add_up(const Counter *counter, Tallies diagrams, Tally a, Tally b) {
    for (int i = 0; counter->selection->by_terms && i < counter->count; i++)
        if (keeps_apart(counter, counter->orders[i]) && a.powers[i] != b.powers[i]) return false;
    for (int i = 0; i < diagrams.count; i++)
        if (is_term(counter, a, diagrams.items[i]) != is_term(counter, b, diagrams.items[i]))
            return false;
    return true;
}

static int amplitude_for(const Counter *counter, Tallies diagrams, Sorting *sorting, Tally tally) {
    bool has_partner = false;
    for (int i = 0; i < diagrams.count; i++)
        has_partner |= is_term(counter, tally, diagrams.items[i]);
    if (!has_partner) return REJECTED;
    for (int i = 0; i < sorting->amplitudes.count; i++)
        if (add_up(counter, diagrams, tally, sorting->amplitudes.items[i])) return i;
    PUSH(sorting->amplitudes, tally);
    return sorting->amplitudes.count - 1;
}

static bool precedes(Tally a, Tally b) {
    for (int i = 0; i < MAX_COUNTED; i++)
        if (a.powers[i] != b.powers[i]) return a.powers[i] < b.powers[i];
    return a.seen < b.seen;
}

Sorting sort_tallies(const Counter *counter, Tallies tallies, int *weight) {
    bool lowest = counter->selection->lowest;
    for (int i = 0; lowest && i < tallies.count; i++)
        if (is_diagram(counter, tallies.items[i]))
            *weight = at_most(*weight, tallies.items[i].powers[0]);
    Sorting sorting = {0};
    for (int i = 0; i < tallies.count; i++) {
        Tally tally = tallies.items[i];
        if (!is_diagram(counter, tally) || (lowest && tally.powers[0] > *weight)) continue;
        int at = sorting.tallies.count;
        PUSH(sorting.tallies, tally);
        for (; at > 0 && precedes(tally, sorting.tallies.items[at - 1]); at--)
            sorting.tallies.items[at] = sorting.tallies.items[at - 1];
        sorting.tallies.items[at] = tally;
    }
    for (int i = 0; i < sorting.tallies.count; i++) {
        int amplitude = amplitude_for(counter, sorting.tallies, &sorting, sorting.tallies.items[i]);
        PUSH(sorting.amplitude_of, amplitude);
    }
    return sorting;
}

int amplitude_of(const Sorting *sorting, Tally tally) {
    for (int i = 0; i < sorting->tallies.count; i++)
        if (same_tally(sorting->tallies.items[i], tally)) return sorting->amplitude_of.items[i];
    return REJECTED;
}
