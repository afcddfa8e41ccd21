#include "describe/term.h"

#include "base/text.h"
#include "describe/legs.h"

bool is_current(const Term *term) {
    Sort sort = term->diagram.sort;
    return sort == SORT_SCALAR || sort == SORT_VECTOR || sort == SORT_TENSOR;
}

Sort slot_sort(SlotKind kind) {
    static const Sort sorts[] = {SORT_SCALAR, SORT_VECTOR, SORT_TENSOR, SORT_ROW, SORT_COLUMN};
    return sorts[kind];
}

static Sort boson_sort(Spin spin) {
    if (spin == SPIN_TENSOR) return SORT_TENSOR;
    return spin == SPIN_VECTOR ? SORT_VECTOR : SORT_SCALAR;
}

uint64_t pairing_of(int start, int end) {
    return (uint64_t)(end + 1) << 4 * start | (uint64_t)(start + 1) << 4 * end;
}

const char *term_text(const Term *term) {
    bool is_leg = term->diagram.kind == DIAGRAM_LEG;
    switch (term->diagram.sort) {
    case SORT_AMPLITUDE:
        return "an amplitude";
    case SORT_SCALAR:
        return is_leg ? "a scalar leg" : "a scalar current";
    case SORT_VECTOR:
        return is_leg ? "a vector leg" : "a vector current";
    case SORT_TENSOR:
        return is_leg ? "a tensor leg" : "a tensor current";
    case SORT_PIECE:
        if (term->diagram.kind == DIAGRAM_PROPAGATOR) return "a fermion propagator";
        return term->single ? "an insertion" : "a piece of line";
    case SORT_ROW:
        return is_leg ? "a fermion leg" : "the start of a line";
    default:
        return is_leg ? "a fermion leg" : "the end of a line";
    }
}

static void add_part(Graph *graph, Term *term, Use part) {
    Diagram *diagram = &term->diagram;
    const Diagram *inner = &part.term->diagram;
    if (part.term->depth >= term->depth) term->depth = part.term->depth + 1;
    if (diagram->kind == DIAGRAM_SUM) {
        diagram->count += inner->count;
        diagram->legs = inner->legs;
        return;
    }
    LegSet twice = diagram->legs & inner->legs;
    if (twice)
        reject(graph->scope, part.place,
               inner->kind == DIAGRAM_LEG
                   ? "each leg stands once in a diagram"
                   : formatted("'%s' holds %s", place_text(part.place),
                               legs_text(graph->scope->description, inner->legs)),
               "%s %s used twice", legs_text(graph->scope->description, twice),
               twice & (twice - 1) ? "are" : "is");
    diagram->count *= inner->count;
    diagram->legs |= inner->legs;
    term->pairing |= part.term->pairing;
}

Term *new_term(Graph *graph, DiagramKind kind, Place place, const Use *parts, int count) {
    Description *description = graph->scope->description;
    if (description->diagram_count == MAX_TERMS)
        fail_at(place, "name what is repeated, and use the name",
                "the description is too large: the limit is %d terms", MAX_TERMS);
    Term *term = NEW(Term);
    term->diagram = (Diagram){.kind = kind, .id = description->diagram_count++, .place = place};
    term->diagram.count = kind == DIAGRAM_SUM ? 0 : 1;
    term->diagram.parts = NEW_ARRAY(const Diagram *, count);
    term->diagram.part_count = count;
    for (int i = 0; i < count; i++) {
        if (!parts[i].term) continue;
        term->diagram.parts[i] = &parts[i].term->diagram;
        add_part(graph, term, parts[i]);
    }
    if (term->depth > MAX_NESTING) fail_too_deep(place);
    return term;
}

void close_term(Graph *graph, Term *term) {
    const Description *description = graph->scope->description;
    LegSet missing = all_legs(description) & ~term->diagram.legs;
    graph->closed = true;
    term->diagram.sort = SORT_AMPLITUDE;
    if (missing)
        reject(graph->scope, term->diagram.place,
               "a diagram with nothing open holds every leg; for a current, mark a slot with *",
               "%s %s left out of this diagram", legs_text(description, missing),
               missing & (missing - 1) ? "are" : "is");
}

