#include "net/lower.h"

#include "base/text.h"
#include "colour/labels.h"
#include "describe/diagram_text.h"
#include "net/draft.h"
#include "net/numerators.h"

#include <assert.h>
#include <string.h>

enum { LONGEST_MADE_NAME = 20 };

typedef struct {
    Net *net;
    bool colourless;
    LegSet given_vectors;
    const Lowered **lowered; /* by diagram id */
    Map applied;
    Map factors; /* by a spinor's address, its text as factors of a line */
} Lowering;

static const Lowered *lower(Lowering *lowering, const Diagram *diagram, const char *name);
static void add_applied(Lowering *lowering, Draft *draft, const Diagram *piece,
                        const Lowered *spinor, const Weight *weight);

static const Weight *scaled(Lowering *lowering, const Weight *weight, const Expr *factor) {
    lowering->net->keeps_parity &= is_real_product(1, factor);
    return weight_times(lowering->net, weight, factor, false);
}

static void add_fermion_propagator(Lowering *lowering, Draft *draft, const Propagator *propagator,
                                   const Lowered *spinor, const Weight *weight) {
    if (has_general_numerator(propagator)) {
        add_numerator(lowering->net, draft, propagator, spinor, weight);
        return;
    }
    const Lowered *operands[2] = {0};
    operands[spinor->kind == KIND_COLUMN] = spinor;
    NetTerm term = {.rule = RULE_SLASH, .weight = weight, .propagator = propagator, .sign = -1};
    term = start_term(draft, (Lowered){.kind = spinor->kind}, term, operands, 2);
    for (int half = 0; half < 2; half++) {
        term.rule = RULE_SLASH;
        add_term(draft, half, spinor->rep, term, operands, (int[]){1 - half, 1 - half});
        term.rule = RULE_MASS;
        if (propagator->mass)
            add_term(draft, half, spinor->rep, term, operands, (int[]){half, half});
    }
}

static bool has_several_colours(const Coupling *coupling) {
    for (int i = 1; i < coupling->terms.count; i++)
        if (coupling->terms.items[i].colour != coupling->terms.items[0].colour) return true;
    return false;
}

/* One of the operands is NULL. */
static void add_open_vertex(Lowering *lowering, Draft *draft, const Diagram *vertex,
                            const Lowered *const *operands, const Weight *weight) {
    const Coupling *coupling = vertex->coupling;
    if (lowering->colourless && has_several_colours(coupling)) {
        if (coupling->slot_count == 4 && coupling->slots[0] == SLOT_VECTOR)
            fail_at(vertex->place, "write its colour structures with a colourless vvvv coupling",
                    "a four-gluon vertex cannot stand where colour is left out");
        fail_at(vertex->place, "write each of its colour structures as a coupling of its own",
                "a vertex with several colour structures cannot stand where colour is left out");
    }
    add_coupling(lowering->net, draft, coupling, operands, weight, lowering->colourless);
}

/* Either spinor may be NULL, unless one of the insertion's bosons is. */
static void add_insertion(Lowering *lowering, Draft *draft, const Diagram *insertion,
                          const Lowered *row, const Lowered *column, const Weight *weight) {
    const Coupling *coupling = insertion->coupling;
    const Lowered *operands[MAX_COUPLING_SLOTS] = {0};
    for (int slot = 0, boson = 0; slot < coupling->slot_count; slot++) {
        if (is_fermion_slot(coupling->slots[slot]))
            operands[slot] = coupling->slots[slot] == SLOT_ROW ? row : column;
        else if (insertion->parts[boson++])
            operands[slot] = lower(lowering, insertion->parts[boson - 1], draft->name);
    }
    add_open_vertex(lowering, draft, insertion, operands, weight);
}

