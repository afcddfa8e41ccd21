#include "model/remarks.h"

#include "describe/formula.h"
#include "model/inputs.h"

#include <complex.h>

typedef long double _Complex Complex;

enum { PDG_GLUON = 21, PDG_PHOTON = 22 };

static int parameter_in(const Model *model, const Particle *particle, ClauseKind kind) {
    const Node *node = clause_value(particle->statement, kind);
    return node && node->kind == NODE_NAME ? find_parameter(model, node->name) : -1;
}

void note_lone_masses(const Model *model, const bool *needed) {
    const Complex *values = current_values(model);
    Param *const *params = model->scope->description->params.items;
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        int mass = parameter_in(model, particle, CLAUSE_MASS);
        int yukawa = parameter_in(model, particle, CLAUSE_YUKAWA);
        if (particle->second || mass < 0 || yukawa < 0 || !needed[yukawa]) continue;
        if (model->parameters.items[mass].given && !model->parameters.items[yukawa].given &&
            !params[yukawa]->formula && values[mass] != values[yukawa])
            note("%s is set to %s, but the Yukawa mass %s stays %s", params[mass]->name,
                 number_text((double)creall(values[mass])), params[yukawa]->name,
                 number_text(params[yukawa]->value));
    }
}

static int sign_of(long double value) {
    return (value > 0) - (value < 0);
}

/* The sign that a vertex has with D = d - i g A, if the particle is the first of two scalars. */
static int charge_sign(const Particle *boson, const Particle *particle) {
    if (boson->pdg == PDG_PHOTON) return sign_of(particle->charge);
    if (boson->pdg != PDG_GLUON || particle->colour == REP_SINGLET) return 0;
    return particle->colour == REP_TRIPLET || particle->colour == REP_SEXTET ? 1 : -1;
}

/* The sign that gauge invariance asks for, or 0 if the vertex is not a gauge boson's with a
   particle and its antiparticle. A vector has the opposite of a scalar's, from the metric. */
static int wanted_sign(const Vertex *vertex, const Particle **boson) {
    const Particle *const *slots = vertex->slots;
    if (vertex->form != FORM_FFV && vertex->form != FORM_VSS && vertex->form != FORM_VVV) return 0;
    for (int at = 0; at < 3; at++) {
        const Particle *next = slots[(at + 1) % 3], *last = slots[(at + 2) % 3];
        *boson = slots[at];
        if (next != last->anti || (*boson)->spin != SPIN_VECTOR || (*boson)->mass) continue;
        int sign = charge_sign(*boson, vertex->form == FORM_FFV ? last : next);
        if (sign) return vertex->form == FORM_VVV ? -sign : sign;
    }
    return 0;
}

/* 1 or -1 for the convention that a gauge vertex follows, or 0. */
static int convention_of(const Model *model, const Vertex *vertex, const Complex *values,
                         const Particle **boson) {
    int wanted = is_active(vertex) ? wanted_sign(vertex, boson) : 0;
    if (!wanted) return 0;
    Complex sum =
        strength_at(model, vertex->right, values) + strength_at(model, vertex->left, values);
    return wanted * sign_of(creall(sum));
}

static bool has_slot(const Vertex *vertex, const Particle *particle) {
    for (int i = 0; i < vertex->slot_count; i++)
        if (vertex->slots[i] == particle) return true;
    return false;
}

/* A further vertex of the same particles is a correction, which can have any sign. */
static bool is_correction(const Model *model, const Vertex *vertex) {
    for (int i = 0; i < vertex->index; i++) {
        const Vertex *other = model->vertices.items[i];
        bool same = is_active(other) && other->slot_count == vertex->slot_count;
        for (int j = 0; same && j < vertex->slot_count; j++)
            same = has_slot(other, vertex->slots[j]) && has_slot(vertex, other->slots[j]);
        if (same) return true;
    }
    return false;
}

/* The first gauge vertex of each boson sets the convention. */
void note_gauge_signs(const Model *model, const bool *used) {
    const Complex *values = current_values(model);
    const Vertex *firsts[2] = {0};
    int conventions[2] = {0};
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        const Particle *boson = NULL;
        int convention = convention_of(model, vertex, values, &boson);
        if (!convention) continue;
        bool is_gluon = boson->pdg == PDG_GLUON;
        if (!firsts[is_gluon]) {
            firsts[is_gluon] = vertex;
            conventions[is_gluon] = model->standard ? 1 : convention;
        }
        if (!used[i] || convention == conventions[is_gluon] || is_correction(model, vertex))
            continue;
        note("%s: the sign of the vertex '%s' contradicts the particle's %s, so the result is not "
             "gauge invariant: change it%s",
             line_text(vertex->place, (Place){0}), place_text(vertex->place),
             is_gluon ? "colour" : "charge",
             vertex->form == FORM_FFV ? "" : ", or exchange the particle and its antiparticle");
    }
}