Term *leg_term(Graph *graph, int leg) {
    const Leg *declared = &graph->scope->description->legs[leg];
    Term *term = new_term(graph, DIAGRAM_LEG, declared->place, NULL, 0);
    term->diagram.leg = term->start = term->end = leg;
    term->diagram.legs = (LegSet)1 << leg;
    if (declared->spin == SPIN_FERMION)
        term->diagram.sort = starts_line(declared) ? SORT_ROW : SORT_COLUMN;
    else
        term->diagram.sort = boson_sort(declared->spin);
    term->propagated = declared->spin != SPIN_FERMION;
    if (!graph->colourless)
        term->colour = declared->incoming ? conjugate_rep(declared->colour) : declared->colour;
    return term;
}

void reject_open(Graph *graph, Use use) {
    if (open_insertion_slot(&use.term->diagram) >= 0)
        reject(graph->scope, use.place, "write a whole line for each, as in line ep eZ(*) em",
               "an open insertion can stand only directly in a line");
}

/* A term that is used just as its model is. */
static Term *term_like(Term *term, const Term *model) {
    Diagram diagram = term->diagram;
    int depth = term->depth;
    *term = *model;
    term->diagram = diagram;
    term->diagram.sort = model->diagram.sort;
    term->depth = depth;
    return term;
}

static void check_alike(Graph *graph, const Term *first, Use use) {
    Scope *scope = graph->scope;
    const Term *term = use.term;
    if (term->diagram.sort != first->diagram.sort)
        reject(scope, use.place, "the terms of a sum must be of one sort",
               "this is %s, but the sum starts with %s", term_text(term), term_text(first));
    if (term->diagram.legs != first->diagram.legs)
        reject(scope, use.place, "the terms of a sum must hold the same legs",
               "this term holds %s, but the first holds %s",
               legs_text(scope->description, term->diagram.legs),
               legs_text(scope->description, first->diagram.legs));
    if (term->propagated != first->propagated)
        reject(scope, use.place, "give every term its propagator, or put one around the sum",
               "this current has %s propagator, but the first has %s",
               term->propagated ? "a" : "no", first->propagated ? "one" : "none");
    bool left = term->bare_left != first->bare_left;
    if (left || term->bare_right != first->bare_right)
        reject(scope, use.place, "the terms of a sum must start alike and end alike",
               "this term %s with an insertion, but the first %s",
               (left ? term->bare_left : term->bare_right)
                   ? (left ? "starts" : "ends")
                   : (left ? "does not start" : "does not end"),
               (left ? first->bare_left : first->bare_right) ? "does" : "does not");
    if (term->colour != first->colour)
        reject(scope, use.place, "currents of different colour need different names",
               "this term is a colour %s, but the first is a colour %s", rep_name(term->colour),
               rep_name(first->colour));
}

/* A sum of pieces fits the lines on which all its terms agree. */
static void narrow_colours(Graph *graph, Term *sum, Use use) {
    bool any = false;
    for (int rep = 0; rep < REP_COUNT; rep++) {
        if (sum->passes[rep] != use.term->passes[rep]) sum->passes[rep] = NO_REP;
        any |= sum->passes[rep] != NO_REP;
    }
    if (!any)
        reject(graph->scope, use.place, "check the 'colour' of its couplings and legs",
               "no line has a colour that fits both this term and those before it");
}

static void note_fermi_sign(Graph *graph, Use first, Use use) {
    bool same_pairing = use.term->pairing == first.term->pairing;
    if (graph->sign_noted || same_pairing || use.negative == first.negative) return;
    graph->sign_noted = true;
    note_at(use.place,
            "this term pairs the fermions differently from the first, and is subtracted");
    hint("the sign for exchanging fermions is supplied automatically: if that is what the minus "
         "is for, write +");
}

