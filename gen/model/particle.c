#include "model/particle.h"

#include "describe/formula.h"
#include "describe/legs.h"
#include "describe/propagators.h"
#include "describe/reps.h"
#include "model/masses.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_PARTICLES = 1000, MOST_LISTED = 100 };

const Particle *find_particle(const Model *model, const char *name) {
    const Slot *slot = map_find(&model->particle_names, name, strlen(name));
    return slot ? slot->constant : NULL;
}

/* What people and other programs call the particles of the Standard Model. */
static const struct {
    int pdg;
    const char *names;
} nicknames[] = {
    {1, "down"},
    {2, "up"},
    {3, "strange"},
    {4, "charm"},
    {5, "bottom beauty"},
    {6, "top"},
    {11, "e el electron e1"},
    {-11, "positron ep"},
    {12, "nue nu_e n1 nu"},
    {13, "mu m- muon e2 mum"},
    {-13, "m+ mup"},
    {14, "numu nu_mu num nu_m vmu n2"},
    {15, "ta tau tau- e3 tam"},
    {-15, "tau+ tap"},
    {16, "nutau nu_tau nut nu_t vtau vta n3"},
    {21, "gluon gl glu"},
    {22, "gamma photon gam ph"},
    {23, "z0"},
    {24, "w wp wplus"},
    {-24, "wm wminus"},
    {25, "higgs h0 h1"},
};

static bool is_among(const char *name, const char *names) {
    for (size_t length = strlen(name); *names; names += strspn(names, " ")) {
        size_t span = strcspn(names, " ");
        if (span == length && strncasecmp(name, names, length) == 0) return true;
        names += span;
    }
    return false;
}

static const Particle *nicknamed(const Model *model, const char *name) {
    int pdg = 0;
    for (int i = 0; i < COUNT_OF(nicknames); i++)
        if (is_among(name, nicknames[i].names)) pdg = nicknames[i].pdg;
    const Particle *found = NULL;
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        if (strcasecmp(particle->name, name) == 0) return particle;
        if (particle->pdg == pdg) found = particle;
    }
    return found;
}

/* The particle that a name such as tbar, anti-t or photon stands for, or NULL. */
static const Particle *meant_particle(const Model *model, const char *name) {
    static const char *const before[] = {"anti-", "anti_", "anti", "~"};
    static const char *const after[] = {"_bar", "-bar", "bar", "~", "x", "b"};
    const Particle *particle = nicknamed(model, name);
    if (particle) return particle;
    size_t length = strlen(name);
    for (int i = 0; !particle && i < COUNT_OF(before); i++)
        if (strncasecmp(name, before[i], strlen(before[i])) == 0)
            particle = nicknamed(model, name + strlen(before[i]));
    for (int i = 0; !particle && i < COUNT_OF(after); i++) {
        size_t mark = strlen(after[i]);
        if (length > mark && strcasecmp(name + length - mark, after[i]) == 0)
            particle = nicknamed(model, copy_string(name, length - mark));
        if (particle && particle->anti == particle && strchr("xb", *after[i]) && mark == 1)
            particle = NULL;
    }
    return particle ? particle->anti : NULL;
}

const char *particle_advice(const Model *model, const char *name) {
    const Particle *meant = meant_particle(model, name);
    if (meant) return formatted("did you mean '%s'?", meant->name);
    Words names = {0};
    Text all = {0};
    put(&all, "the model has");
    for (int i = 0; i < model->particles.count; i++) {
        PUSH(names, model->particles.items[i]->name);
        if (i <= MOST_LISTED) putf(&all, " %s", i < MOST_LISTED ? names.items[i] : "and more");
    }
    return suggestion(name, names, names.count ? text_string(&all) : "the model has no particle");
}

