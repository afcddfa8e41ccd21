#include "process/recursion.h"

/* A branch becomes up to four terms of the description. */
enum { MAX_JOINS = MAX_TERMS, MAX_BRANCHES = MAX_TERMS / 4, MAX_PARTS = MAX_VERTEX_SLOTS - 1 };

static const Cost HIGH_BITS = 0x8080808080808080U;

typedef LIST(Cost) Costs;

/* A way to use a vertex. Its parts are the other slots, in the order of their particles. */
typedef struct Rule {
    const Vertex *vertex;
    Cost cost;
    int open, part_slots[MAX_PARTS];
    const struct Rule *next; /* with the same parts */
} Rule;

typedef struct State State;

typedef struct {
    const Rule *rule;
    State *parts[MAX_PARTS];
} Join;

/* Some legs joined into one particle, whatever the orders. */
struct State {
    LegSet legs;
    const Particle *particle;
    LIST(Join) joins;
    Costs inside;  /* of its sub-diagrams */
    Costs outside; /* of the ways to complete it to a diagram; none if it does not contribute */
    LIST(Wave *) waves;
};

typedef LIST(State *) States;

typedef struct {
    const Process *process;
    Map rules;
    bool *forbidden;   /* by particle */
    bool *in_quartic;  /* by particle */
    States *states;    /* by subset */
    bool *has_quartic; /* by subset: one of its states can enter a vertex of four */
    LegSet all;        /* but the root */
    Cost limit;
    int joins, branches;
    Expansion expansion;
} Search;

int cost_of_order(Cost cost, int order) {
    return (int)(cost >> 8 * order & 0xFF);
}

static bool within_limit(const Search *search, Cost cost) {
    return (((search->limit | HIGH_BITS) - cost) & HIGH_BITS) == HIGH_BITS;
}

static void add_cost(const Search *search, Costs *costs, Cost cost) {
    if (!within_limit(search, cost)) return;
    for (int i = 0; i < costs->count; i++)
        if (costs->items[i] == cost) return;
    PUSH(*costs, cost);
}

static _Noreturn void fail_too_large(void) {
    fail_at((Place){0}, "limit the orders, forbid some particles, or treat some decays separately",
            "the process is too large: its description would pass the limit of %d terms",
            MAX_TERMS);
}

static Cost vertex_cost(const Model *model, const Process *process, const Vertex *vertex) {
    Cost cost = 0;
    for (int i = 0; i < model->orders.count; i++) {
        if (!process->limited) cost += (Cost)(vertex->powers[i] * model->orders.items[i].weight);
        if (process->limits[i] >= 0) cost += (Cost)vertex->powers[i] << 8 * i;
    }
    return cost;
}

static void add_rule(Search *search, const Vertex *vertex, Cost cost, int open) {
    Rule *rule = NEW(Rule);
    *rule = (Rule){.vertex = vertex, .cost = cost, .open = open};
    int key[MAX_PARTS], count = 0;
    for (int slot = 0; slot < vertex->slot_count; slot++) {
        if (slot == open) continue;
        int at = count++;
        for (; at > 0 && key[at - 1] > vertex->slots[slot]->index; at--) {
            key[at] = key[at - 1];
            rule->part_slots[at] = rule->part_slots[at - 1];
        }
        key[at] = vertex->slots[slot]->index;
        rule->part_slots[at] = slot;
    }
    Slot *slot = map_slot(&search->rules, key, (size_t)count * sizeof *key);
    rule->next = slot->constant;
    slot->constant = rule;
}

/* Backwards, so that each chain of rules ends up in the model's order. */
static void add_rules(Search *search, const Model *model) {
    for (int i = model->vertices.count - 1; i >= 0; i--) {
        const Vertex *vertex = model->vertices.items[i];
        bool used = is_active(vertex) || (vertex->dormant && search->process->with_dormant);
        for (int open = 0; used && open < vertex->slot_count; open++) {
            bool repeated = false;
            for (int slot = 0; slot < open; slot++)
                repeated |= vertex->slots[slot] == vertex->slots[open];
            if (!repeated)
                add_rule(search, vertex, vertex_cost(model, search->process, vertex), open);
            search->in_quartic[vertex->slots[open]->index] |= vertex->slot_count == 4;
        }
    }
}

static State *state_of(Search *search, LegSet legs, const Particle *particle) {
    States *states = &search->states[legs];
    for (int i = 0; i < states->count; i++)
        if (states->items[i]->particle == particle) return states->items[i];
    State *state = NEW(State);
    *state = (State){.legs = legs, .particle = particle};
    PUSH(*states, state);
    search->has_quartic[legs] |= search->in_quartic[particle->index];
    return state;
}

static int part_count(const Join *join) {
    return join->rule->vertex->slot_count - 1;
}

