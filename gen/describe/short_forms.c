#include "describe/short_forms.h"

#include "base/text.h"
#include "describe/couplings.h"
#include "describe/formula.h"
#include "describe/structures.h"

#include <string.h>

typedef struct {
    const char *word, *letters, *structure;
} ShortForm;

static const ShortForm forms[] = {
    {"vector", "ffv", "<1| gamma(3) |2>"},
    {"scalar", "ffs", "<1|2>"},
    {"vvv", "vvv",
     "dot(1, 2) dot(p(1) - p(2), 3) + dot(2, 3) dot(p(2) - p(3), 1) + "
     "dot(3, 1) dot(p(3) - p(1), 2)"},
    {"vvs", "vvs", "dot(1, 2)"},
    {"vss", "vss", "dot(1, p(2) - p(3))"},
    {"sss", "sss", "1"},
    {"vvvv", "vvvv", "2 dot(1, 2) dot(3, 4) - dot(1, 3) dot(2, 4) - dot(1, 4) dot(2, 3)"},
    {"vvss", "vvss", "dot(1, 2)"},
    {"ssss", "ssss", "1"},
};

static const char FOUR_GLUONS[] =
    "- f(1, 2, e) f(3, 4, e) (dot(1, 3) dot(2, 4) - dot(1, 4) dot(2, 3))"
    "- f(1, 3, e) f(2, 4, e) (dot(1, 2) dot(3, 4) - dot(1, 4) dot(2, 3))"
    "- f(1, 4, e) f(2, 3, e) (dot(1, 2) dot(3, 4) - dot(1, 3) dot(2, 4))";

static const ShortForm *find_form(const char *word) {
    const ShortForm *form = forms;
    while (strcmp(form->word, word) != 0) form++;
    return form;
}

/* It is read in a scope of its own, where no name is the user's. */
static const Coupling *unit_coupling(Scope *scope, const ShortForm *form, bool with_f) {
    int count = (int)strlen(form->letters);
    const char *structure = form->structure;
    if (with_f)
        structure = count == 4 ? FOUR_GLUONS : formatted("-i * f(1, 2, 3) * (%s)", structure);
    const char *text = formatted("let %s = %s", form->letters, structure);
    Slot *known = map_slot(&scope->short_forms, text, strlen(text));
    if (known->constant) return known->constant;
    Source source = {"a short form", text, strlen(text)};
    Spin spins[MAX_COUPLING_SLOTS];
    for (int i = 0; i < count; i++) {
        spins[i] = form->letters[i] == 'v' ? SPIN_VECTOR : SPIN_SCALAR;
        if (form->letters[i] == 'f') spins[i] = SPIN_FERMION;
    }
    const Node *value = parse(&source, DIALECT_MODEL).items[0]->value;
    known->constant = check_vertex(new_scope(DIALECT_MODEL), value, spins, NULL, count);
    return known->constant;
}

/* `colour` is "T", "f" or NULL. A boson vertex has its value in `right`. NULL is zero. */
static Coupling *short_coupling(Scope *scope, const ShortForm *form, const char *colour,
                                const Expr *right, const Expr *left) {
    static const ColourProduct any_t = {1, 0, {{ATOM_ANY_T, {0, 1, 2}}}};
    bool with_f = colour && strcmp(colour, "f") == 0;
    const Coupling *unit = unit_coupling(scope, form, with_f);
    RawTerms raw = raw_terms(unit);
    for (int i = 0; i < raw.count; i++) {
        RawTerm *term = (RawTerm *)raw.items[i];
        const Expr *value =
            term->lorentz.chain_count && !term->lorentz.chains[0].right ? left : right;
        term->lorentz.number *= (double _Complex)expr_value(term->value, NULL);
        term->value = value ? value : number_expr(0);
        if (colour && !with_f) term->colour = any_t;
    }
    return new_coupling(unit->slots, unit->slot_count, raw, (Place){0});
}

static const char *declared_tensor(Scope *scope, const Statement *statement, const char *letters) {
    const Node *word = clause_value(statement, CLAUSE_COLOUR);
    if (!word) return NULL;
    bool is_f = strcmp(word->name, "f") == 0, three_slots = strlen(letters) == 3;
    if (!is_f && strcmp(word->name, "T") != 0)
        reject(scope, word->place, "write 'colour T' for quarks and 'colour f' for gluons",
               "unknown colour tensor '%s'", place_text(word->place));
    if (is_f ? *letters == 'f' || !(three_slots || strcmp(letters, "vvvv") == 0) : !three_slots)
        reject(scope, word->place, "T is for three slots, and f for three bosons or four vectors",
               "'colour %s' does not fit the form %s", word->name, letters);
    return word->name;
}

static const Expr *check_strength(Scope *scope, const Statement *statement, const Node *node) {
    if (node && holds_structure(scope, node))
        reject(scope, node->place,
               formatted("list them after the name, as in 'coupling %s(a, b, c) = ...'",
                         statement->name->name),
               "a coupling that is written out in tensors needs its slots");
    return check_optional(scope, node);
}

static Coupling *check_short_form(Scope *scope, const Statement *statement) {
    const Node *word = clause_value(statement, CLAUSE_FORM);
    const ShortForm *form = find_form(word ? word->name : "vector");
    const char *colour = declared_tensor(scope, statement, form->letters);
    bool on_line = *form->letters == 'f';
    if (!statement->value && !on_line)
        reject(scope, statement->clauses.items[0].place, "give it a single value",
               "a boson vertex has no chirality");
    const Node *both = statement->value;
    const Expr *right =
        check_strength(scope, statement, both ? both : clause_value(statement, CLAUSE_RIGHT));
    const Expr *left = both && on_line
                           ? right
                           : check_strength(scope, statement, clause_value(statement, CLAUSE_LEFT));
    return short_coupling(scope, form, colour, right, left);
}

static Place value_place(const Statement *statement) {
    if (statement->value) return statement->value->place;
    Place place = statement->clauses.items[0].value->place;
    for (int i = 1; i < statement->clauses.count; i++)
        if (statement->clauses.items[i].kind == CLAUSE_RIGHT ||
            statement->clauses.items[i].kind == CLAUSE_LEFT)
            place = span(place, statement->clauses.items[i].value->place);
    return place;
}

void check_coupling(Scope *scope, const Statement *statement, bool colourless) {
    const Node *head = clause_value(statement, CLAUSE_SLOTS), *name = statement->name;
    const Node *colour = clause_value(statement, CLAUSE_COLOUR);
    Place place = value_place(statement);
    Coupling *coupling = head ? check_headed_vertex(scope, head, statement->value)
                              : check_short_form(scope, statement);
    coupling->name = name->name;
    if (colourless && has_colour(coupling))
        reject(scope, colour ? colour->place : place,
               "leave it out, or drop the matrix and let the colour be derived",
               "with a colour matrix, couplings carry no colour");
    Symbol *symbol = define(scope, name->name, name->place, SYMBOL_COUPLING);
    symbol->coupling = coupling;
    if (fermion_slot_count(coupling) > 2)
        symbol->parts = coupling_parts(coupling);
    else
        PUSH(symbol->parts, coupling);
    for (int i = 0; i < symbol->parts.count; i++) {
        enter_coupling(scope, (Coupling *)symbol->parts.items[i], place);
        PUSH(scope->description->couplings, symbol->parts.items[i]);
    }
}
