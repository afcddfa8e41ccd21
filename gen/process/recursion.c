#include "process/recursion.h"

/* A branch becomes up to four terms of the description. */
enum { MAX_JOINS = MAX_TERMS, MAX_BRANCHES = MAX_TERMS / 4 };

typedef struct State State;

typedef struct {
    const JoinRule *rule;
    State *parts[MAX_JOINED];
} Join;

/* Some legs joined into one particle, whatever the orders. */
struct State {
    LegSet legs;
    const Particle *particle;
    const Particle *s_channel; /* the same as it flows towards the final state, or NULL */
    LIST(Join) joins;
    Tallies inside;  /* of its sub-diagrams, its own line included */
    Tallies outside; /* of the ways to complete it to a diagram; none if it does not contribute */
    Offshoots offshoots;
};
typedef LIST(State *) States;

typedef struct {
    const Rulebook *book;
    const Counter *counter;
    const Process *step;
    States *states;  /* by subset */
    int *most_parts; /* by subset: of the largest vertex that one of its states enters */
    LegSet all;      /* but the root */
    int joins, branches;
    Sorting sorting;
    Expansion expansion;
} Search;

void fail_too_large(void) {
    fail_at((Place){0}, "limit the orders, forbid some particles, or treat some decays separately",
            "the process is too large: its description would pass the limit of %d terms",
            MAX_TERMS);
}

static void add_tally(const Search *search, Tallies *tallies, Tally tally) {
    if (!may_fit(search->counter, tally, search->expansion.weight)) return;
    for (int i = 0; i < tallies->count; i++)
        if (same_tally(tallies->items[i], tally)) return;
    PUSH(*tallies, tally);
}

/* A line is an s-channel unless it separates two incoming legs. */
static const Particle *s_channel_of(const Search *search, LegSet legs, const Particle *particle) {
    LegSet incoming = (1U << search->step->incoming_count) - 1;
    if (legs == search->all || leg_count(legs) == 1) return NULL;
    if ((legs & incoming) == incoming) return particle;
    return legs & incoming ? NULL : particle->anti;
}

static State *state_of(Search *search, LegSet legs, const Particle *particle) {
    States *states = &search->states[legs];
    for (int i = 0; i < states->count; i++)
        if (states->items[i]->particle == particle) return states->items[i];
    State *state = NEW(State);
    *state = (State){legs, particle, .s_channel = s_channel_of(search, legs, particle)};
    PUSH(*states, state);
    int most = search->book->most_parts[particle->index];
    if (most > search->most_parts[legs]) search->most_parts[legs] = most;
    return state;
}

static int part_count(const Join *join) {
    return join->rule->vertex->slot_count - 1;
}

/* What the join's vertex and the line that it makes add to the tallies of the parts. */
static Tally own_tally(const Search *search, const State *state, const Join *join) {
    Tally tally = search->counter->of_vertex[join->rule->vertex->index];
    if (state->s_channel) tally.seen = search->counter->bits[state->s_channel->index];
    return tally;
}

/* Adds `base` plus each choice of one inside tally from the parts `next` on, but for `skipped`. */
static void add_sums(const Search *search, Tallies *sums, const Join *join, int next, int skipped,
                     Tally base) {
    if (next == skipped) next++;
    if (next >= part_count(join)) {
        add_tally(search, sums, base);
        return;
    }
    const Tallies *inside = &join->parts[next]->inside;
    for (int i = 0; i < inside->count; i++)
        add_sums(search, sums, join, next + 1, skipped, tally_sum(base, inside->items[i]));
}

static bool may_be_line(const Search *search, LegSet legs, const Particle *particle) {
    const Selection *selection = search->counter->selection;
    if (legs == search->all) return particle->anti == inflow(search->step, search->expansion.root);
    return !has_particle(selection->forbidden, particle) &&
           !has_particle(selection->forbidden, particle->anti) &&
           !has_particle(selection->forbidden_s, s_channel_of(search, legs, particle));
}

static void add_joins(Search *search, const JoinRule *rules, State *const *parts, int count) {
    Join join = {0};
    LegSet legs = 0;
    for (int i = 0; i < count; i++) {
        int at = i;
        for (; at > 0 && join.parts[at - 1]->particle->index > parts[i]->particle->index; at--)
            join.parts[at] = join.parts[at - 1];
        join.parts[at] = parts[i];
        legs |= parts[i]->legs;
    }
    for (join.rule = rules; join.rule; join.rule = join.rule->next) {
        const Particle *particle = join.rule->vertex->slots[join.rule->open]->anti;
        if (!search->counter->allowed[join.rule->vertex->index] ||
            !may_be_line(search, legs, particle))
            continue;
        search->joins++;
        State *state = state_of(search, legs, particle);
        add_sums(search, &state->inside, &join, 0, -1, own_tally(search, state, &join));
        PUSH(state->joins, join);
    }
}

/* Some legs cut into subsets, with a state chosen in the first few. */
typedef struct {
    int count;
    LegSet subsets[MAX_JOINED];
    State *chosen[MAX_JOINED];
} Cut;

