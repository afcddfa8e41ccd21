/* The terms that apply a coupling: vertices and insertions. */
#include "base/text.h"
#include "describe/couplings.h"
#include "describe/term.h"

#include <assert.h>

static const char *colour_advice(const Coupling *coupling) {
    const ColourProduct *colour = coupling->written_colour;
    if (!has_colour(coupling))
        return "with no 'colour T' or 'colour f', a coupling only passes one colour on";
    if (colour->atoms[0].kind == ATOM_ANY_T)
        return "'colour T' joins an octet, a triplet and an antitriplet; check the legs";
    if (colour->atoms[0].kind == ATOM_F && colour->count == coupling->slot_count - 2)
        return "'colour f' joins only octets; check the legs";
    return "a slot has the colour of the legs behind it, all taken as outgoing; check the order of "
           "the indices";
}

void reject_colours(Graph *graph, Place place, const Coupling *coupling, const Rep *reps,
                    unsigned given) {
    Rep shown[MAX_COUPLING_SLOTS] = {0};
    int count = 0;
    for (int slot = 0; slot < coupling->slot_count; slot++)
        if (given >> slot & 1) shown[count++] = reps[slot];
    reject(graph->scope, place, colour_advice(coupling), "'%s' cannot %s %s", coupling->name,
           count == 1 ? "take a colour" : "join the colours", reps_text(shown, count));
}

/* The position of the one that is open, or -1. */
static int find_open_slot(Graph *graph, Uses slots) {
    int open = -1;
    for (int i = 0; i < slots.count; i++) {
        if (slots.items[i].term) continue;
        if (open >= 0)
            reject(graph->scope, slots.items[i].place, "a current has one open slot",
                   "a second slot is open");
        open = i;
    }
    return open;
}

int open_insertion_slot(const Diagram *diagram) {
    if (diagram->kind != DIAGRAM_INSERTION) return -1;
    for (int slot = 0, part = 0; slot < diagram->coupling->slot_count; slot++)
        if (!is_fermion_slot(diagram->coupling->slots[slot]) && !diagram->parts[part++])
            return slot;
    return -1;
}

int slot_of_kind(const Coupling *coupling, SlotKind kind) {
    int slot = 0;
    while (coupling->slots[slot] != kind) slot++;
    return slot;
}

unsigned boson_colours(const Diagram *insertion, Rep *reps) {
    unsigned given = 0;
    for (int slot = 0, part = 0; slot < insertion->coupling->slot_count; slot++) {
        if (is_fermion_slot(insertion->coupling->slots[slot])) continue;
        const Term *boson = (const Term *)insertion->parts[part++];
        if (boson) reps[slot] = boson->colour;
        if (boson) given |= 1U << slot;
    }
    return given;
}

Term *insertion_term(Graph *graph, Place place, const Coupling *coupling, Uses bosons) {
    int open = find_open_slot(graph, bosons);
    for (int slot = 0, part = 0; slot < coupling->slot_count; slot++) {
        if (is_fermion_slot(coupling->slots[slot])) continue;
        if (part != open) check_slot(graph, coupling, slot, bosons.items[part]);
        part++;
    }
    Term *term = new_term(graph, DIAGRAM_INSERTION, place, bosons.items, bosons.count);
    term->diagram.sort = SORT_PIECE;
    term->diagram.coupling = coupling;
    term->bare_left = term->bare_right = term->single = true;
    if (open >= 0) return term;
    Rep reps[MAX_COUPLING_SLOTS] = {0};
    unsigned given = boson_colours(&term->diagram, reps);
    bool any = false;
    for (int rep = 0; rep < REP_COUNT; rep++) {
        reps[slot_of_kind(coupling, SLOT_ROW)] = (Rep)rep;
        term->passes[rep] = open_colour(coupling, reps, slot_of_kind(coupling, SLOT_COLUMN));
        any |= term->passes[rep] != NO_REP;
    }
    if (!any) reject_colours(graph, place, coupling, reps, given);
    return term;
}