Term *sum_term(Graph *graph, Place place, Uses terms) {
    Term *sum = new_term(graph, DIAGRAM_SUM, place, terms.items, terms.count);
    term_like(sum, terms.items[0].term);
    for (int i = 0; i < terms.count; i++) {
        Use use = terms.items[i];
        reject_open(graph, use);
        check_alike(graph, terms.items[0].term, use);
        if (sum->diagram.sort == SORT_PIECE) narrow_colours(graph, sum, use);
        note_fermi_sign(graph, terms.items[0], use);
        sum->single &= use.term->single;
    }
    return sum;
}

Term *scaled_term(Graph *graph, Place place, const Expr *factor, Use use) {
    reject_open(graph, use);
    Term *term = term_like(new_term(graph, DIAGRAM_SCALED, place, &use, 1), use.term);
    term->diagram.factor = factor;
    return term;
}

static void check_sort(Graph *graph, const char *taker, Sort sort, Use use) {
    static const char *const words[] = {[SORT_SCALAR] = "scalar",
                                        [SORT_VECTOR] = "vector",
                                        [SORT_ROW] = "row",
                                        [SORT_COLUMN] = "column",
                                        [SORT_TENSOR] = "tensor"};
    Sort given = use.term->diagram.sort;
    if (given == sort) return;
    bool crossed =
        (given == SORT_ROW && sort == SORT_COLUMN) || (given == SORT_COLUMN && sort == SORT_ROW);
    const char *advice = "a line becomes a current when one insertion is open, as in eZ(*)";
    if (is_current(use.term))
        advice = formatted("check the declaration of '%s' and the order of its slots", taker);
    else if (sort == SORT_ROW || sort == SORT_COLUMN)
        advice = "a row starts a line and a column ends one; conj(...) turns one into the other";
    else if (given != SORT_AMPLITUDE)
        advice = "fermions stand side by side in a line, as in line t tG(g) tb";
    reject(graph->scope, use.place, advice, "'%s' takes a %s here, but this is %s", taker,
           words[sort], crossed ? formatted("a %s", words[given]) : term_text(use.term));
}

void check_slot(Graph *graph, const Coupling *coupling, int slot, Use use) {
    check_sort(graph, coupling->name, slot_sort(coupling->slots[slot]), use);
    if (is_current(use.term) && !use.term->propagated)
        reject(graph->scope, use.place, "put the propagator around it, as in photon(...)",
               "this current has no propagator");
    if (use.term->bare_left || use.term->bare_right)
        reject(graph->scope, use.place, "put a fermion propagator next to it",
               "this part of a line has no propagator towards the vertex");
}

static bool is_lone_leg(const Term *term) {
    return !(term->diagram.legs & (term->diagram.legs - 1));
}

Term *propagated_term(Graph *graph, Place place, const Propagator *propagator, Use use) {
    check_sort(graph, propagator->name, boson_sort(propagator->spin), use);
    if (use.term->propagated)
        reject(graph->scope, place, formatted("leave out '%s'", propagator->name), "%s",
               is_lone_leg(use.term) ? "an external leg takes no propagator"
                                     : "this current already has a propagator");
    Term *term = term_like(new_term(graph, DIAGRAM_PROPAGATED, place, &use, 1), use.term);
    term->diagram.propagator = propagator;
    term->propagated = true;
    return term;
}

Term *dot_term(Graph *graph, Place place, Use a, Use b) {
    Scope *scope = graph->scope;
    Use odd = is_current(a.term) ? b : a;
    if (!is_current(odd.term) || a.term->diagram.sort != b.term->diagram.sort)
        reject(scope, odd.place, "dot contracts two currents of one spin",
               "dot cannot join %s to %s", term_text(a.term), term_text(b.term));
    Term *term = new_term(graph, DIAGRAM_DOT, place, (Use[]){a, b}, 2);
    if (a.term->propagated && b.term->propagated)
        reject(scope, place, "take the propagator off one of the currents", "%s",
               is_lone_leg(a.term) || is_lone_leg(b.term)
                   ? "an external leg takes no propagator"
                   : "both currents have a propagator, so it would count twice");
    close_term(graph, term);
    if (a.term->colour != conjugate_rep(b.term->colour))
        reject(scope, place, "check the 'colour' of their couplings and legs",
               "dot cannot join the colours %s and %s", rep_name(a.term->colour),
               rep_name(b.term->colour));
    return term;
}
