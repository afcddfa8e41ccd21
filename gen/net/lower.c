#include "net/lower.h"

#include "base/text.h"
#include "colour/algebra.h"

#include <assert.h>
#include <string.h>

enum { LONGEST_MADE_NAME = 20 };

/* A lowered diagram: a node for each half of a spinor, or one node in [0]. Its value times `sign`
   is the coefficient of its fermion legs, taken as anticommuting and in rising order. */
typedef struct {
    const Node *nodes[2];
    LegSet legs, fermions;
    Kind kind;
    Rep rep;
    int sign;
    const char *name;
} Lowered;

/* A sum under construction. Its first term sets the shape and the sign. */
typedef struct {
    NetTerms terms[2];
    Lowered shape;
    const char *name;
} Draft;

typedef struct {
    Net *net;
    bool colourless;
    LegSet given_vectors;
    const Lowered **lowered; /* by diagram id */
    Map applied;
} Lowering;

static const Lowered *lower(Lowering *lowering, const Diagram *diagram, const char *name);
static void add_applied(Lowering *lowering, Draft *draft, const Diagram *piece,
                        const Lowered *spinor, const Weight *weight);

static const Lowered *finish(Lowering *lowering, const Draft *draft) {
    Lowered *result = duplicate(&draft->shape, 1, sizeof *result);
    result->name = draft->name;
    for (int half = 0; half < 2; half++) {
        Node shape = {.kind = result->kind,
                      .half = (Half)half,
                      .rep = result->rep,
                      .legs = result->legs,
                      .name = draft->name};
        result->nodes[half] = sum_node(lowering->net, shape, draft->terms[half]);
    }
    return result;
}

/* The sign of sorting the fermions of `first` followed by those of `second`. */
static int merge_sign(LegSet first, LegSet second) {
    int swaps = 0;
    for (LegSet rest = second; rest; rest &= rest - 1) swaps += leg_count(first >> first_leg(rest));
    return swaps % 2 ? -1 : 1;
}

static Rep rep_of(int join, const Lowered *const *operands, int count) {
    Rep reps[4];
    int closed = 0;
    for (int i = 0; i < count; i++)
        if (operands[i]) reps[closed++] = operands[i]->rep;
    bool octets = join == JOIN_F || join == JOIN_FF;
    int rep = open_rep(octets ? TENSOR_F : join == JOIN_T ? TENSOR_T : TENSOR_DELTA, reps, closed);
    assert(rep != NO_REP);
    return (Rep)rep;
}

/* Starts a term on the operands: settles the draft's shape, and the term's Fermi sign. */
static NetTerm start_term(Draft *draft, Kind kind, NetTerm term, const Lowered *const *operands) {
    Lowered shape = {.kind = kind, .sign = 1};
    int count = slot_count((Rule)term.rule);
    for (int i = 0; i < count; i++) {
        if (!operands[i]) {
            term.open = i;
            continue;
        }
        shape.sign *= operands[i]->sign * merge_sign(shape.fermions, operands[i]->fermions);
        shape.legs |= operands[i]->legs;
        shape.fermions |= operands[i]->fermions;
    }
    shape.rep = rep_of(term.colour_join, operands, count);
    if (!draft->shape.sign) draft->shape = shape;
    term.sign = (term.sign ? term.sign : 1) * shape.sign * draft->shape.sign;
    return term;
}

/* Adds the term on the given halves of its operands, unless one of them vanishes. */
static void add_term(Draft *draft, int half, NetTerm term, const Lowered *const *operands,
                     const int *halves) {
    for (int i = 0; i < slot_count((Rule)term.rule); i++) {
        if (!operands[i]) continue;
        term.slots[i] = operands[i]->nodes[halves ? halves[i] : 0];
        if (!term.slots[i]) return;
    }
    PUSH(draft->terms[half], term);
}

static void add_boson_term(Draft *draft, Kind kind, NetTerm term, const Lowered *const *operands) {
    add_term(draft, 0, start_term(draft, kind, term, operands), operands, NULL);
}