static Term *one_chain_term(Graph *graph, Place place, const Coupling *coupling, Uses slots) {
    Uses bosons = {0}, factors = {0};
    for (int i = 0; i < slots.count; i++)
        if (!is_fermion_slot(coupling->slots[i])) PUSH(bosons, slots.items[i]);
    Use row = slots.items[slot_of_kind(coupling, SLOT_ROW)];
    Use column = slots.items[slot_of_kind(coupling, SLOT_COLUMN)];
    Use insertion = {insertion_term(graph, place, coupling, bosons), place, false};
    if (row.term) PUSH(factors, row);
    PUSH(factors, insertion);
    if (column.term) PUSH(factors, column);
    return chain_term(graph, place, factors, row.term && column.term);
}

/* Follows the chains of the first term, as Term.pairing does. */
static void pair_legs(Term *term, const Coupling *coupling, Uses slots) {
    if (!coupling->terms.count) return;
    const LorentzProduct *product = &coupling->terms.items[0].lorentz->products[0];
    for (int i = 0; i < product->chain_count; i++) {
        const Term *row = slots.items[product->chains[i].row].term;
        const Term *column = slots.items[product->chains[i].column].term;
        if (row && column)
            term->pairing |= pairing_of(row->start, column->end);
        else
            term->start = term->end = row ? row->start : column->end;
    }
}

static void open_vertex(Term *term, SlotKind open) {
    term->diagram.sort = slot_sort(open);
    if (!is_fermion_slot(open)) return;
    term->diagram.sort = open == SLOT_ROW ? SORT_COLUMN : SORT_ROW;
    term->bare_left = open == SLOT_ROW;
    term->bare_right = open == SLOT_COLUMN;
}

static Term *plain_vertex(Graph *graph, Place place, const Coupling *coupling, Uses slots,
                          int open) {
    Term *term = new_term(graph, DIAGRAM_VERTEX, place, slots.items, slots.count);
    term->diagram.coupling = coupling;
    pair_legs(term, coupling, slots);
    if (open >= 0)
        open_vertex(term, coupling->slots[open]);
    else
        close_term(graph, term);
    Rep reps[MAX_COUPLING_SLOTS] = {0};
    for (int i = 0; i < slots.count; i++)
        if (i != open) reps[i] = slots.items[i].term->colour;
    int colour = open >= 0 ? open_colour(coupling, reps, open) : REP_SINGLET;
    if (colour == NO_REP || (open < 0 && !coupling_fits(coupling, reps)))
        reject_colours(graph, place, coupling, reps, open < 0 ? ~0U : ~(1U << open));
    term->colour = (Rep)colour;
    return term;
}

/* A part of a coupling takes the charge conjugate where its slots have the other role. */
static Use part_vertex(Graph *graph, Place place, const Coupling *whole, const Coupling *part,
                       Uses slots, int open) {
    slots.items = duplicate(slots.items, (size_t)slots.count, sizeof *slots.items);
    for (int i = 0; i < slots.count; i++)
        if (i != open && part->slots[i] != whole->slots[i])
            slots.items[i].term = conjugate_term(graph, slots.items[i].place, slots.items[i]);
    Use use = {plain_vertex(graph, place, part, slots, open), place, false};
    if (open >= 0 && part->slots[open] != whole->slots[open])
        use.term = conjugate_term(graph, place, use);
    return use;
}

Term *vertex_term(Graph *graph, Place place, const Symbol *symbol, Uses slots) {
    const Coupling *coupling = symbol->coupling;
    if (slots.count != coupling->slot_count)
        reject(graph->scope, place, "give every slot, with * for the open one",
               "'%s' is a %s vertex with %d slots, not %d", coupling->name, slot_letters(coupling),
               coupling->slot_count, slots.count);
    int open = find_open_slot(graph, slots);
    for (int i = 0; i < slots.count; i++)
        if (i != open) check_slot(graph, coupling, i, slots.items[i]);
    if (fermion_slot_count(coupling) == 2) return one_chain_term(graph, place, coupling, slots);
    Uses parts = {0};
    for (int i = 0; i < symbol->parts.count; i++) {
        Use part = part_vertex(graph, place, coupling, symbol->parts.items[i], slots, open);
        PUSH(parts, part);
    }
    if (parts.count == 1) return (Term *)parts.items[0].term;
    assert(parts.count > 1);
    Term *sum = sum_term(graph, place, parts);
    sum->diagram.count = parts.items[0].term->diagram.count;
    return sum;
}