/* Tries each choice of one state from the subsets `next` on. */
static void choose_states(Search *search, Cut *cut, int next, uint64_t key) {
    const States *states = &search->states[cut->subsets[next]];
    for (int i = 0; i < states->count; i++) {
        cut->chosen[next] = states->items[i];
        uint64_t sum = key + search->book->keys[states->items[i]->particle->index];
        const Gathering *gathering =
            states->items[i]->inside.count ? find_gathering(search->book, sum) : NULL;
        if (gathering && next + 1 < cut->count)
            choose_states(search, cut, next + 1, sum);
        else if (gathering && gathering->rules)
            add_joins(search, gathering->rules, cut->chosen, cut->count);
    }
}

/* The next larger subset of `set` that holds its lowest leg and is not all of it, or 0. Starting
   from 0, this gives each way to cut the set in two once. */
static LegSet next_part(LegSet set, LegSet part) {
    LegSet lowest = set & -set, others = set ^ lowest;
    LegSet next = part ? (((part ^ lowest) - others) & others) | lowest : lowest;
    return next == set ? 0 : next;
}

/* Tries each way to cut `rest` into the subsets from `next` on. */
static void choose_subsets(Search *search, Cut *cut, int next, LegSet rest) {
    if (next + 1 == cut->count) {
        cut->subsets[next] = rest;
        if (search->most_parts[rest] >= cut->count) choose_states(search, cut, 0, 0);
        return;
    }
    for (LegSet part = next_part(rest, 0); part && search->joins <= MAX_JOINS;
         part = next_part(rest, part)) {
        cut->subsets[next] = part;
        if (search->most_parts[part] >= cut->count &&
            leg_count(rest ^ part) >= cut->count - next - 1)
            choose_subsets(search, cut, next + 1, rest ^ part);
    }
}

static void build_states(Search *search, LegSet legs) {
    int most = 0;
    for (LegSet part = legs; part; part = (part - 1) & legs)
        if (search->most_parts[part] > most) most = search->most_parts[part];
    for (Cut cut = {.count = 2}; cut.count <= most && cut.count <= leg_count(legs); cut.count++)
        choose_subsets(search, &cut, 0, legs);
}

static void pass_outside(const Search *search, const State *state) {
    for (int i = 0; i < state->outside.count; i++)
        for (int j = 0; j < state->joins.count; j++) {
            const Join *join = &state->joins.items[j];
            Tally base = tally_sum(state->outside.items[i], own_tally(search, state, join));
            for (int part = 0; part < part_count(join); part++)
                add_sums(search, &join->parts[part]->outside, join, 0, part, base);
        }
}

static int outcome(const Search *search, const State *state, int completion, Tally tally) {
    return amplitude_of(&search->sorting, tally_sum(state->outside.items[completion], tally));
}

/* Whether every way to complete the state puts both tallies into the same amplitude, or none. */
static bool treated_alike(const Search *search, const State *state, Tally a, Tally b) {
    for (int i = 0; i < state->outside.count; i++)
        if (outcome(search, state, i, a) != outcome(search, state, i, b)) return false;
    return true;
}

static bool contributes(const Search *search, const State *state, Tally tally) {
    for (int i = 0; i < state->outside.count; i++)
        if (outcome(search, state, i, tally) != REJECTED) return true;
    return false;
}

static bool is_higher(Tally a, Tally b) {
    for (int i = MAX_COUNTED - 1; i >= 0; i--)
        if (a.powers[i] != b.powers[i]) return a.powers[i] > b.powers[i];
    return false;
}

/* The offshoot that takes the state's sub-diagrams of this tally, or NULL if they are never used.
 */
static Offshoot *offshoot_of(Search *search, State *state, Tally tally) {
    if (!contributes(search, state, tally)) return NULL;
    for (int i = 0; i < state->offshoots.count; i++) {
        Offshoot *offshoot = state->offshoots.items[i];
        if (!treated_alike(search, state, offshoot->tally, tally)) continue;
        if (is_higher(tally, offshoot->tally)) offshoot->tally = tally;
        return offshoot;
    }
    Offshoot *offshoot = NEW(Offshoot);
    *offshoot = (Offshoot){
        search->expansion.offshoots.count,
        state->legs,
        state->particle,
        tally,
        .suffix = "",
        .windowed = has_particle(search->counter->selection->windowed, state->s_channel)};
    PUSH(state->offshoots, offshoot);
    PUSH(search->expansion.offshoots, offshoot);
    return offshoot;
}

/* Tries each choice of one offshoot from the parts `next` on. */
static void add_branches(Search *search, State *state, const Join *join, int next, Branch *branch) {
    if (next < part_count(join)) {
        for (int i = 0; i < join->parts[next]->offshoots.count; i++) {
            branch->slots[join->rule->part_slots[next]] = join->parts[next]->offshoots.items[i];
            add_branches(search, state, join, next + 1, branch);
        }
        return;
    }
    Tally tally = own_tally(search, state, join);
    double count = 1;
    for (int slot = 0; slot < branch->vertex->slot_count; slot++) {
        if (!branch->slots[slot]) continue;
        tally = tally_sum(tally, branch->slots[slot]->tally);
        count *= branch->slots[slot]->count;
    }
    Offshoot *offshoot = offshoot_of(search, state, tally);
    if (!offshoot || ++search->branches > MAX_BRANCHES) return;
    offshoot->count += count;
    PUSH(offshoot->branches, *branch);
}

