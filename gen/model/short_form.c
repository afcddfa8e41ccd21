/* Vertices in the short forms: their particles imply the Lorentz and colour structure. */
#include "describe/formula.h"
#include "describe/reps.h"
#include "describe/term.h"
#include "model/inputs.h"
#include "model/vertex.h"

#include <complex.h>
#include <string.h>

typedef long double _Complex Complex;

enum { MOST_SLOTS = 4 };

static const double ROUNDING = 1e-12;

Form implied_form(const Vertex *vertex) {
    static const char of_spin[] = {
        [SPIN_SCALAR] = 's', [SPIN_FERMION] = 'f', [SPIN_VECTOR] = 'v', [SPIN_TENSOR] = 't'};
    char letters[MAX_COUPLING_SLOTS + 1] = {0};
    for (int i = 0; i < vertex->slot_count; i++) letters[i] = of_spin[vertex->slots[i]->spin];
    for (int form = FORM_FFV; form <= FORM_SSSS; form++)
        if (strcmp(letters, form_letters((Form)form)) == 0) return (Form)form;
    return FORM_GENERAL;
}

static bool keeps_arrow(const Vertex *vertex) {
    const Particle *row = vertex->slots[0], *column = vertex->slots[1];
    return row->second && !column->second && column->anti != column;
}

bool take_short_form(Vertex *vertex) {
    Form form = vertex->implied;
    if (form == FORM_GENERAL || (vertex->chain_count && !keeps_arrow(vertex))) return false;
    Rep reps[MOST_SLOTS];
    for (int i = 0; i < vertex->slot_count; i++) {
        reps[i] = vertex->slots[i]->colour;
        if (reps[i] > REP_OCTET) return false;
    }
    bool takes_f = form > FORM_FFS && form <= FORM_VVVV;
    for (int tensor = TENSOR_DELTA; tensor <= (takes_f ? TENSOR_F : TENSOR_T); tensor++) {
        if (!tensor_fits((ColourTensor)tensor, reps, vertex->slot_count)) continue;
        vertex->form = form;
        vertex->colour = (ColourTensor)tensor;
        return true;
    }
    return false;
}

static bool has_momentum(const Vertex *vertex) {
    return vertex->form == FORM_VVV || vertex->form == FORM_VSS;
}

/* A factor of momentum and -i f^abc are each odd, both under the exchange of two slots and under
   Hermitian conjugation. */
static bool is_odd(const Vertex *vertex) {
    return has_momentum(vertex) != (vertex->colour == TENSOR_F && vertex->slot_count == 3);
}

static bool has_pairs(const Vertex *vertex) {
    return vertex->form == FORM_VVVV && vertex->colour != TENSOR_F;
}

/* The expansion puts identical particles into their slots in only one way. */
void check_short_symmetry(Scope *scope, const Vertex *vertex) {
    for (int i = 0; i < vertex->slot_count; i++)
        for (int j = 0; j < i; j++) {
            if (vertex->slots[i] != vertex->slots[j]) continue;
            if (is_odd(vertex) || (has_pairs(vertex) && i / 2 != j / 2))
                reject(scope, vertex->place,
                       is_odd(vertex) ? "its structure changes sign when they are exchanged"
                                      : "write them as the first two or the last two, as in "
                                        "'w- w- w+ w+'",
                       "this vertex is not symmetric in its two %s", vertex->slots[i]->name);
        }
}

void read_strengths(Scope *scope, Vertex *vertex) {
    const Statement *statement = vertex->statement;
    bool on_line = vertex->chain_count;
    if (!statement->value && !on_line)
        reject(scope, statement->clauses.items[0].place, "give it a single value",
               "a boson vertex has no chirality");
    const Node *right = statement->value ? statement->value : clause_value(statement, CLAUSE_RIGHT);
    const Node *left = statement->value ? statement->value : clause_value(statement, CLAUSE_LEFT);
    if (check_optional(scope, right)) vertex->right.node = right;
    if (on_line && check_optional(scope, left)) vertex->left.node = left;
}

static Strength conjugate_strength(Scope *scope, Strength strength, bool negated) {
    strength.conjugated = strength.node && check_optional(scope, strength.node)->is_complex;
    strength.negated = negated;
    return strength;
}

void conjugate_strengths(Scope *scope, Vertex *mirror) {
    bool flips = mirror->form == FORM_FFS;
    Strength right = mirror->right, left = mirror->left;
    mirror->right = conjugate_strength(scope, flips ? left : right, is_odd(mirror));
    mirror->left = conjugate_strength(scope, flips ? right : left, false);
}

Complex strength_at(const Model *model, Strength strength, const Complex *values) {
    Complex value = expr_value(check_optional(model->scope, strength.node), values);
    return (strength.negated ? -1 : 1) * (strength.conjugated ? conjl(value) : value);
}

static Complex strength_value(Model *model, Strength strength) {
    return strength_at(model, strength, generic_values(model));
}

static bool pairs_survive(const Vertex *vertex) {
    const Particle *const *slots = vertex->slots;
    for (int at = 0; at < MOST_SLOTS; at++)
        if (slots[at] == slots[0]->anti && slots[at ^ 1] == slots[1]->anti) return true;
    return false;
}

void check_short_hermitian(Model *model, const Vertex *vertex, const Vertex *mirror) {
    if (has_pairs(vertex) && !pairs_survive(vertex))
        reject(model->scope, vertex->place, "write a particle next to its antiparticle",
               "this vertex is not Hermitian");
    bool exchanged = false;
    for (int i = 0; i < vertex->slot_count; i++) exchanged |= vertex->slots[i] != mirror->slots[i];
    int sign = exchanged && is_odd(vertex) ? -1 : 1;
    Complex right = strength_value(model, vertex->right),
            left = strength_value(model, vertex->left);
    long double error = cabsl(right - sign * strength_value(model, mirror->right)) +
                        cabsl(left - strength_value(model, mirror->left));
    if (!(error > ROUNDING * (cabsl(right) + cabsl(left)))) return;
    const char *advice =
        is_odd(vertex) && !exchanged ? "its value must be imaginary" : "its value must be real";
    if (vertex->form == FORM_FFS)
        advice = "left must be the conjugate of right: a pseudoscalar is right i * g, left -i * g";
    reject(model->scope, vertex->place, advice, "this vertex is not Hermitian");
}
