#include "model/vertex.h"

#include "describe/formula.h"
#include "describe/structures.h"
#include "model/inputs.h"
#include "model/orders.h"

#include <math.h>
#include <string.h>

enum { MAX_VERTICES = 200000 };

static const double ROUNDING = 1e-12;

bool is_active(const Vertex *vertex) {
    return vertex->active;
}

/* The particles of a statement, in its order. */
typedef struct {
    const Particle *of[MAX_VERTEX_SLOTS];
    int count;
} Written;

static Written written_particles(Model *model, const Node *names) {
    Written written = {.count = names->items.count};
    if (written.count < 3 || written.count > MAX_VERTEX_SLOTS)
        reject(model->scope, names->place, "put blanks between the particles",
               "a vertex joins from 3 to %d particles, not %d", MAX_VERTEX_SLOTS, written.count);
    for (int i = 0; i < written.count; i++) {
        const Node *name = names->items.items[i];
        written.of[i] = find_particle(model, name->name);
        if (written.of[i]) continue;
        const char *advice = particle_advice(model, name->name);
        reject(model->scope, name->place,
               model->standard
                   ? advice
                   : formatted("%s; for the Standard Model's particles, start with 'extend sm'",
                               advice),
               "unknown particle '%s'", name->name);
    }
    return written;
}

/* A Majorana fermion stands between, so that it takes the end of the chain that a Dirac fermion
   leaves. */
static int slot_rank(const Particle *particle) {
    static const int of_boson[] = {[SPIN_VECTOR] = 3, [SPIN_SCALAR] = 4, [SPIN_TENSOR] = 5};
    if (particle->spin != SPIN_FERMION) return of_boson[particle->spin];
    return particle->second ? 0 : (particle->anti == particle ? 1 : 2);
}

/* Particles of one rank keep the order in which they were written. */
static void fill_slots(Vertex *vertex, Written written) {
    vertex->slot_count = written.count;
    for (int i = 0; i < written.count; i++) {
        int slot = 0;
        for (int j = 0; j < written.count; j++) {
            int ahead = slot_rank(written.of[i]) - slot_rank(written.of[j]);
            slot += ahead > 0 || (ahead == 0 && j < i);
        }
        vertex->slots[slot] = written.of[i];
        vertex->slot_of[i] = slot;
    }
}

static int count_chains(Scope *scope, const Vertex *vertex) {
    int fermions = 0;
    for (int i = 0; i < vertex->slot_count; i++) fermions += vertex->slots[i]->spin == SPIN_FERMION;
    if (fermions % 2)
        reject(scope, vertex->place, "fermions come in pairs, as in 'e+ e- a'",
               "this vertex has an odd number of fermions");
    return fermions / 2;
}

static void check_charge(Scope *scope, const Vertex *vertex) {
    double charge = 0;
    for (int i = 0; i < vertex->slot_count; i++) charge += vertex->slots[i]->charge;
    if (fabs(charge) > ROUNDING)
        reject(scope, vertex->place, "all particles flow in, as in 'u~ d w+'",
               "the charges of this vertex add up to %.3g", charge);
}

static void read_value(Model *model, Vertex *vertex) {
    Scope *scope = model->scope;
    const Node *value = vertex->statement->value;
    vertex->form = vertex->implied = FORM_GENERAL;
    vertex->general = true;
    if (vertex->unsupported || (value && holds_structure(scope, value))) {
        vertex->structure = value;
        vertex->active = !value || !vanishes(model, value);
        return;
    }
    vertex->implied = implied_form(vertex);
    read_strengths(scope, vertex);
    vertex->active = vertex->right.node || vertex->left.node;
    vertex->general = !take_short_form(vertex);
    if (vertex->general) vertex->structure = implied_structure(scope, vertex);
}

static Vertex conjugate_vertex(Scope *scope, const Vertex *vertex, Written written) {
    Vertex mirror = *vertex;
    for (int i = 0; i < written.count; i++) written.of[i] = written.of[i]->anti;
    fill_slots(&mirror, written);
    mirror.mirrored = true;
    mirror.coupling = NEW(const Coupling *);
    if (!mirror.general) conjugate_strengths(scope, &mirror);
    return mirror;
}

