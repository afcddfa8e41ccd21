/* A piece with k legs is computed for some 2^k polarisations, so large pieces are dear. The
   amplitude is linear in every node. Going down from the root, each large node is therefore
   replaced by "the rest of the amplitude, as seen from that node", which is small, and its terms
   are turned round to pass that on to their heaviest operands. A term whose operands are all
   lighter than the rest stays as it is, and is joined to the rest there. */
#include "net/join.h"

#include "colour/algebra.h"

#include <limits.h>

typedef struct {
    Net *net;
    Choices *choices;
    LegSet all;
    LegSet alike[MAX_LEGS]; /* the legs that cost what this one does */
    int leg_weights[MAX_LEGS], kind_pulls[KIND_COLUMN + 1];
    NetTerms *rests;       /* by node: the terms of the rest of the amplitude */
    signed char *descends; /* by node: 1 or -1, once known */
    NetTerms joins;
} Joining;

enum { UNIT = 1 << 16 }; /* the weight of a leg that doubles the work */

static int leg_weight(const Leg *leg) {
    int states = leg_count(leg_helicities(leg));
    if (leg->helicities) states = leg_count(leg->helicities);
    static const int weights[] = {0, UNIT / 8, UNIT, 8 * UNIT / 5, 2 * UNIT, 7 * UNIT / 3};
    int weight = weights[states];
    /* The two ends of a massless line share one helicity. */
    if (leg->spin == SPIN_FERMION && !leg->mass && states == 2) weight /= 2;
    return leg->colour == REP_OCTET ? weight + UNIT / 4 : weight;
}

static LegSet legs_like(const Description *description, int index) {
    const Leg *leg = &description->legs[index];
    LegSet alike = 1U << index;
    for (int i = 0; leg->spin != SPIN_FERMION && i < description->leg_count; i++) {
        const Leg *other = &description->legs[i];
        if (other->spin == leg->spin && other->colour == leg->colour &&
            leg_weight(other) == leg_weight(leg))
            alike |= 1U << i;
    }
    return alike;
}

/* The set with as many legs of each sort, and the first of them. */
static LegSet class_of(const Joining *joining, LegSet legs) {
    LegSet first = 0;
    for (; legs; legs &= legs - 1)
        first |= 1U << first_leg(joining->alike[first_leg(legs)] & ~first);
    return first;
}

static void choose_weights(Joining *joining) {
    static const int quarters[] = {4, 8, 1, 16, 200};
    static const int pulls[] = {0, UNIT / 3, -UNIT / 3, 4 * UNIT / 3, -4 * UNIT / 3};
    const Description *description = joining->net->description;
    for (int i = 0; i < description->leg_count; i++) {
        joining->alike[i] = legs_like(description, i);
        int option =
            decide(joining->choices, CHOICE_LEG_WEIGHT, (uint64_t)i, COUNT_OF(quarters), 0);
        /* The last term breaks every tie. */
        joining->leg_weights[i] =
            leg_weight(&description->legs[i]) * quarters[option] / 4 + (1 << i) / 4;
    }
    for (uint64_t kind = KIND_SCALAR; kind <= KIND_VECTOR; kind++)
        joining->kind_pulls[kind] =
            pulls[decide(joining->choices, CHOICE_KIND_PULL, kind, COUNT_OF(pulls), !kind * 3)];
}

static int weight_of(const Joining *joining, LegSet legs) {
    int weight = 0;
    for (; legs; legs &= legs - 1) weight += joining->leg_weights[first_leg(legs)];
    return weight;
}

/* How strongly a vertex is drawn to produce the line that leads to these legs. */
static int pull_of(Joining *joining, LegSet legs, Kind kind) {
    static const int pulls[] = {0, 3 * UNIT / 2, -3 * UNIT / 2};
    if (!legs) return INT_MIN;
    LegSet cut = legs & 1 ? joining->all ^ legs : legs;
    LegSet own = class_of(joining, legs), other = class_of(joining, joining->all ^ legs);
    int option =
        decide(joining->choices, CHOICE_CUT_CLASS, own < other ? own : other, COUNT_OF(pulls), 0);
    option = decide(joining->choices, CHOICE_CUT_PULL, cut, COUNT_OF(pulls), option);
    return weight_of(joining, legs) + joining->kind_pulls[kind] + pulls[option];
}

static bool descends(Joining *joining, const Node *node);