static void add_copy(Draft *draft, const Lowered *source, NetTerm term) {
    const Lowered *operands[4] = {NULL, source};
    term = start_term(draft, source->kind, term, operands);
    for (int half = 0; half < 2; half++) add_term(draft, half, term, operands, (int[4]){0, half});
}

static int join_of(const Lowering *lowering, const Coupling *coupling) {
    if (lowering->colourless || coupling->colour == TENSOR_DELTA) return JOIN_DELTA;
    if (coupling->colour == TENSOR_T) return JOIN_T;
    return coupling->form == FORM_VVVV ? JOIN_FF : JOIN_F;
}

/* The operands are row, boson and column, and one of them is NULL. */
static void add_insertion(Lowering *lowering, Draft *draft, const Coupling *coupling,
                          const Lowered *const *operands, const Weight *weight) {
    bool vector = coupling->form == FORM_FFV;
    Kind boson = vector ? KIND_VECTOR : KIND_SCALAR;
    Kind kind = !operands[0] ? KIND_COLUMN : !operands[2] ? KIND_ROW : boson;
    NetTerm term = {.rule = vector ? RULE_FFV : RULE_FFS,
                    .colour_join = join_of(lowering, coupling)};
    term = start_term(draft, kind, term, operands);
    lowering->net->keeps_parity &= coupling->right == coupling->left;
    for (int half = 0; half < 2; half++) {
        const Expr *value = half == HALF_RIGHT ? coupling->right : coupling->left;
        if (expr_is_zero(value)) continue;
        int halves[4] = {vector ? 1 - half : half, 0, half};
        term.weight = weight_times(lowering->net, weight, value, coupling->colour != TENSOR_DELTA);
        add_term(draft, halves[term.open], term, operands, halves);
    }
}

static void add_fermion_propagator(Draft *draft, const Propagator *propagator,
                                   const Lowered *spinor, const Weight *weight) {
    const Lowered *operands[4] = {0};
    operands[spinor->kind == KIND_COLUMN] = spinor;
    NetTerm term = {.rule = RULE_SLASH, .weight = weight, .propagator = propagator, .sign = -1};
    term = start_term(draft, spinor->kind, term, operands);
    for (int half = 0; half < 2; half++) {
        term.rule = RULE_SLASH;
        add_term(draft, half, term, operands, (int[4]){1 - half, 1 - half});
        term.rule = RULE_MASS;
        if (propagator->mass) add_term(draft, half, term, operands, (int[4]){half, half});
    }
}

/* The factors in their order on the line, as far as that stays short. */
static const char *applied_name(const Diagram *piece, const Lowered *spinor, const char *context) {
    const char *own = piece->name         ? piece->name
                      : piece->propagator ? piece->propagator->name
                      : piece->coupling   ? piece->coupling->name
                                          : "piece";
    if (strlen(own) + strlen(spinor->name) > LONGEST_MADE_NAME) return context;
    return spinor->kind == KIND_ROW ? formatted("%s_%s", spinor->name, own)
                                    : formatted("%s_%s", own, spinor->name);
}

static const Lowered *apply(Lowering *lowering, const Diagram *piece, const Lowered *spinor,
                            const char *name) {
    const void *key[2] = {piece, spinor};
    Slot *slot = map_slot(&lowering->applied, key, sizeof key);
    if (!slot->constant) {
        if (lowering->applied.count > MAX_TERMS)
            fail("the plan is too large: it needs more than %d terms", MAX_TERMS);
        Draft draft = {.name = applied_name(piece, spinor, name)};
        add_applied(lowering, &draft, piece, spinor, NULL);
        slot->constant = finish(lowering, &draft);
    }
    return slot->constant;
}

/* Applies `count` parts of a chain, from `first` on and away from the spinor. */
static const Lowered *apply_parts(Lowering *lowering, const Diagram *chain, int first, int count,
                                  const Lowered *spinor, const char *name) {
    int step = spinor->kind == KIND_ROW ? 1 : -1;
    for (int i = 0; i < count; i++)
        spinor = apply(lowering, chain->parts[first + step * i], spinor, name);
    return spinor;
}

