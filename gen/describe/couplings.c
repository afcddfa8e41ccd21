#include "describe/couplings.h"

#include "base/text.h"
#include "describe/formula.h"
#include "structure/notation.h"
#include "structure/probe.h"

#include <assert.h>
#include <complex.h>
#include <string.h>

enum { MAX_COUPLING_TERMS = 5000, TRIALS = 2 };

static const double TOLERANCE = 1e-10;

typedef struct {
    const Expr *value;
    ColourProduct colour;
    LorentzProducts products;
} Group;

typedef LIST(Group *) Groups;

const Expr *value_product(const Expr *a, const Expr *b) {
    if (!a || !b) return a ? a : b;
    if (expr_is_zero(a) || expr_is_zero(b)) return number_expr(0);
    return new_expr(EXPR_MULTIPLY, a, b);
}

static const Expr *scaled_value(double complex factor, const Expr *value) {
    if (value && factor == 1) return value;
    if (value && factor == -1) return new_expr(EXPR_NEGATE, value, NULL);
    return value_product(number_expr(factor), value);
}

static Slot *slot_for(Map *map, const ColourProduct *colour, const char *text) {
    Text key = {0};
    put_bytes(&key, (const char *)colour->atoms, colour->count * sizeof *colour->atoms);
    putf(&key, "%c%s", 0xFF, text);
    return map_slot(map, key.bytes, key.length);
}

static Groups group_by_value(RawTerms raw) {
    Groups groups = {0};
    Map known = {0};
    Group *group = NULL;
    for (int i = 0; i < raw.count; i++) {
        RawTerm term = *raw.items[i];
        term.lorentz.number *= normalise_colours(&term.colour);
        if (term.lorentz.number == 0 || (term.value && expr_is_zero(term.value))) continue;
        if (!group || group->value != term.value ||
            memcmp(&group->colour, &term.colour, sizeof term.colour) != 0) {
            Slot *slot = slot_for(&known, &term.colour, term.value ? expr_text(term.value) : "1");
            if (!slot->pointer) {
                slot->pointer = duplicate(&(Group){term.value, term.colour, {0}}, 1, sizeof(Group));
                PUSH(groups, slot->pointer);
            }
            group = slot->pointer;
        }
        PUSH(group->products, term.lorentz);
    }
    return groups;
}

static CouplingTerms normal_terms(RawTerms raw, Place place) {
    Groups groups = group_by_value(raw);
    CouplingTerms terms = {0};
    Map known = {0};
    bool too_large = groups.count > MAX_COUPLING_TERMS;
    for (int i = 0; i < groups.count && !too_large; i++) {
        const Group *group = groups.items[i];
        double complex factor = 1;
        const LorentzStructure *lorentz = normal_lorentz(group->products, &factor, &too_large);
        if (!lorentz) continue;
        const Expr *value = scaled_value(factor, group->value);
        Slot *slot = slot_for(&known, &group->colour, lorentz->text);
        if (slot->number) {
            assert(terms.items);
            CouplingTerm *earlier = &terms.items[slot->number - 1];
            earlier->value = new_expr(EXPR_ADD, earlier->value, value);
            continue;
        }
        PUSH(terms, (CouplingTerm){value, &group->colour, lorentz});
        slot->number = terms.count;
    }
    if (too_large)
        fail_at(place, "write it with fewer terms or summed indices",
                "this structure is too large: the limits are %d values, and %d indices between "
                "the chains of a term",
                MAX_COUPLING_TERMS, MAX_SUMMED);
    return terms;
}

bool has_colour(const Coupling *coupling) {
    for (int i = 0; i < coupling->terms.count; i++)
        if (coupling->terms.items[i].colour->count) return true;
    return coupling->written_colour->count > 0;
}

int fermion_slot_count(const Coupling *coupling) {
    int count = 0;
    for (int i = 0; i < coupling->slot_count; i++) count += is_fermion_slot(coupling->slots[i]);
    return count;
}

const char *slot_letters(const Coupling *coupling) {
    char *letters = NEW_ARRAY(char, coupling->slot_count + 1);
    for (int i = 0; i < coupling->slot_count; i++) letters[i] = "svtff"[coupling->slots[i]];
    return letters;
}

