#include "model/remarks.h"

#include "describe/formula.h"
#include "model/inputs.h"
#include "taugen.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

typedef long double _Complex Complex;

enum { PDG_GLUON = 21, PDG_PHOTON = 22 };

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

static void note_unread(const Model *model, const Particle *particle, const char *block,
                        const Node *node, const Complex *values) {
    const char *entry = formatted("%s %d", block, abs(particle->pdg));
    if (!node || map_find(&model->scope->card_entries, entry, strlen(entry))) return;
    const char *name = formatted("the %s of %s", *block == 'M' ? "mass" : "width", particle->name);
    Complex value = expr_value(check_optional(model->scope, node), values);
    taugen_card_expect(model->verdict->card, entry, name, (double)creall(value));
}

void note_unread_masses(const Model *model, const bool *particles, const bool *lines) {
    const Complex *values = current_values(model);
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        int anti = particle->anti->index;
        if (particle->second) continue;
        if (particles[i] || particles[anti])
            note_unread(model, particle, "MASS", particle->mass, values);
        if (lines[i] || lines[anti]) note_unread(model, particle, "DECAY", particle->width, values);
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

static bool is_gauge_boson(const Particle *particle) {
    return particle->pdg == PDG_PHOTON || particle->pdg == PDG_GLUON;
}

/* The sign that gauge invariance asks for, or 0 if the vertex is not a gauge boson's with a
   particle and its antiparticle. A vector has the opposite of a scalar's, from the metric. */
static int wanted_sign(const Vertex *vertex, const Particle **boson) {
    const Particle *const *slots = vertex->slots;
    Form form = vertex->implied;
    if (form != FORM_FFV && form != FORM_VSS && form != FORM_VVV) return 0;
    for (int at = 0; at < 3; at++) {
        const Particle *next = slots[(at + 1) % 3], *last = slots[(at + 2) % 3];
        *boson = slots[at];
        if (next != last->anti || !is_gauge_boson(*boson)) continue;
        int sign = charge_sign(*boson, form == FORM_FFV ? last : next);
        bool on_octets =
            form == FORM_FFV && (*boson)->pdg == PDG_GLUON && last->colour == REP_OCTET;
        if (sign) return form == FORM_VVV || on_octets ? -sign : sign;
    }
    return 0;
}

static int actual_sign(const Model *model, const Vertex *vertex, const Complex *values) {
    if (!is_active(vertex) || vertex->mirrored) return 0;
    Complex right = strength_at(model, vertex->right, values);
    return sign_of(creall(right + strength_at(model, vertex->left, values)));
}

/* 1 or -1 for the convention that a gauge vertex follows, or 0. */
static int convention_of(const Model *model, const Vertex *vertex, const Complex *values,
                         const Particle **boson) {
    int wanted = wanted_sign(vertex, boson);
    return wanted ? wanted * actual_sign(model, vertex, values) : 0;
}

/* Two gauge bosons meet a scalar and its antiparticle with the product of the two charges. */
static bool is_wrong_seagull(const Model *model, const Vertex *vertex, const Complex *values) {
    const Particle *const *slots = vertex->slots;
    if (vertex->implied != FORM_VVSS || slots[2] != slots[3]->anti) return false;
    const Particle *scalar = slots[2]->second ? slots[3] : slots[2];
    int wanted = charge_sign(slots[0], scalar) * charge_sign(slots[1], scalar);
    if (slots[0] != slots[1] && !model->standard) return false;
    if (slots[0] != slots[1] && scalar->colour == REP_OCTET) wanted = -wanted;
    return wanted * actual_sign(model, vertex, values) < 0;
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

static void note_sign(const Model *model, const Vertex *vertex, const Particle *boson) {
    if (is_correction(model, vertex)) return;
    bool has_order = vertex->implied == FORM_VSS || vertex->implied == FORM_VVV;
    note("%s: the sign of the vertex '%s' contradicts the particle's %s, so the result is not "
         "gauge invariant: change it%s",
         line_text(vertex->place, (Place){0}), place_text(vertex->place),
         boson->pdg == PDG_GLUON ? "colour" : "charge",
         has_order ? ", or exchange the particle and its antiparticle" : "");
}

/* In a model that stands alone, the first gauge vertex of each boson sets the convention. */
void note_gauge_signs(const Model *model, const bool *used) {
    const Complex *values = current_values(model);
    int conventions[2] = {model->standard, model->standard};
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        if (used[i] && is_wrong_seagull(model, vertex, values))
            note_sign(model, vertex, vertex->slots[0]);
        const Particle *boson = NULL;
        int convention = convention_of(model, vertex, values, &boson);
        if (!convention) continue;
        int *usual = &conventions[boson->pdg == PDG_GLUON];
        if (!*usual) *usual = convention;
        if (used[i] && convention != *usual) note_sign(model, vertex, boson);
    }
}