/* Applies all parts of a chain but the `skipped` ones nearest to the spinor. */
static void add_chain(Lowering *lowering, Draft *draft, const Diagram *chain, int skipped,
                      const Lowered *spinor, const Weight *weight) {
    int last = chain->part_count - 1;
    bool row = spinor->kind == KIND_ROW;
    if (skipped > last) {
        add_copy(draft, spinor, (NetTerm){.weight = weight});
        return;
    }
    spinor = apply_parts(lowering, chain, row ? skipped : last - skipped, last - skipped, spinor,
                         draft->name);
    add_applied(lowering, draft, chain->parts[row ? last : 0], spinor, weight);
}

/* Adds a piece of line, composed with a row on its left or a column on its right. */
static void add_applied(Lowering *lowering, Draft *draft, const Diagram *piece,
                        const Lowered *spinor, const Weight *weight) {
    if (piece->kind == DIAGRAM_SUM) {
        for (int i = 0; i < piece->part_count; i++) {
            const Diagram *part = piece->parts[i];
            if (part->name && part->count > 2 * piece->part_count)
                add_copy(draft, apply(lowering, part, spinor, NULL), (NetTerm){.weight = weight});
            else
                add_applied(lowering, draft, part, spinor, weight);
        }
    } else if (piece->kind == DIAGRAM_SCALED) {
        add_applied(lowering, draft, piece->parts[0], spinor,
                    weight_times(lowering->net, weight, piece->factor, false));
    } else if (piece->kind == DIAGRAM_PROPAGATOR) {
        add_fermion_propagator(draft, piece->propagator, spinor, weight);
    } else if (piece->kind == DIAGRAM_INSERTION) {
        const Lowered *operands[4] = {NULL, lower(lowering, piece->parts[0], draft->name)};
        operands[spinor->kind == KIND_ROW ? 0 : 2] = spinor;
        add_insertion(lowering, draft, piece->coupling, operands, weight);
    } else {
        assert(piece->kind == DIAGRAM_CHAIN);
        add_chain(lowering, draft, piece, 0, spinor, weight);
    }
}

static void add_line(Lowering *lowering, Draft *draft, const Diagram *line, const Weight *weight) {
    int last = line->part_count - 1, open = 0;
    for (int i = 1; i < last; i++)
        if (line->parts[i]->kind == DIAGRAM_INSERTION && !line->parts[i]->parts[0]) open = i;
    const Lowered *row = lower(lowering, line->parts[0], draft->name);
    const Lowered *column = lower(lowering, line->parts[last], draft->name);
    const Lowered *operands[4] = {0};
    operands[0] = apply_parts(lowering, line, 1, open - 1, row, draft->name);
    operands[2] = apply_parts(lowering, line, last - 1, last - 1 - open, column, draft->name);
    if (open) {
        add_insertion(lowering, draft, line->parts[open]->coupling, operands, weight);
        return;
    }
    NetTerm term =
        start_term(draft, KIND_SCALAR, (NetTerm){.rule = RULE_CLOSE, .weight = weight}, operands);
    for (int half = 0; half < 2; half++)
        add_term(draft, 0, term, operands, (int[4]){half, 0, half});
}

static void add_dot(Draft *draft, const Lowered *a, const Lowered *b, const Weight *weight) {
    NetTerm term = {.rule = a->kind == KIND_VECTOR ? RULE_VVS : RULE_SSS, .weight = weight};
    add_boson_term(draft, KIND_SCALAR, term, (const Lowered *[4]){a, b});
}

