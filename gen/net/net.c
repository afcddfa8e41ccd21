#include "net/net.h"

#include <assert.h>

Net *net_extending(const Net *base) {
    Net *net = NEW(Net);
    *net = (Net){base->description, .inherited = &base->known, .texts = base->texts,
                 .term_count = base->term_count};
    for (int i = 0; i < base->nodes.count; i++) PUSH(net->nodes, base->nodes.items[i]);
    return net;
}

const char *node_notation(const Net *net, const Node *node) {
    const char *name = node->legs == all_legs(net->description) ? NULL : node->name;
    const Slot *slot = map_find(&net->texts, &name, sizeof name);
    return slot ? slot->constant : node->name;
}

int slot_count(const NetTerm *term) {
    if (term->general) return term->general->slot_count;
    return is_linear((Rule)term->rule) ? 2 : term->rule < RULE_VVVV ? 3 : 4;
}

bool is_linear(Rule rule) {
    return rule < RULE_FFV;
}

Kind dual_kind(Kind kind) {
    return kind == KIND_ROW ? KIND_COLUMN : kind == KIND_COLUMN ? KIND_ROW : kind;
}

LegSet incoming_legs(const Description *description) {
    return (1U << description->incoming_count) - 1;
}

bool separates_beams(const Description *description, LegSet legs) {
    LegSet incoming = incoming_legs(description);
    return legs & incoming && ~legs & incoming;
}

const Expr *width_at(const Description *description, const Propagator *propagator, LegSet legs) {
    return propagator->no_t_width && separates_beams(description, legs) ? NULL : propagator->width;
}

const Weight *weight_times(Net *net, const Weight *weight, const Expr *expr, bool strong) {
    Weight wanted = {expr, weight, strong};
    Slot *slot = map_slot(&net->weights, &wanted, sizeof wanted);
    if (!slot->pointer) slot->pointer = duplicate(&wanted, 1, sizeof wanted);
    return slot->pointer;
}

const Node *source_node(Net *net, Node shape) {
    Node *node = duplicate(&shape, 1, sizeof shape);
    node->id = net->nodes.count;
    PUSH(net->nodes, node);
    return node;
}

static bool same_mass(const Net *net, const Node *a, const Node *b, bool massless_only) {
    if (a->origin != ORIGIN_LEG || b->origin != ORIGIN_LEG) return false;
    const Expr *x = net->description->legs[first_leg(a->legs)].mass;
    const Expr *y = net->description->legs[first_leg(b->legs)].mass;
    if (!x || !y || massless_only) return !x && !y;
    return x->kind == EXPR_PARAM && y->kind == EXPR_PARAM && x->param == y->param;
}

/* Two massless fermions, or two vectors of one mass, make a conserved current on their own. */
static bool is_conserved(const Net *net, const NetTerm *term) {
    if (term->rule == RULE_COPY) return term->slots[1 - term->open]->conserved;
    if (slot_count(term) != 3) return false;
    const Node *a = term->slots[(term->open + 1) % 3], *b = term->slots[(term->open + 2) % 3];
    if (term->rule == RULE_FFV) return term->open == 1 && same_mass(net, a, b, true);
    return term->rule == RULE_VVV && a->conserved && b->conserved && same_mass(net, a, b, false);
}

static const Node *shared_node(Net *net, Node shape, NetTerms terms) {
    if (!terms.count) return NULL;
    const NetTerm *only = terms.items;
    if (terms.count == 1 && only->rule == RULE_COPY && only->sign > 0 && !only->weight &&
        !only->propagator && !only->label)
        return only->slots[1 - only->open];
    size_t size = (size_t)terms.count * sizeof(NetTerm);
    Slot *slot = net->inherited ? map_find(net->inherited, terms.items, size) : NULL;
    if (!slot) slot = map_slot(&net->known, terms.items, size);
    if (slot->constant) return slot->constant;
    net->term_count += terms.count;
    if (net->term_count > MAX_TERMS)
        fail("the plan is too large: it needs more than %d terms", MAX_TERMS);
    shape.origin = ORIGIN_TERMS;
    shape.terms = terms;
    shape.conserved = shape.kind == KIND_VECTOR;
    for (int i = 0; i < terms.count; i++) {
        shape.conserved &= is_conserved(net, &terms.items[i]);
        const Propagator *propagator = terms.items[i].propagator;
        net->keeps_parity &= !propagator || (!width_at(net->description, propagator, shape.legs) &&
                                             !propagator->denominator);
    }
    slot->constant = source_node(net, shape);
    return slot->constant;
}