/* Adds `base` plus each choice of one inside cost from the parts `next` on, other than `skipped`.
 */
static void add_sums(const Search *search, Costs *sums, const Join *join, int next, int skipped,
                     Cost base) {
    if (next == skipped) next++;
    if (next >= part_count(join)) {
        add_cost(search, sums, base);
        return;
    }
    const Costs *inside = &join->parts[next]->inside;
    for (int i = 0; i < inside->count; i++)
        add_sums(search, sums, join, next + 1, skipped, base + inside->items[i]);
}

static void try_join(Search *search, LegSet legs, State *const *parts, int count) {
    Join join = {0};
    int key[MAX_PARTS];
    for (int i = 0; i < count; i++) {
        int at = i;
        for (; at > 0 && key[at - 1] > parts[i]->particle->index; at--) {
            key[at] = key[at - 1];
            join.parts[at] = join.parts[at - 1];
        }
        key[at] = parts[i]->particle->index;
        join.parts[at] = parts[i];
    }
    const Slot *slot = map_find(&search->rules, key, (size_t)count * sizeof *key);
    for (join.rule = slot ? slot->constant : NULL; join.rule; join.rule = join.rule->next) {
        const Particle *open = join.rule->vertex->slots[join.rule->open];
        bool allowed = legs == search->all ? open == inflow(search->process, search->expansion.root)
                                           : !search->forbidden[open->index];
        if (!allowed || !within_limit(search, join.rule->cost)) continue;
        if (++search->joins > MAX_JOINS) fail_too_large();
        State *state = state_of(search, legs, open->anti);
        add_sums(search, &state->inside, &join, 0, -1, join.rule->cost);
        PUSH(state->joins, join);
    }
}

/* Tries each choice of one state from each of the subsets. */
static void join_subsets(Search *search, const LegSet *subsets, int count, State **chosen,
                         int next) {
    if (next == count) {
        try_join(search, subsets[0] | subsets[1] | subsets[count - 1], chosen, count);
        return;
    }
    const States *states = &search->states[subsets[next]];
    for (int i = 0; i < states->count; i++) {
        chosen[next] = states->items[i];
        if (chosen[next]->inside.count) join_subsets(search, subsets, count, chosen, next + 1);
    }
}

/* The next larger subset of `set` that holds its lowest leg and is not all of it, or 0. Starting
   from 0, this gives each way to cut the set in two once. */
static LegSet next_part(LegSet set, LegSet part) {
    LegSet lowest = set & -set, others = set ^ lowest;
    LegSet next = part ? (((part ^ lowest) - others) & others) | lowest : lowest;
    return next == set ? 0 : next;
}

static void build_states(Search *search, LegSet legs) {
    State *chosen[MAX_PARTS];
    for (LegSet a = next_part(legs, 0); a; a = next_part(legs, a))
        join_subsets(search, (LegSet[]){a, legs ^ a}, 2, chosen, 0);
    for (LegSet a = next_part(legs, 0); a; a = next_part(legs, a)) {
        LegSet rest = legs ^ a;
        for (LegSet b = search->has_quartic[a] ? next_part(rest, 0) : 0; b; b = next_part(rest, b))
            if (search->has_quartic[b] && search->has_quartic[rest ^ b])
                join_subsets(search, (LegSet[]){a, b, rest ^ b}, 3, chosen, 0);
    }
}

static void pass_outside_costs(const Search *search, const State *state) {
    for (int i = 0; i < state->outside.count; i++)
        for (int j = 0; j < state->joins.count; j++) {
            const Join *join = &state->joins.items[j];
            for (int part = 0; part < part_count(join); part++)
                add_sums(search, &join->parts[part]->outside, join, 0, part,
                         state->outside.items[i] + join->rule->cost);
        }
}

/* Whether every way to complete the state either allows both costs or allows neither. */
static bool treated_alike(const Search *search, const State *state, Cost a, Cost b) {
    for (int i = 0; i < state->outside.count; i++)
        if (within_limit(search, state->outside.items[i] + a) !=
            within_limit(search, state->outside.items[i] + b))
            return false;
    return true;
}

static bool contributes(const Search *search, const State *state, Cost cost) {
    for (int i = 0; i < state->outside.count; i++)
        if (within_limit(search, state->outside.items[i] + cost)) return true;
    return false;
}

static void mark_separation(Wave *wave, Wave *sibling) {
    int order = 0;
    while (cost_of_order(wave->cost ^ sibling->cost, order) == 0) order++;
    wave->separating_order = sibling->separating_order = order;
}