static void add_open_vertex(Lowering *lowering, Draft *draft, const Coupling *coupling, Kind kind,
                            const Lowered *const *slots, const Weight *weight) {
    static const Rule rules[] = {
        [FORM_VVV] = RULE_VVV,   [FORM_VVS] = RULE_VVS,   [FORM_VSS] = RULE_VSS,
        [FORM_SSS] = RULE_SSS,   [FORM_VVVV] = RULE_VVVV, [FORM_VVSS] = RULE_VVSS,
        [FORM_SSSS] = RULE_SSSS,
    };
    NetTerm term = {.rule = (int32_t)rules[coupling->form],
                    .colour_join = join_of(lowering, coupling)};
    if (expr_is_zero(coupling->right)) {
        start_term(draft, kind, term, slots);
        return;
    }
    term.weight =
        weight_times(lowering->net, weight, coupling->right, coupling->colour != TENSOR_DELTA);
    if (coupling->form != FORM_VVVV || term.colour_join == JOIN_FF)
        add_boson_term(draft, kind, term, slots);
    if (coupling->form != FORM_VVVV) return;
    add_boson_term(draft, kind, term, (const Lowered *[]){slots[0], slots[2], slots[1], slots[3]});
    add_boson_term(draft, kind, term, (const Lowered *[]){slots[0], slots[3], slots[1], slots[2]});
}

static void add_vertex(Lowering *lowering, Draft *draft, const Diagram *vertex,
                       const Weight *weight) {
    const Coupling *coupling = vertex->coupling;
    if (lowering->colourless && coupling->form == FORM_VVVV && coupling->colour == TENSOR_F)
        fail_at(vertex->place, "write its colour structures with a colourless vvvv coupling",
                "a four-gluon vertex cannot stand where colour is left out");
    const Lowered *slots[4] = {0};
    for (int i = 0; i < vertex->part_count; i++)
        if (vertex->parts[i]) slots[i] = lower(lowering, vertex->parts[i], draft->name);
    if (vertex->sort != SORT_AMPLITUDE) {
        Kind kind = vertex->sort == SORT_VECTOR ? KIND_VECTOR : KIND_SCALAR;
        add_open_vertex(lowering, draft, coupling, kind, slots, weight);
        return;
    }
    const Lowered *first = slots[0];
    assert(first);
    Draft rest = {.name = draft->name};
    slots[0] = NULL;
    add_open_vertex(lowering, &rest, coupling, first->kind, slots, weight);
    add_dot(draft, first, finish(lowering, &rest), NULL);
}

static void add_boson_propagator(Draft *draft, const Propagator *propagator, const Lowered *source,
                                 const Weight *weight) {
    bool vector = source->kind == KIND_VECTOR;
    NetTerm term = {.weight = weight, .propagator = propagator, .sign = vector ? 1 : -1};
    add_copy(draft, source, term);
    term.rule = RULE_LONGITUDINAL;
    if (vector && propagator->mass && source->nodes[0] && !source->nodes[0]->conserved)
        add_copy(draft, source, term);
}

static void add_diagram(Lowering *lowering, Draft *draft, const Diagram *diagram,
                        const Weight *weight);

/* A named part keeps its own node, to be shared and shown. */
static void add_part(Lowering *lowering, Draft *draft, const Diagram *part, const Weight *weight) {
    if (part->name || part->kind == DIAGRAM_LEG)
        add_copy(draft, lower(lowering, part, draft->name), (NetTerm){.weight = weight});
    else
        add_diagram(lowering, draft, part, weight);
}

static void add_diagram(Lowering *lowering, Draft *draft, const Diagram *diagram,
                        const Weight *weight) {
    const Diagram **parts = diagram->parts;
    if (diagram->kind == DIAGRAM_SUM) {
        for (int i = 0; i < diagram->part_count; i++) add_part(lowering, draft, parts[i], weight);
    } else if (diagram->kind == DIAGRAM_SCALED) {
        add_part(lowering, draft, parts[0],
                 weight_times(lowering->net, weight, diagram->factor, false));
    } else if (diagram->kind == DIAGRAM_PROPAGATED) {
        add_boson_propagator(draft, diagram->propagator, lower(lowering, parts[0], draft->name),
                             weight);
    } else if (diagram->kind == DIAGRAM_VERTEX) {
        add_vertex(lowering, draft, diagram, weight);
    } else if (diagram->kind == DIAGRAM_DOT) {
        const Lowered *first = lower(lowering, parts[0], draft->name);
        add_dot(draft, first, lower(lowering, parts[1], draft->name), weight);
    } else if (diagram->sort == SORT_ROW || diagram->sort == SORT_COLUMN) {
        const Diagram *end = parts[diagram->sort == SORT_ROW ? 0 : diagram->part_count - 1];
        add_chain(lowering, draft, diagram, 1, lower(lowering, end, draft->name), weight);
    } else {
        add_line(lowering, draft, diagram, weight);
    }
}