static NetTerm copy_of(const Node *node, const Weight *weight, int sign) {
    return (NetTerm){.slots = {NULL, node}, .weight = weight, .rule = RULE_COPY, .sign = sign};
}

typedef LIST(NetTerms) Groups;

/* Files a term under a key, in the order in which the keys first come. */
static void file_under(Groups *groups, Map *index, const void *key, size_t size, NetTerm term) {
    Slot *slot = map_slot(index, key, size);
    if (!slot->number) {
        PUSH(*groups, (NetTerms){0});
        slot->number = groups->count;
    }
    assert(groups->items);
    PUSH(groups->items[slot->number - 1], term);
}

/* NetTerms that differ only in one slot and their weights become one term on the sum: this adds the
   tau matrices of a photon and a Z before either is composed. A lone insertion is treated alike,
   so that its coupling is multiplied into the current once, for all the lines that take it. */
static NetTerms factor_slot(Net *net, const char *name, NetTerms terms, int slot) {
    Groups groups = {0};
    Map index = {0};
    for (int i = 0; i < terms.count; i++) {
        struct {
            NetTerm term;
            int32_t rep, unique;
        } key = {terms.items[i], 0, 0};
        const Node *operand = key.term.slots[slot];
        if (!operand || is_linear((Rule)key.term.rule)) key.unique = i + 1;
        key.rep = operand ? (int32_t)(2 * operand->rep + operand->half) : 0;
        key.term.slots[slot] = NULL;
        key.term.weight = NULL;
        key.term.sign = 0;
        file_under(&groups, &index, &key, sizeof key, terms.items[i]);
    }
    NetTerms merged = {0};
    for (int i = 0; i < groups.count; i++) {
        NetTerms group = groups.items[i], copies = {0};
        NetTerm term = group.items[0];
        bool insertion = (term.rule == RULE_FFV || term.rule == RULE_FFS) && slot == 1 &&
                         term.open != 1 && term.weight;
        if (group.count > 1 || insertion) {
            for (int j = 0; j < group.count; j++)
                PUSH(copies, copy_of(group.items[j].slots[slot], group.items[j].weight,
                                     group.items[j].sign * term.sign));
            Node shape = *term.slots[slot];
            if (group.count > 1) shape.name = name;
            term.slots[slot] = shared_node(net, shape, copies);
            term.weight = NULL;
        }
        PUSH(merged, term);
    }
    return merged;
}

/* Open lines with one coupling and chirality are added up first, without it. The photon's and the
   Z's currents then share those sums. */
static NetTerms factor_couplings(Net *net, Node shape, NetTerms terms) {
    Groups groups = {0};
    Map index = {0};
    NetTerms rest = {0};
    for (int i = 0; i < terms.count; i++) {
        NetTerm term = terms.items[i];
        if (term.rule != RULE_FFV || term.open != 1 || !term.weight) {
            PUSH(rest, term);
            continue;
        }
        intptr_t key[2] = {(intptr_t)term.weight, term.slots[2]->half};
        file_under(&groups, &index, key, sizeof key, term);
    }
    for (int i = 0; i < groups.count; i++) {
        NetTerms group = groups.items[i];
        NetTerm first = group.items[0];
        for (int j = 0; j < group.count; j++) {
            group.items[j].weight = NULL;
            group.items[j].sign *= first.sign;
        }
        PUSH(rest, copy_of(shared_node(net, shape, group), first.weight, first.sign));
    }
    return rest;
}

const Node *sum_node(Net *net, Node shape, NetTerms terms) {
    bool linear = true;
    int slots = 0;
    for (int i = 0; i < terms.count; i++) {
        linear &= is_linear((Rule)terms.items[i].rule);
        if (slot_count(&terms.items[i]) > slots) slots = slot_count(&terms.items[i]);
    }
    if (linear) return shared_node(net, shape, terms);
    terms = factor_couplings(net, shape, terms);
    terms = factor_slot(net, shape.name, terms, 1);
    for (int slot = 0; slot < slots && terms.count > 1; slot += slot ? 1 : 2)
        terms = factor_slot(net, shape.name, terms, slot);
    return shared_node(net, shape, terms);
}
