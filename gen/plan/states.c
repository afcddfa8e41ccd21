#include "plan/states.h"

#include "base/text.h"
#include "helicity/rules.h"
#include "helicity/tau.h"
#include "net/node_colours.h"
#include "plan/shared_sums.h"

#include <stdlib.h>

enum { LABEL_BITS = 3, COLOUR_BITS = 64 - LABEL_BITS * MAX_LEGS };

/* Who reads a node. */
enum { BY_SUM = 1, BY_PROPAGATOR = 2, BY_VERTEX = 4, BY_RESULT = 8 };

typedef struct {
    uint64_t key; /* labels, then colour */
    int index;    /* into Writer.items */
} Contribution;

typedef struct {
    Build *build;
    const Net *net;
    Written *written;
    unsigned char *readers;
    LIST(Item) items, sorted;
    LIST(Run) runs;
    LIST(Contribution) contributions;
} Writer;

Labels label_bits(int leg, int label) {
    return (Labels)(label + 2) << LABEL_BITS * (MAX_LEGS - 1 - leg);
}

int label_of(Labels labels, int leg) {
    return (int)(labels >> LABEL_BITS * (MAX_LEGS - 1 - leg) & 7) - 2;
}

static void add_source_state(States *states, Labels labels, const Tensor *tensor) {
    if (!tensor) return;
    Part part = {FACTOR_ONE, tensor};
    int at = states->count;
    PUSH(*states, (State){0});
    for (; at && states->items[at - 1].labels > labels; at--)
        states->items[at] = states->items[at - 1];
    states->items[at] = (State){labels, 0, 1, duplicate(&part, 1, sizeof part), part};
}

/* A probe's two states are the columns of R, labelled in the place of its first leg. */
static void write_probe(Build *build, const Node *node, States *states) {
    const Tensor *right = tau_right(build, node->half, end_momentum(build, node->legs, false));
    for (int i = 0; i < 2; i++) {
        Tensor column = {{matrix_entry(right, 0, i), matrix_entry(right, 1, i)}};
        add_source_state(states, label_bits(first_leg(node->legs), i), make_tensor(build, column));
    }
}

static void write_source(Writer *writer, const Node *node, States *states) {
    if (node->origin == ORIGIN_UNIT) {
        add_source_state(states, 0, make_tensor(writer->build, (Tensor){{C_ONE}}));
    } else if (node->origin == ORIGIN_PROBE) {
        write_probe(writer->build, node, states);
    } else {
        int leg = first_leg(node->legs);
        const Waves *waves = &writer->written->waves[leg];
        for (int i = 0; i < waves->count; i++)
            add_source_state(states, label_bits(leg, waves->of[i].label),
                             waves->of[i].halves[node->piece]);
    }
}

static void contribute(Writer *writer, Vertex *vertex, const Part *const *parts, Labels labels,
                       const Coordinates *colours) {
    Build *build = writer->build;
    const Tensor *tensors[MAX_COUPLING_SLOTS] = {0};
    Scale factor = vertex->factor;
    for (int slot = 0, count = slot_count(vertex->term); slot < count; slot++) {
        if (!parts[slot]) continue;
        tensors[slot] = parts[slot]->tensor;
        factor = factor_times(build, factor, parts[slot]->factor);
    }
    Summand summands[MAX_RULE_ITEMS];
    int count = vertex_summands(vertex, tensors, summands);
    if (colours->count > 1 && (count > 1 || summands->product != PRODUCT_NONE)) {
        summands[0].scale_b = false;
        summands[0] = multiple_of(C_ONE, add_up(build, summands, count));
        count = 1;
    }
    for (int i = 0; i < colours->count; i++)
        for (int j = 0; j < count; j++) {
            uint64_t key = labels << COLOUR_BITS | (uint32_t)colours->items[i].element;
            PUSH(writer->contributions, (Contribution){key, writer->items.count});
            PUSH(writer->items,
                 (Item){{factor.number * colours->items[i].weight, factor.atoms}, summands[j]});
        }
}

static int reader_of(const Build *build, const Node *node, const NetTerm *term) {
    if (!is_linear((Rule)term->rule)) return BY_VERTEX;
    if (is_among(build->axial, build->description, node, term)) return BY_PROPAGATOR;
    return term->rule == RULE_SLASH || term->rule == RULE_MASS ? BY_PROPAGATOR : BY_SUM;
}

/* Runs through the states of the slots from `slot` on. */
typedef struct {
    Vertex vertex;
    const Coordinates **colours;
    const Part *parts[MAX_COUPLING_SLOTS];
} Expansion;