/* The factors in their order on the line, as far as that stays short. */
static const char *applied_name(const Diagram *piece, const Lowered *spinor, const char *context) {
    const char *own = piece->name         ? piece->name
                      : piece->propagator ? piece->propagator->name
                      : piece->coupling   ? piece->coupling->name
                                          : "piece";
    if (strlen(own) + strlen(spinor->name) > LONGEST_MADE_NAME) return formatted("%s", context);
    return spinor->kind == KIND_ROW ? formatted("%s_%s", spinor->name, own)
                                    : formatted("%s_%s", own, spinor->name);
}

static void set_text(Map *map, const void *key, const char *text) {
    Slot *slot = map_slot(map, &key, sizeof key);
    if (!slot->constant) slot->constant = text;
}

static const char *applied_text(Lowering *lowering, const Diagram *piece, const Lowered *spinor) {
    const Slot *slot = map_find(&lowering->factors, &spinor, sizeof(const Lowered *));
    const char *rest = slot ? slot->constant : spinor->name;
    const char *own = diagram_text(lowering->net->description, piece);
    bool row = spinor->kind == KIND_ROW;
    return formatted("%s %s", row ? rest : own, row ? own : rest);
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
        slot->constant = finish_draft(lowering->net, &draft);
        const char *text = applied_text(lowering, piece, spinor);
        set_text(&lowering->factors, slot->constant, text);
        set_text(&lowering->net->texts, draft.name, text);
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
                    scaled(lowering, weight, piece->factor));
    } else if (piece->kind == DIAGRAM_PROPAGATOR) {
        add_fermion_propagator(lowering, draft, piece->propagator, spinor, weight);
    } else if (piece->kind == DIAGRAM_INSERTION) {
        bool row = spinor->kind == KIND_ROW;
        add_insertion(lowering, draft, piece, row ? spinor : NULL, row ? NULL : spinor, weight);
    } else {
        assert(piece->kind == DIAGRAM_CHAIN);
        add_chain(lowering, draft, piece, 0, spinor, weight);
    }
}

static bool is_open_insertion(const Diagram *diagram) {
    for (int i = 0; diagram->kind == DIAGRAM_INSERTION && i < diagram->part_count; i++)
        if (!diagram->parts[i]) return true;
    return false;
}

static void add_line(Lowering *lowering, Draft *draft, const Diagram *line, const Weight *weight) {
    int last = line->part_count - 1, open = 0;
    for (int i = 1; i < last; i++)
        if (is_open_insertion(line->parts[i])) open = i;
    const Lowered *row = lower(lowering, line->parts[0], draft->name);
    const Lowered *column = lower(lowering, line->parts[last], draft->name);
    row = apply_parts(lowering, line, 1, open - 1, row, draft->name);
    column = apply_parts(lowering, line, last - 1, last - 1 - open, column, draft->name);
    if (open)
        add_insertion(lowering, draft, line->parts[open], row, column, weight);
    else
        add_product(lowering->net, draft, row, column, weight);
}

/* A closed vertex is opened towards the last leg, in whichever slot that stands. */
static void add_vertex(Lowering *lowering, Draft *draft, const Diagram *vertex,
                       const Weight *weight) {
    const Lowered *slots[MAX_COUPLING_SLOTS] = {0};
    int last = 0;
    LegSet highest = 0;
    for (int i = 0; i < vertex->part_count; i++) {
        if (!vertex->parts[i]) continue;
        slots[i] = lower(lowering, vertex->parts[i], draft->name);
        if (slots[i]->legs < highest) continue;
        highest = slots[i]->legs;
        last = i;
    }
    if (vertex->sort != SORT_AMPLITUDE) {
        add_open_vertex(lowering, draft, vertex, slots, weight);
        return;
    }
    const Lowered *arm = slots[last];
    assert(arm);
    Draft open = {.name = draft->name};
    slots[last] = NULL;
    add_open_vertex(lowering, &open, vertex, slots, weight);
    const Lowered *rest = finish_draft(lowering->net, &open);
    bool column = arm->kind == KIND_COLUMN;
    add_product(lowering->net, draft, column ? rest : arm, column ? arm : rest, NULL);
}