typedef struct {
    const int *powers;
    int particles[MAX_VERTEX_SLOTS];
} VertexKey;

static VertexKey vertex_key(const Vertex *vertex) {
    VertexKey key = {.powers = vertex->powers};
    for (int i = 0; i < vertex->slot_count; i++) {
        int at = i, particle = vertex->slots[i]->index + 1;
        for (; at > 0 && key.particles[at - 1] > particle; at--)
            key.particles[at] = key.particles[at - 1];
        key.particles[at] = particle;
    }
    return key;
}

/* A vertex of an extension replaces the built-in one of the same particles and orders. */
static void store_vertex(Model *model, const Vertex *vertex, bool may_add) {
    VertexKey key = vertex_key(vertex);
    Slot *slot = map_slot(&model->vertex_keys, &key, sizeof key);
    Vertex *stored = slot->pointer;
    bool repeats = stored && stored->place.source == vertex->place.source;
    if (repeats && !may_add)
        reject(model->scope, vertex->place,
               formatted("the first is on %s; a vertex's Hermitian conjugate is implied",
                         line_text(stored->place, vertex->place)),
               "this vertex is given twice");
    int index = stored && !repeats ? stored->index : model->vertices.count;
    if (index == MAX_VERTICES)
        fail_at(vertex->place, NULL, "too many vertices: the limit is %d", MAX_VERTICES);
    if (index == model->vertices.count) {
        stored = slot->pointer = NEW(Vertex);
        PUSH(model->vertices, stored);
    }
    *stored = *vertex;
    stored->index = index;
}

static void check_symmetry(Model *model, Vertex *vertex) {
    if (!vertex->general) check_short_symmetry(model->scope, vertex);
    if (!vertex->general || vertex->unsupported) return;
    vertex->active = coupling_of(vertex)->terms.count > 0;
    check_general_symmetry(model, vertex);
}

static void store_pair(Model *model, const Vertex *vertex, Written written) {
    Vertex mirror = conjugate_vertex(model->scope, vertex, written);
    VertexKey key = vertex_key(vertex), mirror_key = vertex_key(&mirror);
    bool is_own_conjugate = memcmp(&key, &mirror_key, sizeof key) == 0;
    if (is_own_conjugate && !vertex->unsupported)
        (vertex->general ? check_general_hermitian : check_short_hermitian)(model, vertex, &mirror);
    store_vertex(model, vertex, false);
    if (!is_own_conjugate) store_vertex(model, &mirror, false);
}

void add_vertex(Model *model, const Statement *statement) {
    const Node *reason = clause_value(statement, CLAUSE_UNSUPPORTED);
    bool alone = clause_value(statement, CLAUSE_NO_CONJUGATE);
    Vertex vertex = {.place = statement->name->place, .statement = statement, .model = model};
    vertex.unsupported = reason ? reason->name : NULL;
    vertex.coupling = NEW(const Coupling *);
    Written written = written_particles(model, statement->name);
    fill_slots(&vertex, written);
    if (!alone) check_charge(model->scope, &vertex);
    vertex.chain_count = count_chains(model->scope, &vertex);
    read_value(model, &vertex);
    if (!alone) check_symmetry(model, &vertex);
    vertex.dormant =
        !vertex.active && (is_built_in(vertex.place) || follows_card(model, statement));
    vertex.powers = check_powers(model, clause_value(statement, CLAUSE_ORDER), vertex.slot_count);
    model->lean |= !model->standard && (alone || vertex.general);
    if (alone)
        store_vertex(model, &vertex, true);
    else
        store_pair(model, &vertex, written);
}

void require_vertex(const Vertex *vertex) {
    if (vertex->unsupported)
        fail_at(vertex->place, "forbid one of its particles with /, or limit its orders",
                "the process needs this vertex, which is not supported: %s", vertex->unsupported);
}

void require_particle(const Particle *particle) {
    const Node *reason = clause_value(particle->statement, CLAUSE_UNSUPPORTED);
    if (reason)
        fail_at(particle->place, formatted("if it is no leg, forbid it with / %s", particle->name),
                "the process needs the particle %s, which is not supported: %s", particle->name,
                reason->name);
}
