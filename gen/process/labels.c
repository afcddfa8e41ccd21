#include "process/labels.h"

#include <string.h>
#include <strings.h>

enum { MAX_LABELS = 1000, BOTTOM = 5 };

const Particle *particle_with_code(const Model *model, long pdg) {
    for (int i = 0; i < model->particles.count; i++)
        if (model->particles.items[i]->pdg == pdg) return model->particles.items[i];
    return NULL;
}

bool has_particle(Particles particles, const Particle *particle) {
    for (int i = 0; i < particles.count; i++)
        if (particles.items[i] == particle) return true;
    return false;
}

void add_particle_once(Particles *particles, const Particle *particle) {
    if (!has_particle(*particles, particle)) PUSH(*particles, particle);
}

const Label *find_label(const Vocabulary *vocabulary, const char *name) {
    for (int i = 0; i < vocabulary->labels.count; i++)
        if (strcasecmp(vocabulary->labels.items[i].name, name) == 0)
            return &vocabulary->labels.items[i];
    return NULL;
}

void define_label(Vocabulary *vocabulary, Place place, const char *name, Alternatives members) {
    Label *earlier = (Label *)find_label(vocabulary, name);
    if (earlier) {
        earlier->members = members;
        return;
    }
    if (vocabulary->labels.count == MAX_LABELS)
        fail_at(place, NULL, "too many labels: the limit is %d", MAX_LABELS);
    PUSH(vocabulary->labels, (Label){name, members});
}

static bool names_particle(const Model *model, const char *name) {
    for (int i = 0; i < model->particles.count; i++)
        if (strcasecmp(model->particles.items[i]->name, name) == 0) return true;
    return false;
}

/* Unless the name is taken, or a member is NULL. */
static void offer_label(Vocabulary *vocabulary, const char *name, Alternatives members) {
    for (int i = 0; i < members.count; i++)
        if (has_particle(members.items[i], NULL)) return;
    if (!names_particle(vocabulary->model, name) && !find_label(vocabulary, name))
        define_label(vocabulary, (Place){0}, name, members);
}

static void carry_over(Vocabulary *vocabulary, const Label *label) {
    Alternatives members = {0};
    for (int i = 0; i < label->members.count; i++) {
        Particles old = label->members.items[i], same = {0};
        for (int j = 0; j < old.count; j++)
            PUSH(same, particle_with_code(vocabulary->model, old.items[j]->pdg));
        PUSH(members, same);
    }
    offer_label(vocabulary, label->name, members);
}

static Alternatives only(Particles particles) {
    Alternatives members = {0};
    PUSH(members, particles);
    return members;
}

static void add_defaults(Vocabulary *vocabulary) {
    static const struct {
        const char *name;
        int codes[10]; /* up to a zero */
    } defaults[] = {
        {"p", {21, 2, 4, 1, 3, -2, -4, -1, -3}},
        {"j", {21, 2, 4, 1, 3, -2, -4, -1, -3}},
        {"l+", {-11, -13}},
        {"l-", {11, 13}},
        {"vl", {12, 14, 16}},
        {"vl~", {-12, -14, -16}},
    };
    const Model *model = vocabulary->model;
    for (int i = 0; i < COUNT_OF(defaults); i++) {
        Particles members = {0};
        for (const int *code = defaults[i].codes; *code; code++)
            PUSH(members, particle_with_code(model, *code));
        offer_label(vocabulary, defaults[i].name, only(members));
    }
    Particles all = {0};
    for (int i = 0; i < model->particles.count; i++) PUSH(all, model->particles.items[i]);
    offer_label(vocabulary, "all", only(all));
}

/* The b quark is a parton exactly when it is massless. */
static void choose_flavours(Vocabulary *vocabulary, const char *name) {
    const Particle *bottom = particle_with_code(vocabulary->model, BOTTOM);
    const Label *label = find_label(vocabulary, name);
    if (!bottom || !label || label->members.count != 1) return;
    Particles old = label->members.items[0], partons = {0};
    for (int i = 0; i < old.count; i++)
        if (old.items[i] != bottom && old.items[i] != bottom->anti) PUSH(partons, old.items[i]);
    if (!bottom->mass) {
        PUSH(partons, bottom);
        add_particle_once(&partons, bottom->anti);
    }
    define_label(vocabulary, (Place){0}, name, only(partons));
}

Vocabulary vocabulary_of(const Model *model, const Vocabulary *earlier) {
    Vocabulary vocabulary = {.model = model};
    for (int i = 0; earlier && i < earlier->labels.count; i++)
        if (strcmp(earlier->labels.items[i].name, "all") != 0)
            carry_over(&vocabulary, &earlier->labels.items[i]);
    add_defaults(&vocabulary);
    choose_flavours(&vocabulary, "p");
    choose_flavours(&vocabulary, "j");
    return vocabulary;
}