static void add_boson_propagator(Lowering *lowering, Draft *draft, const Propagator *propagator,
                                 const Lowered *source, const Weight *weight) {
    if (has_general_numerator(propagator)) {
        add_numerator(lowering->net, draft, propagator, source, weight);
        return;
    }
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
        add_part(lowering, draft, parts[0], scaled(lowering, weight, diagram->factor));
    } else if (diagram->kind == DIAGRAM_PROPAGATED) {
        add_boson_propagator(lowering, draft, diagram->propagator,
                             lower(lowering, parts[0], draft->name), weight);
    } else if (diagram->kind == DIAGRAM_VERTEX) {
        add_vertex(lowering, draft, diagram, weight);
    } else if (diagram->kind == DIAGRAM_DOT) {
        const Lowered *first = lower(lowering, parts[0], draft->name);
        add_product(lowering->net, draft, first, lower(lowering, parts[1], draft->name), weight);
    } else if (diagram->kind == DIAGRAM_CONJUGATE) {
        lowering->net->keeps_parity = false;
        add_conjugate(draft, lower(lowering, parts[0], draft->name), weight);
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
    node.kind = leg->spin == SPIN_SCALAR ? KIND_SCALAR : KIND_VECTOR;
    if (fermion) node.kind = leg->incoming == leg->antifermion ? KIND_ROW : KIND_COLUMN;
    if (!lowering->colourless) node.rep = leg->incoming ? conjugate_rep(leg->colour) : leg->colour;
    node.conserved = node.kind == KIND_VECTOR && !(lowering->given_vectors & node.legs);
    Lowered *result = NEW(Lowered);
    *result = (Lowered){{0}, node.legs, fermion ? node.legs : 0,           node.kind, node.rep,
                        1,   leg->name, .tensor = leg->spin == SPIN_TENSOR};
    for (; node.piece < piece_count(result); node.piece++) {
        if (fermion) node.half = (Half)node.piece;
        result->nodes[node.piece] = source_node(lowering->net, node);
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
    *known = finish_draft(lowering->net, &draft);
    const Description *description = lowering->net->description;
    if (diagram->sort == SORT_ROW || diagram->sort == SORT_COLUMN)
        set_text(&lowering->factors, *known, diagram_text(description, diagram));
    if (diagram->name)
        set_text(&lowering->net->texts, draft.name,
                 definition_text(description, draft.name, diagram));
    return *known;
}

static Lowering start(Net *net, bool colourless) {
    int count = MAX_LEGS + net->description->diagram_count;
    return (Lowering){net, colourless, .lowered = NEW_ARRAY(const Lowered *, count)};
}

const Node *lower_amplitude(Net *net, LegSet given_vectors, bool each_term) {
    const Description *description = net->description;
    Lowering lowering = start(net, description->colour_matrix != NULL);
    lowering.given_vectors = given_vectors;
    net->keeps_parity = !given_vectors;
    Draft sum = {.name = "amplitude"};
    for (int i = 0; i < description->amplitudes.count; i++) {
        int label = amplitude_label(description, each_term, i);
        if (label < 0) continue;
        add_copy(&sum, lower(&lowering, description->amplitudes.items[i], sum.name),
                 (NetTerm){.label = label});
    }
    if (description->amplitudes.count == 1) {
        const char *text = definition_text(description, sum.name, description->amplitudes.items[0]);
        set_text(&net->texts, sum.name, text);
        set_text(&net->texts, NULL, text);
    }
    return finish_draft(net, &sum)->nodes[0];
}

void lower_output(Net *net, const Output *output, const Node *nodes[OUTPUT_NODES]) {
    Lowering lowering = start(net, true);
    if (output->diagram->sort != SORT_PIECE) {
        const Lowered *current = lower(&lowering, output->diagram, output->name);
        for (int i = 0; i < OUTPUT_NODES; i++) nodes[i] = current->nodes[i];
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
        for (int i = 0; i < 2; i++) nodes[2 * half + i] = result->nodes[i];
    }
}