/* After the first order in which it differs from the sibling, or the s-channel that it has. */
static const char *suffix_of(const Counter *counter, Tally own, Tally sibling) {
    for (int i = 0; i < counter->count; i++)
        if (own.powers[i] != sibling.powers[i])
            return formatted("_%s%s%d", order_name(counter->model, counter->orders[i]),
                             own.powers[i] < 0 ? "m" : "",
                             own.powers[i] < 0 ? -own.powers[i] : own.powers[i]);
    return own.seen ? "_resonant" : "";
}

static void build_offshoots(Search *search, State *state) {
    if (!state->outside.count) return;
    if (!state->joins.count) offshoot_of(search, state, (Tally){0})->count = 1;
    for (int i = 0; i < state->joins.count; i++) {
        const Join *join = &state->joins.items[i];
        add_branches(search, state, join, 0, &(Branch){.vertex = join->rule->vertex});
    }
    Offshoot **siblings = state->offshoots.items;
    for (int i = 0; state->offshoots.count > 1 && i < state->offshoots.count; i++)
        siblings[i]->suffix = suffix_of(search->counter, siblings[i]->tally, siblings[!i]->tally);
}

/* An outgoing fermion makes the amplitude read as the paper's lines do. */
static int choose_root(const Process *step) {
    int last = 0;
    for (int i = 0; !step->is_decay && i < step->leg_count; i++) {
        int leg = (step->incoming_count + i) % step->leg_count;
        const Particle *particle = inflow(step, leg);
        if (step->decaying >> leg & 1) continue;
        if (particle->spin == SPIN_FERMION && particle->second) return leg;
        if (leg > last) last = leg;
    }
    return last;
}

static Search new_search(const Rulebook *book, const Counter *counter, const Process *step) {
    Search search = {
        book, counter, step,
        .expansion = {counter, choose_root(step), .weight = counter->selection->weight}};
    LegSet subsets = (LegSet)1 << step->leg_count;
    search.all = (subsets - 1) ^ (LegSet)1 << search.expansion.root;
    search.states = NEW_ARRAY(States, subsets);
    search.most_parts = NEW_ARRAY(int, subsets);
    for (int leg = 0; leg < step->leg_count; leg++) {
        if (leg == search.expansion.root) continue;
        State *state = state_of(&search, (LegSet)1 << leg, inflow(step, leg));
        PUSH(state->inside, (Tally){0});
    }
    return search;
}

static void collect_tops(Search *search, const State *top) {
    for (int amplitude = 0; amplitude < search->sorting.amplitudes.count; amplitude++)
        for (int i = 0; i < top->offshoots.count; i++)
            if (amplitude_of(&search->sorting, top->offshoots.items[i]->tally) == amplitude)
                PUSH(search->expansion.tops, top->offshoots.items[i]);
}

Expansion find_diagrams(const Rulebook *book, const Process *step) {
    const Counter *counter = step->counter;
    Search search = new_search(book, counter, step);
    for (LegSet legs = 1; legs <= search.all && search.joins <= MAX_JOINS; legs++) {
        if (legs & ~search.all) continue;
        if (legs % 512 == 0) progress("finding diagrams: %d%%", (int)(100 * legs / search.all));
        build_states(&search, legs);
    }
    search.expansion.too_large = search.joins > MAX_JOINS;
    if (search.expansion.too_large || !search.states[search.all].count) return search.expansion;
    State *top = search.states[search.all].items[0];
    search.sorting = sort_tallies(counter, top->inside, &search.expansion.weight);
    if (!search.sorting.amplitudes.count) return search.expansion;
    PUSH(top->outside, (Tally){0});
    for (LegSet legs = search.all; legs > 0; legs--)
        for (int i = 0; i < search.states[legs].count; i++)
            pass_outside(&search, search.states[legs].items[i]);
    for (LegSet legs = 1; legs <= search.all; legs++)
        for (int i = 0; i < search.states[legs].count; i++)
            build_offshoots(&search, search.states[legs].items[i]);
    search.expansion.too_large = search.branches > MAX_BRANCHES;
    if (!search.expansion.too_large) collect_tops(&search, top);
    return search.expansion;
}

Expansion find_selected(const Rulebook *book, const Process *step, const Selection *selection) {
    Process other = *step;
    other.selection = selection;
    other.counter = counter_of(book->model, selection);
    return find_diagrams(book, &other);
}

void add_powers(const Model *model, const Offshoot *offshoot, int *powers) {
    if (!offshoot->branches.count) return;
    const Branch *branch = &offshoot->branches.items[0];
    for (int i = 0; i < model->orders.count; i++) powers[i] += branch->vertex->powers[i];
    for (int i = 0; i < branch->vertex->slot_count; i++)
        if (branch->slots[i]) add_powers(model, branch->slots[i], powers);
}
