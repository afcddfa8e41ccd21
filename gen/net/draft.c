#include "net/draft.h"

#include "colour/vertex.h"
#include "describe/reps.h"
#include "net/numerators.h"
#include "net/shapes.h"

#include <assert.h>

int piece_count(const Lowered *lowered) {
    return lowered->tensor ? TENSOR_ROWS : lowered->kind >= KIND_ROW ? 2 : 1;
}

const Lowered *finish_draft(Net *net, const Draft *draft) {
    Lowered *result = duplicate(&draft->shape, 1, sizeof *result);
    result->name = draft->name;
    for (int piece = 0; piece < piece_count(result); piece++) {
        Node shape = {.kind = result->kind,
                      .half = result->tensor ? HALF_LEFT : (Half)piece,
                      .rep = result->rep,
                      .legs = result->legs,
                      .name = draft->name};
        result->nodes[piece] = sum_node(net, shape, draft->terms[piece]);
    }
    return result;
}

/* The sign of sorting the fermions of `first` followed by those of `second`. */
static int merge_sign(LegSet first, LegSet second) {
    int swaps = 0;
    for (LegSet rest = second; rest; rest &= rest - 1) swaps += leg_count(first >> first_leg(rest));
    return swaps % 2 ? -1 : 1;
}

/* An open row is taken out at the front, and an open column at the back. */
NetTerm start_term(Draft *draft, Lowered shape, NetTerm term, const Lowered *const *operands,
                   int count) {
    shape = (Lowered){.kind = shape.kind, .sign = 1, .tensor = shape.tensor, .bare = shape.bare};
    for (term.open = 0; operands[term.open];) term.open++;
    for (int i = 0; i < count; i++) {
        if (!operands[i]) continue;
        shape.sign *= operands[i]->sign * merge_sign(shape.fermions, operands[i]->fermions);
        bool passed = shape.kind == (i < term.open ? KIND_COLUMN : KIND_ROW);
        if (passed && !is_linear((Rule)term.rule) && operands[i]->kind >= KIND_ROW)
            shape.sign = -shape.sign;
        shape.legs |= operands[i]->legs;
        shape.fermions |= operands[i]->fermions;
    }
    if (!draft->shape.sign) draft->shape = shape;
    term.sign = (term.sign ? term.sign : 1) * shape.sign * draft->shape.sign;
    return term;
}

void add_term(Draft *draft, int piece, Rep rep, NetTerm term, const Lowered *const *operands,
              const int *pieces) {
    for (int i = 0; i < slot_count(&term); i++) {
        if (!operands[i]) continue;
        term.slots[i] = operands[i]->nodes[pieces[i]];
        if (!term.slots[i]) return;
    }
    draft->shape.rep = rep;
    PUSH(draft->terms[piece], term);
}

void add_copy(Draft *draft, const Lowered *source, NetTerm term) {
    const Lowered *operands[2] = {NULL, source};
    term = start_term(draft, *source, term, operands, 2);
    for (int piece = 0; piece < piece_count(source); piece++)
        add_term(draft, piece, source->rep, term, operands, (int[]){0, piece});
}

/* The rule changes sign with the order of its slots. --literal needs the bare spinor first. */
void add_conjugate(Draft *draft, const Lowered *spinor, const Weight *weight) {
    const Lowered *operands[2] = {0};
    operands[!spinor->bare] = spinor;
    NetTerm term = {.rule = RULE_CONJUGATE, .weight = weight, .sign = spinor->bare ? -1 : 1};
    Lowered shape = {.kind = dual_kind(spinor->kind), .bare = spinor->bare};
    term = start_term(draft, shape, term, operands, 2);
    for (int half = 0; half < 2; half++)
        add_term(draft, half, spinor->rep, term, operands, (int[]){half, half});
}

void add_product(Net *net, Draft *draft, const Lowered *a, const Lowered *b, const Weight *weight) {
    bool spinors = a->kind == KIND_ROW;
    const Lowered *operands[3] = {a, spinors ? NULL : b, spinors ? b : NULL};
    NetTerm term = {.rule = spinors ? RULE_CLOSE : a->kind == KIND_VECTOR ? RULE_VVS : RULE_SSS};
    term = start_term(draft, (Lowered){.kind = KIND_SCALAR}, term, operands, 3);
    for (int piece = 0; piece < piece_count(a); piece++) {
        term.weight = weight;
        if (a->tensor)
            term.weight = weight_times(net, weight, number_expr(1 / dual_weight(piece)), false);
        int other = a->tensor ? dual_partner(piece) : piece;
        add_term(draft, 0, REP_SINGLET, term, operands, (int[]){piece, other, other});
    }
}