static int check_code(Model *model, const Statement *statement) {
    const Node *code = clause_value(statement, CLAUSE_PDG);
    if (!code)
        reject(model->scope, statement->name->place,
               "add one, as in 'pdg 32': codes mark identical particles and their card entries",
               "this particle has no PDG code");
    int pdg = check_integer(model->scope, code, "a PDG code", -MAX_PDG, MAX_PDG);
    if (!pdg) reject(model->scope, code->place, "choose a free code", "a PDG code cannot be 0");
    for (int i = 0; i < model->particles.count; i++)
        if (abs(model->particles.items[i]->pdg) == abs(pdg))
            reject(model->scope, code->place, "choose a free code", "%s has the PDG code %d too",
                   model->particles.items[i]->name, model->particles.items[i]->pdg);
    return pdg;
}

static bool is_unsupported(const Statement *statement) {
    return clause_value(statement, CLAUSE_UNSUPPORTED);
}

static const char *check_rules(Scope *scope, const Particle *particle) {
    Propagator propagator = {.name = "", .spin = particle->spin};
    if (is_unsupported(particle->statement)) return "";
    check_own_rules(scope, particle->statement, &propagator);
    return own_rules_text(&propagator);
}

static void check_masses(Scope *scope, Particle *particle, const Statement *statement) {
    const Node *mass = clause_value(statement, CLAUSE_MASS);
    const Node *width = clause_value(statement, CLAUSE_WIDTH);
    const Node *yukawa = clause_value(statement, CLAUSE_YUKAWA);
    const Node *massless = clause_value(statement, CLAUSE_MASSLESS);
    const Node *fermionic = yukawa ? yukawa : massless;
    if (fermionic && particle->spin != SPIN_FERMION)
        reject(scope, fermionic->place, "a massless boson is declared with no mass",
               "'yukawa' and 'massless' are only for fermions");
    if (width && !mass)
        reject(scope, width->place, "the denominator is p^2 - M^2 + i M width: give the mass too",
               "a width with no mass has no effect");
    check_optional(scope, yukawa);
    const Expr *signed_mass = NULL;
    if (check_mass(scope, statement, &signed_mass)) particle->mass = mass;
    if (check_size(scope, width, "a width") && particle->mass) particle->width = width;
}

static void name_particle(Model *model, Particle *particle, const Node *name) {
    const Particle *earlier = find_particle(model, name->name);
    if (earlier)
        reject(model->scope, name->place,
               formatted("the first is on %s", line_text(earlier->place, name->place)),
               "the particle %s is declared twice", name->name);
    if (model->particles.count == MAX_PARTICLES)
        fail_at(name->place, NULL, "too many particles: the limit is %d", MAX_PARTICLES);
    particle->name = name->name;
    particle->stem = name_stem(name->name);
    particle->place = name->place;
    particle->index = model->particles.count;
    map_slot(&model->particle_names, name->name, strlen(name->name))->constant = particle;
    PUSH(model->particles, particle);
}

void add_particle(Model *model, const Statement *statement, const Map *dropped) {
    const Node *names = statement->name, *charge = clause_value(statement, CLAUSE_CHARGE);
    Particle *particle = NEW(Particle);
    particle->anti = particle;
    particle->statement = statement;
    particle->spin = declared_spin(statement);
    particle->colour = declared_colour(model->scope, statement);
    particle->charge = charge ? check_constant(model->scope, charge, "a charge") : 0;
    particle->pdg = check_code(model, statement);
    check_masses(model->scope, particle, statement);
    particle->mass_dropped = is_dropped(dropped, clause_value(statement, CLAUSE_MASS));
    particle->model = model;
    particle->own_rules = check_rules(model->scope, particle);
    bool needs_partner =
        particle->charge != 0 || conjugate_rep(particle->colour) != particle->colour;
    if (names->items.count > 2 || (names->items.count == 1 && needs_partner))
        reject(model->scope, names->place, "name the particle, then its antiparticle", "%s",
               names->items.count > 2 ? "a particle has at most two names"
                                      : "this particle cannot be its own antiparticle");
    name_particle(model, particle, names->items.items[0]);
    if (names->items.count == 1) return;
    Particle *anti = duplicate(particle, 1, sizeof *particle);
    particle->anti = anti;
    anti->second = true;
    anti->colour = conjugate_rep(particle->colour);
    anti->charge = -particle->charge;
    anti->pdg = -particle->pdg;
    name_particle(model, anti, names->items.items[1]);
}
