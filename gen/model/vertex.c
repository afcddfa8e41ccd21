/* A model's vertices. The particles imply the Lorentz and colour structure. */
#include "base/text.h"
#include "describe/formula.h"
#include "describe/reps.h"
#include "describe/term.h"
#include "model/inputs.h"

#include <complex.h>
#include <math.h>
#include <string.h>

typedef long double _Complex Complex;

static const double ROUNDING = 1e-12;

bool is_active(const Vertex *vertex) {
    return vertex->right.node || vertex->left.node;
}

SlotKind slot_kind(const Vertex *vertex, int slot) {
    if (slot < 2 * vertex->chain_count) return slot % 2 ? SLOT_COLUMN : SLOT_ROW;
    return vertex->slots[slot]->spin == SPIN_VECTOR ? SLOT_VECTOR : SLOT_SCALAR;
}

static int slot_rank(const Particle *particle) {
    if (particle->spin == SPIN_FERMION) return particle->second ? 0 : 1;
    return particle->spin == SPIN_VECTOR ? 2 : 3;
}

/* Particles of one kind keep the order in which they were given. */
static void add_slot(Vertex *vertex, const Particle *particle) {
    int at = vertex->slot_count++;
    for (; at > 0 && slot_rank(vertex->slots[at - 1]) > slot_rank(particle); at--)
        vertex->slots[at] = vertex->slots[at - 1];
    vertex->slots[at] = particle;
}

static void fill_slots(Model *model, Vertex *vertex, const Node *names) {
    if (names->items.count < 3 || names->items.count > MAX_VERTEX_SLOTS)
        reject(model->scope, names->place, "put blanks between the particles",
               "a vertex joins three or four particles, not %d", names->items.count);
    double charge = 0;
    for (int i = 0; i < names->items.count; i++) {
        const Node *name = names->items.items[i];
        const Particle *particle = find_particle(model, name->name);
        if (!particle)
            reject(model->scope, name->place,
                   model->standard ? particle_advice(model, name->name)
                                   : formatted("%s; for the Standard Model's particles, start "
                                               "with 'extend sm'",
                                               particle_advice(model, name->name)),
                   "unknown particle '%s'", name->name);
        add_slot(vertex, particle);
        charge += particle->charge;
    }
    if (fabs(charge) > ROUNDING)
        reject(model->scope, names->place, "all particles flow in, as in 'u~ d w+'",
               "the charges of this vertex add up to %.3g", charge);
}

static Form implied_form(Scope *scope, const Vertex *vertex) {
    char letters[MAX_VERTEX_SLOTS + 1] = {0};
    for (int i = 0; i < vertex->slot_count; i++) letters[i] = "ffvs"[slot_rank(vertex->slots[i])];
    if (letters[1] == 'f' && letters[2] != 'f' &&
        vertex->slots[0]->second == vertex->slots[1]->second)
        reject(scope, vertex->place, "a vertex takes an antifermion and a fermion, as in 'e+ e- a'",
               "this vertex does not conserve fermion number");
    for (int form = FORM_FFV; form <= FORM_SSSS; form++)
        if (strcmp(letters, form_letters((Form)form)) == 0) return (Form)form;
    reject(scope, vertex->place, "the forms are ffv, ffs, vvv, vvs, vss, sss, vvvv, vvss and ssss",
           "there is no vertex of the form %s", letters);
}

