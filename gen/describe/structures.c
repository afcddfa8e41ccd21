#include "describe/structures.h"

#include "base/text.h"
#include "describe/expansion.h"
#include "describe/formula.h"
#include "describe/reps.h"

#include <string.h>

static void check_distinct(Scope *scope, const Node *head, int at) {
    const Node *name = head_name(head->items.items[at]);
    if (name->kind != NODE_NAME)
        reject(scope, name->place, "list names, as in (a, b, h)", "'%s' is not a name",
               place_text(name->place));
    for (int i = 0; i < at; i++) {
        const Node *earlier = head_name(head->items.items[i]);
        if (earlier->kind == NODE_NAME && strcmp(earlier->name, name->name) == 0)
            reject(scope, name->place, "give each its own name", "'%s' is listed twice",
                   name->name);
    }
}

void define_structure(Scope *scope, const Statement *statement) {
    const Node *head = clause_value(statement, CLAUSE_SLOTS), *name = statement->name;
    if (head && head->items.count > 4 * MAX_COUPLING_SLOTS)
        reject(scope, head->place, "split it up", "too many arguments: the limit is %d",
               4 * MAX_COUPLING_SLOTS);
    for (int i = 0; head && i < head->items.count; i++) {
        if (head->items.items[i]->kind == NODE_SEQUENCE)
            reject(scope, head->items.items[i]->place, "put commas between them",
                   "an argument has one name");
        check_distinct(scope, head, i);
    }
    define(scope, name->name, name->place, SYMBOL_STRUCTURE)->structure = statement;
}

static void check_index(const Expander *expander, int index, int uses) {
    const Node *name = expander->indices.items[index];
    if (uses == 2) return;
    reject(expander->scope, name->place,
           "a name that is not a slot is a summed index, and stands twice in a term",
           "the index '%s' stands %s in one term", place_text(name->place),
           uses == 1 ? "only once" : formatted("%d times", uses));
}

static void check_held(const Expander *expander, Place place, int slot, int uses,
                       const char *what) {
    if (uses == 1) return;
    reject(expander->scope, place, "every term is linear in each slot",
           "a term of this %s %sslot %d%s", uses ? "holds" : "leaves out", what, slot + 1,
           uses ? " more than once" : "");
}

static void check_lorentz(const Expander *expander, LorentzProduct product, Place place) {
    LorentzVector *vectors[MAX_PRODUCT_VECTORS];
    int count = product_vectors(&product, vectors), held[MAX_COUPLING_SLOTS][2] = {{0}};
    for (int i = 0; i < count; i++) {
        LorentzVector vector = *vectors[i];
        if (vector.kind <= LORENTZ_SECOND) held[vector.number][vector.kind]++;
        if (vector.kind != LORENTZ_INDEX) continue;
        int uses = 0;
        for (int j = 0; j < count; j++)
            uses += vectors[j]->kind == LORENTZ_INDEX && vectors[j]->number == vector.number;
        check_index(expander, vector.number, uses);
    }
    for (int i = 0; i < product.chain_count; i++) {
        held[product.chains[i].row][0]++;
        held[product.chains[i].column][0]++;
    }
    for (int slot = 0; slot < expander->slot_count; slot++) {
        bool tensor = expander->slots[slot] == SLOT_TENSOR;
        if (expander->slots[slot] != SLOT_SCALAR)
            check_held(expander, place, slot, held[slot][0], tensor ? "the first index of " : "");
        if (tensor) check_held(expander, place, slot, held[slot][1], "the second index of ");
    }
}

static int colour_uses(const ColourProduct *colour, int index) {
    int uses = 0;
    for (int i = 0; i < colour->count; i++)
        for (int j = 0; j < atom_index_count(colour->atoms[i].kind); j++)
            uses += colour->atoms[i].indices[j] == index;
    return uses;
}

static void check_colour(const Expander *expander, const ColourProduct *colour, Place place) {
    for (int i = 0; i < colour->count; i++)
        for (int j = 0; j < atom_index_count(colour->atoms[i].kind); j++) {
            int index = colour->atoms[i].indices[j], uses = colour_uses(colour, index);
            if (index < MAX_COUPLING_SLOTS)
                check_held(expander, place, index, uses, "the colour of ");
            else
                check_index(expander, index - MAX_COUPLING_SLOTS, uses);
        }
    const char *fault = colour_sum_fault(colour);
    if (fault)
        reject(
            expander->scope, place,
            "an index joins a representation to its conjugate; T takes octet, triplet, antitriplet",
            "%s", fault);
}