static const Lowered *lower_leg(Lowering *lowering, int index) {
    const Leg *leg = &lowering->net->description->legs[index];
    bool fermion = leg->spin == SPIN_FERMION;
    Node node = {.legs = 1U << index, .origin = ORIGIN_LEG, .name = leg->name};
    node.kind = leg->spin == SPIN_VECTOR ? KIND_VECTOR : KIND_SCALAR;
    if (fermion) node.kind = leg->incoming == leg->antifermion ? KIND_ROW : KIND_COLUMN;
    if (!lowering->colourless) node.rep = leg->incoming ? conjugate_rep(leg->colour) : leg->colour;
    node.conserved = node.kind == KIND_VECTOR && !(lowering->given_vectors & node.legs);
    Lowered *result = NEW(Lowered);
    *result = (Lowered){{0}, node.legs, fermion ? node.legs : 0, node.kind, node.rep, 1, leg->name};
    for (int half = 0; half <= fermion; half++) {
        node.half = (Half)half;
        result->nodes[half] = source_node(lowering->net, node);
    }
    return result;
}

static const Lowered *lower(Lowering *lowering, const Diagram *diagram, const char *name) {
    bool leg = diagram->kind == DIAGRAM_LEG;
    const Lowered **known = &lowering->lowered[leg ? diagram->leg : MAX_LEGS + diagram->id];
    if (*known) return *known;
    if (leg) return *known = lower_leg(lowering, diagram->leg);
    Draft draft = {.name = diagram->name ? diagram->name : name};
    add_diagram(lowering, &draft, diagram, NULL);
    return *known = finish(lowering, &draft);
}

static Lowering start(Net *net, bool colourless) {
    int count = MAX_LEGS + net->description->diagram_count;
    return (Lowering){net, colourless, .lowered = NEW_ARRAY(const Lowered *, count)};
}

const Node *lower_amplitude(Net *net, LegSet given_vectors) {
    const Description *description = net->description;
    Lowering lowering = start(net, description->colour_matrix != NULL);
    lowering.given_vectors = given_vectors;
    net->keeps_parity = !given_vectors;
    Draft sum = {.name = "amplitude"};
    for (int i = 0; i < description->amplitudes.count; i++)
        add_copy(&sum, lower(&lowering, description->amplitudes.items[i], sum.name),
                 (NetTerm){.colour_join = i ? JOIN_LABEL + i : JOIN_DELTA});
    return finish(&lowering, &sum)->nodes[0];
}

void lower_output(Net *net, const Output *output, const Node *nodes[2][2]) {
    Lowering lowering = start(net, true);
    if (output->diagram->sort != SORT_PIECE) {
        nodes[0][0] = lower(&lowering, output->diagram, output->name)->nodes[0];
        return;
    }
    for (int half = 0; half < 2; half++) {
        Node node = {.kind = KIND_COLUMN,
                     .half = (Half)half,
                     .legs = output->after,
                     .origin = ORIGIN_PROBE,
                     .name = "probe"};
        Lowered *probe = NEW(Lowered);
        *probe =
            (Lowered){.legs = output->after, .kind = KIND_COLUMN, .sign = 1, .name = node.name};
        probe->nodes[half] = source_node(net, node);
        const Lowered *result = apply(&lowering, output->diagram, probe, output->name);
        for (int i = 0; i < 2; i++) nodes[half][i] = result->nodes[i];
    }
}