static ColourTensor implied_tensor(Scope *scope, const Vertex *vertex) {
    Rep reps[MAX_VERTEX_SLOTS];
    for (int i = 0; i < vertex->slot_count; i++) reps[i] = vertex->slots[i]->colour;
    bool takes_f = vertex->form > FORM_FFS && vertex->form <= FORM_VVVV;
    for (int tensor = TENSOR_DELTA; tensor <= (takes_f ? TENSOR_F : TENSOR_T); tensor++)
        if (tensor_fits((ColourTensor)tensor, reps, vertex->slot_count))
            return (ColourTensor)tensor;
    reject(scope, vertex->place,
           "a vertex can pass one colour on, or join an octet to a triplet and an antitriplet, "
           "three octet bosons, or four octet vectors",
           "no supported colour structure fits these particles");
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
static void check_bose_symmetry(Scope *scope, const Vertex *vertex) {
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

static void count_powers(Model *model, Vertex *vertex, const Node *names) {
    int total = vertex->slot_count - 2;
    if (names->items.count > total)
        reject(model->scope, names->place,
               "three particles count as one power of one order, and four as two powers",
               "too many orders for this vertex");
    for (int i = 0; i < names->items.count; i++) {
        const Node *name = names->items.items[i];
        int order = find_order(model, name->name);
        if (order < 0)
            reject(model->scope, name->place, order_advice(model), "unknown order '%s'",
                   name->name);
        vertex->powers[order] += total / names->items.count;
    }
}

static void read_strengths(Scope *scope, Vertex *vertex, const Statement *statement) {
    bool on_line = vertex->form <= FORM_FFS;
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

static Vertex conjugate_vertex(Scope *scope, const Vertex *vertex) {
    Vertex mirror = *vertex;
    mirror.slot_count = 0;
    for (int i = 0; i < vertex->slot_count; i++) add_slot(&mirror, vertex->slots[i]->anti);
    bool flips = vertex->form == FORM_FFS;
    mirror.right = conjugate_strength(scope, flips ? vertex->left : vertex->right, is_odd(vertex));
    mirror.left = conjugate_strength(scope, flips ? vertex->right : vertex->left, false);
    return mirror;
}

typedef struct {
    int particles[MAX_VERTEX_SLOTS], powers[MAX_ORDERS];
} VertexKey;

static VertexKey vertex_key(const Vertex *vertex) {
    VertexKey key = {0};
    memcpy(key.powers, vertex->powers, sizeof key.powers);
    for (int i = 0; i < vertex->slot_count; i++) {
        int at = i, particle = vertex->slots[i]->index + 1;
        for (; at > 0 && key.particles[at - 1] > particle; at--)
            key.particles[at] = key.particles[at - 1];
        key.particles[at] = particle;
    }
    return key;
}

/* An input that is zero by default is moved off zero, so that it cannot hide a fault. */
static const Complex *generic_values(Model *model) {
    const Description *description = model->scope->description;
    for (int i = model->generic_values.count; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        Complex value = param->value != 0 ? param->value : 1 / sqrt(i + 2.0);
        if (param->formula) value = expr_value(param->formula, model->generic_values.items);
        PUSH(model->generic_values, value);
    }
    return model->generic_values.items;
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
    for (int at = 0; at < MAX_VERTEX_SLOTS; at++)
        if (slots[at] == slots[0]->anti && slots[at ^ 1] == slots[1]->anti) return true;
    return false;
}

static void check_hermitian(Model *model, const Vertex *vertex, const Vertex *mirror) {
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

/* A vertex of an extension replaces the built-in one of the same particles and orders. */
static void store_vertex(Model *model, const Vertex *vertex) {
    VertexKey key = vertex_key(vertex);
    Slot *slot = map_slot(&model->vertex_keys, &key, sizeof key);
    Vertex *stored = slot->pointer;
    if (stored && stored->place.source == vertex->place.source)
        reject(model->scope, vertex->place,
               formatted("the first is on %s; a vertex's Hermitian conjugate is implied",
                         line_text(stored->place, vertex->place)),
               "this vertex is given twice");
    int index = stored ? stored->index : model->vertices.count;
    if (!stored) {
        stored = slot->pointer = NEW(Vertex);
        PUSH(model->vertices, stored);
    }
    *stored = *vertex;
    stored->index = index;
}

void add_vertex(Model *model, const Statement *statement) {
    Scope *scope = model->scope;
    Vertex vertex = {.place = statement->name->place, .statement = statement};
    fill_slots(model, &vertex, statement->name);
    vertex.form = implied_form(scope, &vertex);
    vertex.chain_count = vertex.form <= FORM_FFS;
    vertex.colour = implied_tensor(scope, &vertex);
    check_bose_symmetry(scope, &vertex);
    read_strengths(scope, &vertex, statement);
    vertex.dormant =
        !is_active(&vertex) && (is_built_in(vertex.place) || follows_card(model, statement));
    count_powers(model, &vertex, clause_value(statement, CLAUSE_ORDER));

    Vertex mirror = conjugate_vertex(scope, &vertex);
    VertexKey key = vertex_key(&vertex), mirror_key = vertex_key(&mirror);
    bool is_own_conjugate = memcmp(&key, &mirror_key, sizeof key) == 0;
    if (is_own_conjugate) check_hermitian(model, &vertex, &mirror);
    store_vertex(model, &vertex);
    if (!is_own_conjugate) store_vertex(model, &mirror);
}
