#include "describe/coupling_order.h"

#include "describe/couplings.h"

#include <stdlib.h>
#include <string.h>

/* Every permutation of so many bosons is tried. Of more, only exchanges of two are. */
enum { MOST_PERMUTED = 4 };

typedef struct {
    CouplingOrder *order;
    const Coupling *coupling;
    int count, slots[MAX_COUPLING_SLOTS];       /* those of the bosons */
    const Diagram **places[MAX_COUPLING_SLOTS]; /* where each stands among the diagram's parts */
} Bosons;

static int by_tensors(const void *left, const void *right) {
    const CouplingTerm *a = left, *b = right;
    if (a->colour->count != b->colour->count) return a->colour->count - b->colour->count;
    for (int i = 0; i < a->colour->count; i++) {
        ColourAtom x = a->colour->atoms[i], y = b->colour->atoms[i];
        if (x.kind != y.kind) return x.kind - y.kind;
        for (int j = 0; j < COUNT_OF(x.indices); j++)
            if (x.indices[j] != y.indices[j]) return x.indices[j] - y.indices[j];
    }
    return strcmp(a->lorentz->text, b->lorentz->text);
}

static void sort_terms(CouplingTerms terms) {
    if (terms.count > 1) qsort(terms.items, (size_t)terms.count, sizeof *terms.items, by_tensors);
}

static void mix_term(CouplingOrder *order, SortKey *key, CouplingTerm term) {
    mix_key(key, DETAIL_FORMULAE, formula_key(order->formulae, term.value));
    mix_text(key, DETAIL_FORMULAE, term.lorentz->text);
    for (int i = 0; i < term.colour->count; i++) {
        ColourAtom atom = term.colour->atoms[i];
        mix_integer(key, DETAIL_FORMULAE, atom.kind);
        for (int j = 0; j < COUNT_OF(atom.indices); j++)
            mix_integer(key, DETAIL_FORMULAE, atom.indices[j]);
    }
}

SortKey coupling_key(CouplingOrder *order, const Coupling *coupling) {
    SortKey key = {0};
    if (!coupling) return key;
    uintptr_t address = (uintptr_t)coupling;
    Slot *slot = map_slot(&order->keys, &address, sizeof address);
    if (slot->constant) return *(const SortKey *)slot->constant;
    sort_terms(coupling->terms);
    for (int i = 0; i < coupling->slot_count; i++)
        mix_integer(&key, DETAIL_PARTICLES, coupling->slots[i]);
    for (int i = 0; i < coupling->terms.count; i++) mix_term(order, &key, coupling->terms.items[i]);
    mix_text(&key, DETAIL_NAMES, coupling->name);
    slot->constant = duplicate(&key, 1, sizeof key);
    return key;
}

static bool same_terms(CouplingOrder *order, CouplingTerms a, CouplingTerms b) {
    if (a.count != b.count) return false;
    sort_terms(a);
    sort_terms(b);
    for (int i = 0; i < a.count; i++) {
        if (by_tensors(&a.items[i], &b.items[i]) != 0) return false;
        const Expr *value = ordered_formula(order->formulae, a.items[i].value);
        if (value != ordered_formula(order->formulae, b.items[i].value)) return false;
    }
    return true;
}

/* Whether the coupling stays the same when boson from[k] takes the place of boson k. */
static bool is_symmetry(const Bosons *bosons, const int *from) {
    const Coupling *coupling = bosons->coupling;
    struct {
        const Coupling *coupling;
        int to[MAX_COUPLING_SLOTS];
    } move = {coupling, {0}};
    for (int slot = 0; slot < coupling->slot_count; slot++) move.to[slot] = slot;
    for (int i = 0; i < bosons->count; i++) {
        if (coupling->slots[bosons->slots[from[i]]] != coupling->slots[bosons->slots[i]])
            return false;
        move.to[bosons->slots[from[i]]] = bosons->slots[i];
    }
    Slot *slot = map_slot(&bosons->order->symmetries, &move, sizeof move);
    if (!slot->number) {
        CouplingTerms moved = moved_coupling(coupling, move.to)->terms;
        slot->number = same_terms(bosons->order, coupling->terms, moved) ? 1 : -1;
    }
    return slot->number > 0;
}

static int rank_of(const Diagram *boson) {
    return boson ? first_leg(boson->legs) : -1;
}

/* Makes the move if it brings the bosons nearer to their order, and changes no value. */
static bool try_move(const Bosons *bosons, const int *from) {
    int first = 0;
    while (first < bosons->count && from[first] == first) first++;
    if (first == bosons->count ||
        rank_of(*bosons->places[from[first]]) > rank_of(*bosons->places[first]) ||
        !is_symmetry(bosons, from))
        return false;
    const Diagram *moved[MAX_COUPLING_SLOTS];
    for (int i = 0; i < bosons->count; i++) moved[i] = *bosons->places[from[i]];
    for (int i = 0; i < bosons->count; i++) *bosons->places[i] = moved[i];
    return true;
}

/* Tries the moves that differ from `from` by some exchanges, from boson `next` on. */
static bool try_moves(const Bosons *bosons, const int *from, int next, int exchanges) {
    if (next == bosons->count || !exchanges) return try_move(bosons, from);
    for (int i = next; i < bosons->count; i++) {
        int other[MAX_COUPLING_SLOTS];
        memcpy(other, from, sizeof other);
        other[next] = from[i];
        other[i] = from[next];
        if (try_moves(bosons, other, next + 1, exchanges - (i != next))) return true;
    }
    return false;
}

void order_arguments(CouplingOrder *order, Diagram *diagram) {
    const Coupling *coupling = diagram->coupling;
    Bosons bosons = {.order = order, .coupling = coupling};
    int unmoved[MAX_COUPLING_SLOTS] = {0};
    for (int slot = 0; slot < coupling->slot_count; slot++) {
        if (is_fermion_slot(coupling->slots[slot])) continue;
        int at = bosons.count++;
        unmoved[at] = at;
        bosons.slots[at] = slot;
        bosons.places[at] = &diagram->parts[diagram->kind == DIAGRAM_VERTEX ? slot : at];
    }
    int exchanges = bosons.count <= MOST_PERMUTED ? MOST_PERMUTED : 1;
    while (try_moves(&bosons, unmoved, 0, exchanges)) continue;
}