static void expand(Writer *writer, Expansion *expansion, int slot, Labels labels, int colour) {
    const NetTerm *term = expansion->vertex.term;
    if (slot == term->open) slot++;
    if (slot == slot_count(term)) {
        if (expansion->colours[colour]->count)
            contribute(writer, &expansion->vertex, expansion->parts, labels,
                       expansion->colours[colour]);
        return;
    }
    int id = term->slots[slot]->id, reader = reader_of(writer->build, expansion->vertex.node, term);
    const States *states = &writer->written->states[id];
    for (int i = 0; i < states->count; i++) {
        const State *state = &states->items[i];
        bool in_parts = reader == BY_SUM || (reader == BY_PROPAGATOR && state->part_count == 1);
        for (int j = 0; j < (in_parts ? state->part_count : 1); j++) {
            expansion->parts[slot] = in_parts ? &state->parts[j] : &state->whole;
            expand(writer, expansion, slot + 1, labels | state->labels,
                   colour * writer->written->bases[id]->count + state->colour);
        }
    }
}

static void write_term(Writer *writer, const Node *node, const NetTerm *term, const Span *span) {
    int fewest = -1;
    const States *states = writer->written->states;
    for (int slot = 0; slot < slot_count(term); slot++) {
        if (!term->slots[slot]) continue;
        int count = states[term->slots[slot]->id].count;
        if (!count) return;
        if (fewest < 0 || count < states[term->slots[fewest]->id].count) fewest = slot;
    }
    Expansion expansion = {.vertex = prepare_vertex(writer->build, node, term)};
    if (fewest >= 0) expansion.vertex.fewest_states[fewest] = true;
    ColourList made = term_colours(&writer->build->colours, node, term, writer->written->bases);
    expansion.colours = NEW_ARRAY(const Coordinates *, made.count);
    for (int i = 0; i < made.count; i++) expansion.colours[i] = coordinates_of(span, made.items[i]);
    expand(writer, &expansion, 0, 0, 0);
}

/* A choice for this node, which follows that for all nodes of its kind and size unless changed. */
static int node_choice(Build *build, const Node *node, ChoiceKind wide, ChoiceKind narrow,
                       int options, int usual) {
    uint64_t sort = (node->kind == KIND_COLUMN ? KIND_ROW : node->kind) * 2U +
                    is_linear((Rule)node->terms.items[0].rule);
    usual =
        decide(build->choices, wide, sort << 8 | (uint64_t)leg_count(node->legs), options, usual);
    return decide(build->choices, narrow, sort << 32 | node->legs, options, usual);
}

/* How the node's sums are settled: for all its readers, and then again for vertices if need be. */
static void choose_policies(Writer *writer, const Node *node, Policy *first, Policy *second) {
    static const int part_counts[] = {2, 1, MAX_PARTS};
    Build *build = writer->build;
    int readers = writer->readers[node->id];
    *first = *second = (Policy){.parts = 1};
    if (readers & BY_SUM && node->kind == KIND_VECTOR && leg_count(node->legs) > 1)
        first->parts =
            part_counts[node_choice(build, node, CHOICE_PARTS_CLASS, CHOICE_PARTS, 3, 0)];
    bool eager = strategy_of(build->choices) != STRATEGY_LAZY;
    if (readers & BY_VERTEX)
        second->absorb = node_choice(build, node, CHOICE_ABSORB_CLASS, CHOICE_ABSORB, 2, eager);
    if (readers == BY_VERTEX) first->absorb = second->absorb;
    bool multiplies = false;
    for (int i = 0; i < node->terms.count; i++)
        multiplies |= reader_of(build, node, &node->terms.items[i]) != BY_SUM;
    bool push = reader_of(build, node, node->terms.items) == BY_PROPAGATOR;
    if (multiplies && (first->absorb || node->terms.count > 1))
        first->push = node_choice(build, node, CHOICE_PUSH_CLASS, CHOICE_PUSH, 2, push);
}

static void add_state(Writer *writer, const Node *node, uint64_t key, Run run, Policy first,
                      Policy second) {
    Part parts[MAX_PARTS];
    State state = {key >> COLOUR_BITS, (int)(key % (1U << COLOUR_BITS)),
                   .whole = {FACTOR_ONE, NULL}};
    state.part_count = sum_items(writer->build, run.items, run.count, first, parts);
    if (!state.part_count) return;
    state.parts = duplicate(parts, (size_t)state.part_count, sizeof *parts);
    state.whole = parts[0];
    if (writer->readers[node->id] != BY_SUM &&
        (state.part_count > 1 || second.absorb > first.absorb)) {
        Item items[MAX_PARTS];
        for (int i = 0; i < state.part_count; i++) items[i] = item_of(parts[i]);
        if (!sum_items(writer->build, items, state.part_count, second, &state.whole)) return;
    }
    PUSH(writer->written->states[node->id], state);
}

static int by_key(const void *a, const void *b) {
    const Contribution *x = a, *y = b;
    return x->key != y->key ? (x->key < y->key ? -1 : 1) : x->index - y->index;
}