RawTerms raw_terms(const Coupling *coupling) {
    RawTerms raw = {0};
    for (int i = 0; i < coupling->terms.count; i++) {
        CouplingTerm term = coupling->terms.items[i];
        for (int j = 0; j < term.lorentz->count; j++) {
            RawTerm one = {term.value, *term.colour, term.lorentz->products[j]};
            PUSH(raw, duplicate(&one, 1, sizeof one));
        }
    }
    return raw;
}

Coupling *new_coupling(const SlotKind *slots, int count, RawTerms raw, Place place) {
    Coupling *coupling = NEW(Coupling);
    coupling->slot_count = count;
    memcpy(coupling->slots, slots, (size_t)count * sizeof *slots);
    coupling->terms = normal_terms(raw, place);
    ColourProduct *written = NEW(ColourProduct);
    if (raw.count) *written = raw.items[0]->colour;
    normalise_colours(written);
    coupling->written_colour = written;
    return coupling;
}

static Coupling *with_terms(const Coupling *model, RawTerms raw) {
    Coupling *coupling = new_coupling(model->slots, model->slot_count, raw, (Place){0});
    coupling->name = model->name;
    coupling->written_colour = model->written_colour;
    return coupling;
}

static SlotKind other_role(SlotKind kind) {
    if (!is_fermion_slot(kind)) return kind;
    return kind == SLOT_ROW ? SLOT_COLUMN : SLOT_ROW;
}

static const Expr *conjugate_value(const Expr *value) {
    if (!value->is_complex) return value;
    return value->kind == EXPR_CONJ ? value->a : new_expr(EXPR_CONJ, value, NULL);
}

Coupling *hermitian_conjugate(const Coupling *coupling) {
    RawTerms raw = raw_terms(coupling);
    for (int i = 0; i < raw.count; i++) {
        RawTerm *term = (RawTerm *)raw.items[i];
        term->value = conjugate_value(term->value);
        conjugate_product(&term->lorentz);
        term->lorentz.number *= conjugate_colours(&term->colour);
    }
    Coupling *mirror = with_terms(coupling, raw);
    for (int i = 0; i < coupling->slot_count; i++)
        mirror->slots[i] = other_role(coupling->slots[i]);
    ColourProduct *written = duplicate(coupling->written_colour, 1, sizeof *written);
    conjugate_colours(written);
    mirror->written_colour = written;
    return mirror;
}

Coupling *moved_coupling(const Coupling *coupling, const int *to) {
    RawTerms raw = raw_terms(coupling);
    for (int i = 0; i < raw.count; i++) {
        RawTerm *term = (RawTerm *)raw.items[i];
        move_product(&term->lorentz, to);
        term->lorentz.number *= move_colours(&term->colour, to);
    }
    Coupling *moved = with_terms(coupling, raw);
    for (int i = 0; i < coupling->slot_count; i++) moved->slots[to[i]] = coupling->slots[i];
    ColourProduct *written = duplicate(coupling->written_colour, 1, sizeof *written);
    move_colours(written, to);
    moved->written_colour = written;
    return moved;
}

/* Returns the slots, as bits, that the product then still takes in the other role. */
static unsigned orient_product(LorentzProduct *product, const SlotKind *slots) {
    unsigned others = 0;
    for (int i = 0; i < product->chain_count; i++) {
        int other = orient_chain(product, i, slots);
        if (other >= 0) others |= 1U << other;
    }
    return others;
}

Coupling *oriented_coupling(const Coupling *coupling, const SlotKind *slots) {
    RawTerms raw = raw_terms(coupling);
    for (int i = 0; i < raw.count; i++) orient_product(&((RawTerm *)raw.items[i])->lorentz, slots);
    Coupling *oriented = with_terms(coupling, raw);
    memcpy(oriented->slots, slots, (size_t)coupling->slot_count * sizeof *slots);
    return oriented;
}

Couplings coupling_parts(const Coupling *coupling) {
    RawTerms raw = raw_terms(coupling), by_roles[1 << MAX_COUPLING_SLOTS] = {0};
    for (int i = 0; i < raw.count; i++) {
        unsigned others = orient_product(&((RawTerm *)raw.items[i])->lorentz, coupling->slots);
        PUSH(by_roles[others], raw.items[i]);
    }
    Couplings parts = {0};
    for (int others = 0; others < COUNT_OF(by_roles); others++) {
        if (!by_roles[others].count && (others || raw.count)) continue;
        Coupling *part = with_terms(coupling, by_roles[others]);
        for (int i = 0; i < part->slot_count; i++)
            if (others >> i & 1) part->slots[i] = other_role(part->slots[i]);
        PUSH(parts, part);
    }
    return parts;
}