/* The slot that the term is to produce. */
static int direction(Joining *joining, const Node *node, const NetTerm *term) {
    LegSet rest = joining->all ^ node->legs;
    int count = slot_count(term), best = term->open, best_pull = INT_MIN;
    if (count == 2) {
        bool heavy = weight_of(joining, node->legs) > weight_of(joining, rest);
        return heavy || descends(joining, term->slots[1 - best]) ? 1 - best : best;
    }
    LegSet sides[MAX_COUPLING_SLOTS] = {0};
    for (int slot = 0; slot < count; slot++) {
        const Node *operand = term->slots[slot];
        sides[slot] = operand ? operand->legs : rest;
        int pull = pull_of(joining, sides[slot], operand ? operand->kind : node->kind);
        if (pull <= best_pull) continue;
        best = slot;
        best_pull = pull;
    }
    if (!rest) return best;
    uint64_t key = (uint64_t)count;
    for (int slot = 0; slot < 3; slot++) key = key << MAX_LEGS | sides[slot];
    return decide(joining->choices, CHOICE_DIRECTION, key, count, best);
}

static bool descends(Joining *joining, const Node *node) {
    signed char *known = &joining->descends[node->id];
    for (int i = 0; !*known && i < node->terms.count; i++)
        if (direction(joining, node, &node->terms.items[i]) != node->terms.items[i].open)
            *known = 1;
    if (!*known) *known = -1;
    return *known > 0;
}

static void add_join(Joining *joining, const Node *rest, const Node *part) {
    NetTerm term = {.slots = {rest, part}, .open = 2, .sign = 1};
    term.rule = part->kind == KIND_VECTOR ? RULE_VVS : RULE_SSS;
    if (part->kind == KIND_ROW)
        term = (NetTerm){.slots = {part, NULL, rest}, .rule = RULE_CLOSE, .open = 1, .sign = 1};
    if (part->kind == KIND_COLUMN)
        term = (NetTerm){.slots = {rest, NULL, part}, .rule = RULE_CLOSE, .open = 1, .sign = 1};
    PUSH(joining->joins, term);
}

/* The term, with `rest` in its open slot and `slot` open in its place. */
static NetTerm with_open_slot(NetTerm term, const Node *rest, int slot) {
    if (rest->origin == ORIGIN_UNIT && !is_linear((Rule)term.rule)) {
        const Node *other = term.slots[3 - term.open - slot];
        return (NetTerm){.slots = {NULL, other}, .weight = term.weight, .sign = term.sign};
    }
    term.slots[term.open] = rest;
    term.slots[slot] = NULL;
    term.open = slot;
    return term;
}

static void pass_down(Joining *joining, const Node *node, const Node *rest) {
    NetTerms staying = {0};
    bool whole = true;
    for (int i = 0; i < node->terms.count; i++) {
        NetTerm term = node->terms.items[i];
        bool vanishes = term.rule == RULE_LONGITUDINAL && rest->conserved;
        int slot = direction(joining, node, &term);
        whole &= !vanishes && slot == term.open;
        if (vanishes) continue;
        if (slot == term.open)
            PUSH(staying, term);
        else
            PUSH(joining->rests[term.slots[slot]->id], with_open_slot(term, rest, slot));
    }
    const Node *part = whole ? node : sum_node(joining->net, *node, staying);
    if (part) add_join(joining, rest, part);
}

const Node *rejoin(Net *net, const Node *root, Choices *choices) {
    Joining joining = {net, choices, all_legs(net->description),
                       .rests = NEW_ARRAY(NetTerms, root->id + 1),
                       .descends = NEW_ARRAY(signed char, root->id + 1)};
    choose_weights(&joining);
    pass_down(&joining, root, source_node(net, (Node){.origin = ORIGIN_UNIT, .name = "one"}));
    for (int id = root->id - 1; id >= 0; id--) {
        const Node *node = net->nodes.items[id];
        if (!joining.rests[id].count) continue;
        Node shape = {.kind = dual_kind(node->kind),
                      .half = node->half,
                      .rep = conjugate_rep(node->rep),
                      .legs = joining.all ^ node->legs,
                      .complement = true,
                      .name = node->name};
        pass_down(&joining, node, sum_node(net, shape, joining.rests[id]));
    }
    return sum_node(net, (Node){.legs = joining.all, .name = "amplitude"}, joining.joins);
}