static void check_fit(const Expander *expander, ColourProduct colour, const Rep *reps,
                      Place place) {
    Rep outgoing[MAX_COUPLING_SLOTS];
    for (int i = 0; i < expander->slot_count; i++) outgoing[i] = conjugate_rep(reps[i]);
    normalise_colours(&colour);
    if (!fit_colours(&colour, outgoing, expander->slot_count, NULL))
        reject(expander->scope, place,
               "all particles flow in, so 'vertex t~ t g' has T(3, 1, 2), and the slots that no "
               "colour tensor names are singlets, or all but two",
               "the colour of this does not fit the particles, which are %s",
               reps_text(reps, expander->slot_count));
}

/* The terms of the outer sum are kept apart, so that a mistake can be shown in its own. */
static Coupling *read_vertex(Expander *expander, const Node *head, const Node *value,
                             const Rep *reps) {
    NameFrame frame = {.head = head, .horizon = expander->scope->defined.count};
    expander->scope->also_known = tensor_names();
    bool is_sum = value->kind == NODE_SUM;
    int count = is_sum ? value->items.count : 1;
    Monomials *parts = NEW_ARRAY(Monomials, count);
    for (int i = 0; i < count; i++)
        parts[i] = expand_node(expander, &frame, is_sum ? value->items.items[i] : value);
    RawTerms raw = {0};
    for (int i = 0; i < count; i++) {
        const Node *part = is_sum ? value->items.items[i] : value;
        for (int j = 0; j < parts[i].count; j++) {
            RawTerm *term = (RawTerm *)&parts[i].items[j]->raw;
            check_lorentz(expander, term->lorentz, part->place);
            check_colour(expander, &term->colour, part->place);
            if (reps) check_fit(expander, term->colour, reps, part->place);
            if (part->inverted) term->lorentz.number = -term->lorentz.number;
            for (int k = 0; k < term->lorentz.chain_count; k++)
                orient_chain(&term->lorentz, k, expander->slots);
            PUSH(raw, term);
        }
    }
    return new_coupling(expander->slots, expander->slot_count, raw, value->place);
}

Coupling *check_vertex(Scope *scope, const Node *value, const Spin *spins, const Rep *reps,
                       int count) {
    static const SlotKind kinds[] = {SLOT_SCALAR, SLOT_ROW, SLOT_VECTOR, SLOT_TENSOR};
    Expander expander = {.scope = scope, .slot_count = count};
    for (int i = 0; i < count; i++) {
        expander.slots[i] = kinds[spins[i]];
        expander.spin_known[i] = true;
    }
    /* A plain 0 fits any slots, and is how a numerator with no terms is printed. */
    if (value->kind == NODE_NUMBER && value->number == 0)
        return new_coupling(expander.slots, count, (RawTerms){0}, value->place);
    return read_vertex(&expander, NULL, value, reps);
}

static void read_role(Expander *expander, int slot, const Node *item) {
    const Node *word = item->items.items[0];
    bool is_row = word->kind == NODE_NAME && strcmp(word->name, "row") == 0;
    if (item->items.count > 2 ||
        !(is_row || (word->kind == NODE_NAME && strcmp(word->name, "column") == 0)))
        reject(expander->scope, item->place,
               "put commas between them; only 'row' or 'column' can "
               "stand before a slot",
               "a slot has one name");
    expander->slots[slot] = is_row ? SLOT_ROW : SLOT_COLUMN;
    expander->spin_known[slot] = expander->role_known[slot] = true;
}

Coupling *check_headed_vertex(Scope *scope, const Node *head, const Node *value) {
    Expander expander = {.scope = scope, .slot_count = head->items.count};
    if (expander.slot_count < 3 || expander.slot_count > MAX_COUPLING_SLOTS)
        reject(scope, head->place, "name each slot, the scalars and fermions too",
               "a vertex has from 3 to %d slots, not %d", MAX_COUPLING_SLOTS, expander.slot_count);
    for (int i = 0; i < expander.slot_count; i++) {
        const Node *item = head->items.items[i], *name = head_name(item);
        if (item != name) read_role(&expander, i, item);
        if (name->kind != NODE_NUMBER || name->number != i + 1) check_distinct(scope, head, i);
    }
    Coupling *coupling = read_vertex(&expander, head, value, NULL);
    int rows = 0;
    for (int i = 0; i < coupling->slot_count; i++) rows += coupling->slots[i] == SLOT_ROW;
    if (2 * rows != fermion_slot_count(coupling))
        reject(scope, head->place, "mark them all, or none",
               "a vertex has as many rows as columns");
    return coupling;
}