static bool vanishes(const Lowered *lowered) {
    for (int piece = 0; piece < piece_count(lowered); piece++)
        if (lowered->nodes[piece]) return false;
    return true;
}

static bool is_conserved(const Lowered *lowered) {
    const Node *node = lowered->nodes[0];
    return node && node->conserved && (!lowered->tensor || node->origin == ORIGIN_LEG);
}

/* Whether it holds more than deltas. */
static bool is_strong(const ColourProduct *colour) {
    for (int i = 0; colour && i < colour->count; i++)
        if (colour->atoms[i].kind != ATOM_DELTA) return true;
    return false;
}

/* What the parts of one vertex or numerator share. */
typedef struct {
    const Lowered *const *slots;
    int count;
    Lowered shape;
    NetTerm term;
    const Rep *reps; /* by slot; NULL where colour is only passed on, or left out */
} Junction;

static const VertexColour *part_colour(Net *net, const Junction *junction, const VertexPart *part) {
    Rep reps[MAX_COUPLING_SLOTS];
    for (int i = 0; i < junction->count; i++) reps[i] = junction->reps[part->order[i]];
    return vertex_colour_of(&net->colours, part->colour, junction->count, reps, part->order);
}

static void add_parts(Net *net, Draft *draft, const Junction *junction, VertexParts parts) {
    int ranks[MAX_COUPLING_SLOTS];
    for (int i = 0; i < junction->count; i++)
        ranks[i] = junction->slots[i] ? first_leg(junction->slots[i]->legs) : MAX_LEGS;
    for (int number = 0; number < parts.count; number++) {
        const VertexPart ordered = in_standard_order(parts.items[number], ranks), *part = &ordered;
        const Lowered *operands[MAX_COUPLING_SLOTS] = {0};
        for (int i = 0; i < junction->count; i++) operands[i] = junction->slots[part->order[i]];
        NetTerm term = junction->term;
        term.rule = (int32_t)part->rule;
        term.general = part->general;
        term.sign = part->sign;
        if (part->value)
            term.weight = weight_times(net, term.weight, part->value, is_strong(part->colour));
        term = start_term(draft, junction->shape, term, operands, junction->count);
        if (junction->reps) term.colour = part_colour(net, junction, part);
        add_term(draft, part->pieces[term.open], junction->shape.rep, term, operands, part->pieces);
    }
}

void add_coupling(Net *net, Draft *draft, const Coupling *coupling, const Lowered *const *operands,
                  const Weight *weight, bool colourless) {
    static const Kind results[] = {[SLOT_SCALAR] = KIND_SCALAR,
                                   [SLOT_VECTOR] = KIND_VECTOR,
                                   [SLOT_TENSOR] = KIND_VECTOR,
                                   [SLOT_ROW] = KIND_COLUMN,
                                   [SLOT_COLUMN] = KIND_ROW};
    int count = coupling->slot_count, open = 0;
    unsigned conserved = 0;
    Rep reps[MAX_COUPLING_SLOTS];
    bool zero = !coupling->terms.count;
    for (int slot = 0; slot < count; slot++) {
        if (!operands[slot]) open = slot;
        reps[slot] = operands[slot] ? operands[slot]->rep : REP_SINGLET;
        if (operands[slot] && is_conserved(operands[slot])) conserved |= 1U << slot;
        zero |= operands[slot] && vanishes(operands[slot]);
    }
    Lowered shape = {.kind = results[coupling->slots[open]],
                     .tensor = coupling->slots[open] == SLOT_TENSOR,
                     .bare = true};
    if (!zero && !colourless) {
        int rep = open_colour(coupling, reps, open);
        assert(rep != NO_REP);
        shape.rep = (Rep)rep;
        reps[open] = conjugate_rep(shape.rep);
    }
    Junction junction = {operands, count, shape, {.weight = weight}, colourless ? NULL : reps};
    if (!zero) add_parts(net, draft, &junction, vertex_parts(net, coupling, open, conserved));
    start_term(draft, shape, junction.term, operands, count); /* in case nothing was added */
}

void add_numerator(Net *net, Draft *draft, const Propagator *propagator, const Lowered *source,
                   const Weight *weight) {
    int open = 0;
    VertexParts parts = numerator_parts(net, propagator, source->kind, source->legs, &open);
    const Lowered *operands[2] = {0};
    operands[1 - open] = source;
    Junction junction = {operands, 2, *source, {.weight = weight, .propagator = propagator}, NULL};
    junction.shape.bare = false;
    add_parts(net, draft, &junction, parts);
    start_term(draft, junction.shape, junction.term, operands, 2);
}