/* Adds the sizes of its terms to *size. */
static double complex probe_coupling(const Coupling *coupling, const Rep *reps,
                                     const long double complex *values, int trial, double *size) {
    double complex sum = 0;
    for (int i = 0; i < coupling->terms.count; i++) {
        CouplingTerm term = coupling->terms.items[i];
        double complex value = (double complex)expr_value(term.value, values);
        double complex tensors = probe_lorentz(term.lorentz, coupling->slot_count, trial) *
                                 probe_colours(term.colour, reps, coupling->slot_count, trial);
        sum += value * tensors;
        *size += cabs(value) * (cabs(tensors) + 1e-3);
    }
    return sum;
}

bool same_coupling(const Coupling *a, const Coupling *b, const Rep *reps,
                   const long double complex *values) {
    if (strcmp(slot_letters(a), slot_letters(b)) != 0) return false;
    Rep outgoing[MAX_COUPLING_SLOTS];
    for (int i = 0; i < a->slot_count; i++) outgoing[i] = conjugate_rep(reps[i]);
    for (int trial = 0; trial < TRIALS; trial++) {
        double size = 0;
        double complex first = probe_coupling(a, outgoing, values, trial, &size);
        double complex second = probe_coupling(b, outgoing, values, trial, &size);
        if (cabs(first - second) > TOLERANCE * size) return false;
    }
    return true;
}

static void put_term(Text *text, CouplingTerm term, const char *value) {
    double complex phase = colours_phase(term.colour);
    if (phase != 1) putf(text, "%s * ", complex_text(phase));
    if (!value)
        put(text, factor_text(term.value));
    else
        putf(text, is_identifier(value) ? "%s" : "(%s)", value);
    if (term.colour->count) putf(text, " * %s", colours_text(term.colour));
    if (strcmp(term.lorentz->text, "1") != 0)
        putf(text, term.lorentz->count > 1 ? " * (%s)" : " * %s", term.lorentz->text);
}

const char *terms_text(const Coupling *coupling, const char *const *values) {
    Text text = {0};
    for (int i = 0; i < coupling->terms.count; i++) {
        if (i > 0) put(&text, "\n    + ");
        put_term(&text, coupling->terms.items[i], values ? values[i] : NULL);
    }
    return text.length ? text_string(&text) : "0";
}

/* A vertex whose terms cancel is 0 times a term that still shows what its slots take. */
static const char *zero_text(const Coupling *coupling) {
    Text text = {0};
    put(&text, "0");
    for (int slot = 1, column = 0; slot <= coupling->slot_count; slot++) {
        SlotKind kind = coupling->slots[slot - 1];
        if (kind == SLOT_VECTOR) putf(&text, " * dot(%d, p(%d))", slot, slot);
        if (kind == SLOT_TENSOR) putf(&text, " * dot(first(%d), second(%d))", slot, slot);
        if (kind != SLOT_ROW) continue;
        while (column < coupling->slot_count && coupling->slots[column++] != SLOT_COLUMN) continue;
        putf(&text, " * <%d|%d>", slot, column);
    }
    return text_string(&text);
}

const char *general_coupling_text(const Coupling *coupling, const char *const *values) {
    static const char *const roles[] = {"", "", "", "row ", "column "};
    bool unclear = fermion_slot_count(coupling) > 2;
    Text text = {0};
    for (int i = 0; i < coupling->slot_count; i++)
        putf(&text, "%s%s%d", i ? ", " : "(", unclear ? roles[coupling->slots[i]] : "", i + 1);
    putf(&text, ") = %s",
         coupling->terms.count ? terms_text(coupling, values) : zero_text(coupling));
    return text_string(&text);
}

static const void *shared(Map *map, const void *key, size_t size, const void *object) {
    Slot *slot = map_slot(map, key, size);
    if (!slot->constant) slot->constant = object;
    return slot->constant;
}

void enter_coupling(Scope *scope, Coupling *coupling, Place place) {
    for (int i = 0; i < coupling->terms.count; i++) {
        CouplingTerm *term = &coupling->terms.items[i];
        const char *text = term->lorentz->text;
        term->value = add_factor(scope, term->value, place);
        term->colour = shared(&scope->colours, term->colour, sizeof *term->colour, term->colour);
        term->lorentz = shared(&scope->structures, text, strlen(text), term->lorentz);
    }
}