/* The wave that takes the state's sub-diagrams of this cost, or NULL if they are never used. */
static Wave *wave_of(Search *search, State *state, Cost cost) {
    if (!contributes(search, state, cost)) return NULL;
    for (int i = 0; i < state->waves.count; i++) {
        Wave *wave = state->waves.items[i];
        if (!treated_alike(search, state, wave->cost, cost)) continue;
        if (cost > wave->cost) wave->cost = cost;
        return wave;
    }
    Wave *wave = NEW(Wave);
    *wave = (Wave){search->expansion.waves.count, state->legs, state->particle, cost, -1, {0}, 0};
    if (state->waves.count) mark_separation(wave, state->waves.items[0]);
    PUSH(state->waves, wave);
    PUSH(search->expansion.waves, wave);
    return wave;
}

/* Tries each choice of one wave from the parts `next` on. */
static void add_branches(Search *search, State *state, const Join *join, int next, Branch branch) {
    if (next < part_count(join)) {
        for (int i = 0; i < join->parts[next]->waves.count; i++) {
            branch.slots[join->rule->part_slots[next]] = join->parts[next]->waves.items[i];
            add_branches(search, state, join, next + 1, branch);
        }
        return;
    }
    Cost cost = join->rule->cost;
    double count = 1;
    for (int slot = 0; slot < MAX_VERTEX_SLOTS; slot++) {
        if (!branch.slots[slot]) continue;
        cost += branch.slots[slot]->cost;
        count *= branch.slots[slot]->count;
    }
    Wave *wave = wave_of(search, state, cost);
    if (!wave) return;
    if (++search->branches > MAX_BRANCHES) fail_too_large();
    wave->count += count;
    PUSH(wave->branches, branch);
}

static void build_waves(Search *search, State *state) {
    if (!state->outside.count) return;
    if (!state->joins.count) wave_of(search, state, 0)->count = 1;
    for (int i = 0; i < state->joins.count; i++) {
        const Join *join = &state->joins.items[i];
        add_branches(search, state, join, 0, (Branch){.vertex = join->rule->vertex});
    }
}

/* An outgoing fermion makes the amplitude read as the paper's lines do. */
static int choose_root(const Process *process) {
    for (int step = 0; step < process->leg_count; step++) {
        int leg = (process->incoming_count + step) % process->leg_count;
        const Particle *particle = inflow(process, leg);
        if (particle->spin == SPIN_FERMION && particle->second) return leg;
    }
    return process->leg_count - 1;
}

static Search new_search(const Model *model, const Process *process) {
    Search search = {.process = process, .expansion = {.root = choose_root(process)}};
    LegSet subsets = (LegSet)1 << process->leg_count;
    search.all = (subsets - 1) ^ (LegSet)1 << search.expansion.root;
    search.states = NEW_ARRAY(States, subsets);
    search.has_quartic = NEW_ARRAY(bool, subsets);
    search.forbidden = NEW_ARRAY(bool, model->particles.count);
    search.in_quartic = NEW_ARRAY(bool, model->particles.count);
    for (int i = 0; i < process->forbidden.count; i++) {
        const Particle *particle = process->forbidden.items[i];
        search.forbidden[particle->index] = search.forbidden[particle->anti->index] = true;
    }
    for (int i = 0; i < MAX_ORDERS; i++)
        search.limit |= (Cost)(process->limits[i] >= 0 ? process->limits[i] : UNLIMITED) << 8 * i;
    add_rules(&search, model);
    for (int leg = 0; leg < process->leg_count; leg++) {
        if (leg == search.expansion.root) continue;
        State *state = state_of(&search, (LegSet)1 << leg, inflow(process, leg));
        PUSH(state->inside, 0);
    }
    return search;
}

Expansion find_diagrams(const Model *model, const Process *process) {
    Search search = new_search(model, process);
    for (LegSet legs = 1; legs <= search.all; legs++) {
        if (legs & ~search.all) continue;
        progress("finding diagrams: %d%%", (int)(100 * legs / search.all));
        build_states(&search, legs);
    }
    progress_done();
    State *top = search.states[search.all].count ? search.states[search.all].items[0] : NULL;
    if (!top || !top->inside.count) return search.expansion;
    if (!process->limited) {
        for (int i = 0; i < top->inside.count; i++)
            if (top->inside.items[i] < search.limit) search.limit = top->inside.items[i];
        search.expansion.weight = (int)search.limit;
    }
    PUSH(top->outside, 0);
    for (LegSet legs = search.all; legs > 0; legs--)
        for (int i = 0; i < search.states[legs].count; i++)
            pass_outside_costs(&search, search.states[legs].items[i]);
    for (LegSet legs = 1; legs <= search.all; legs++)
        for (int i = 0; i < search.states[legs].count; i++)
            build_waves(&search, search.states[legs].items[i]);
    search.expansion.top = top->waves.items[0];
    return search.expansion;
}