/* A run for each colour of the polarisation whose items start here. Returns where they end. */
static int gather_runs(Writer *writer, int start) {
    const Contribution *contributions = writer->contributions.items;
    int end = start;
    writer->runs.count = 0;
    for (; end < writer->sorted.count &&
           contributions[end].key >> COLOUR_BITS == contributions[start].key >> COLOUR_BITS;
         end++) {
        if (end == start || contributions[end].key != contributions[end - 1].key)
            PUSH(writer->runs, (Run){writer->sorted.items + end, 0});
        writer->runs.items[writer->runs.count - 1].count++;
    }
    return end;
}

/* Whether the whole amplitude is known to vanish for these labels, whatever the other legs have. */
static bool cancels(const Writer *writer, Labels labels) {
    const Findings *findings = &writer->build->findings;
    if (!findings->survives) return false;
    LegSet positive = 0, open = 0;
    for (LegSet rest = findings->massless; rest; rest &= rest - 1) {
        int leg = first_leg(rest);
        const Waves *waves = &writer->written->waves[leg];
        if (!waves->by_helicity || waves->index >= 0)
            open |= 1U << leg;
        else if (label_of(labels, leg) > 0)
            positive |= 1U << leg;
    }
    for (LegSet more = open; more; more = (more - 1) & open)
        if (findings->survives[positive | more]) return false;
    return !findings->survives[positive];
}

static void write_sum(Writer *writer, const Node *node, const Span *span) {
    writer->items.count = writer->contributions.count = 0;
    for (int i = 0; i < node->terms.count; i++)
        write_term(writer, node, &node->terms.items[i], span);
    int count = writer->contributions.count;
    if (!count) return;
    writer->build->work += 4L * count;
    Contribution *contributions = writer->contributions.items;
    qsort(contributions, (size_t)count, sizeof *contributions, by_key);
    Policy first, second;
    choose_policies(writer, node, &first, &second);
    writer->sorted.count = 0;
    for (int i = 0; i < count; i++)
        PUSH(writer->sorted, writer->items.items[contributions[i].index]);
    for (int start = 0; start < count;) {
        Labels labels = contributions[start].key >> COLOUR_BITS;
        start = gather_runs(writer, start);
        if (writer->readers[node->id] & BY_RESULT && cancels(writer, labels)) continue;
        if (!writer->build->trial)
            share_pairs(writer->build, writer->runs.items, writer->runs.count);
        for (int i = 0; i < writer->runs.count; i++) {
            Run run = writer->runs.items[i];
            add_state(writer, node, contributions[run.items - writer->sorted.items].key, run, first,
                      second);
        }
    }
}

static void write_node(Writer *writer, const Node *node) {
    Build *build = writer->build;
    Written *written = writer->written;
    const Span *span =
        node_colours(&build->colours, node, written->bases, writer->readers[node->id] & BY_RESULT);
    written->bases[node->id] = span->basis;
    build->work += 16 + 8L * node->terms.count;
    if (node->origin != ORIGIN_TERMS) {
        write_source(writer, node, &written->states[node->id]);
        return;
    }
    const char *stem = node->complement ? formatted("to_%s", node->name) : node->name;
    const char *text = build->trial ? stem : node_notation(writer->net, node);
    open_section(build->program, stem,
                 node->complement ? formatted("the rest of the amplitude, up to %s", text) : text);
    written->sections[node->id] = build->program->sections.count - 1;
    write_sum(writer, node, span);
}

static void find_readers(Writer *writer, const Net *net, const Node *const *roots, int root_count) {
    writer->readers = NEW_ARRAY(unsigned char, net->nodes.count);
    for (int i = 0; i < root_count; i++)
        if (roots[i]) writer->readers[roots[i]->id] = BY_RESULT;
    for (int id = net->nodes.count - 1; id >= 0; id--) {
        const NetTerms *terms = &net->nodes.items[id]->terms;
        for (int i = 0; writer->readers[id] && i < terms->count; i++)
            for (int slot = 0; slot < slot_count(&terms->items[i]); slot++) {
                const Node *operand = terms->items[i].slots[slot];
                if (operand)
                    writer->readers[operand->id] |=
                        reader_of(writer->build, net->nodes.items[id], &terms->items[i]);
            }
    }
}

bool write_net(Build *build, const Net *net, const Node *const *roots, int root_count,
               Written *written) {
    int count = net->nodes.count;
    *written = (Written){NEW_ARRAY(States, count), NEW_ARRAY(const Basis *, count),
                         .sections = NEW_ARRAY(int, count)};
    Writer writer = {.build = build, .net = net, .written = written};
    find_readers(&writer, net, roots, root_count);
    for (int leg = 0; leg < build->description->leg_count; leg++)
        written->waves[leg] = leg_waves(build, leg);
    for (int size = 0; size <= build->description->leg_count; size++)
        for (int id = 0; id < count; id++) {
            if (!writer.readers[id] || leg_count(net->nodes.items[id]->legs) != size) continue;
            write_node(&writer, net->nodes.items[id]);
            if (build->program->operations.count > build->limit) return false;
            if (build->program->operations.count > MAX_TERMS)
                progress("planning: pieces of %d legs, %d operations", size,
                         build->program->operations.count);
        }
    return true;
}
