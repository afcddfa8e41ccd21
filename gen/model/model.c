#include "model/model.h"

#include "base/template.h"
#include "base/text.h"
#include "describe/formula.h"
#include "describe/legs.h"
#include "describe/parameters.h"
#include "describe/reps.h"
#include "input/card.h"
#include "model/masses.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_PARTICLES = 1000 };

typedef struct {
    Model *model;
    Map dropped;
    const Statement *extension; /* the one place where `extend` may stand */
    bool names_broken;          /* a particle or an order was rejected, so vertices are skipped */
} Loader;

const Particle *find_particle(const Model *model, const char *name) {
    const Slot *slot = map_find(&model->particle_names, name, strlen(name));
    return slot ? slot->constant : NULL;
}

const char *particle_advice(const Model *model, const char *name) {
    Words names = {0};
    Text all = {0};
    put(&all, "the model has");
    for (int i = 0; i < model->particles.count; i++) {
        PUSH(names, model->particles.items[i]->name);
        putf(&all, " %s", model->particles.items[i]->name);
    }
    return suggestion(name, names, names.count ? text_string(&all) : "the model has no particle");
}

int find_order(const Model *model, const char *name) {
    for (int i = 0; i < model->orders.count; i++)
        if (strcasecmp(model->orders.items[i].name, name) == 0) return i;
    return -1;
}

const char *order_advice(const Model *model) {
    if (!model->orders.count) return "declare it first, as in 'order QED weight 2'";
    Text text = {0};
    put(&text, "the model's orders are");
    for (int i = 0; i < model->orders.count; i++)
        putf(&text, "%s %s", i ? "," : "", model->orders.items[i].name);
    return text_string(&text);
}

static bool is_dropped(const Loader *loader, const Node *node) {
    return node && node->name && map_find(&loader->dropped, node->name, strlen(node->name));
}

static void add_parameter(Loader *loader, const Statement *statement) {
    Scope *scope = loader->model->scope;
    const Node *name = statement->name, *entry = clause_value(statement, CLAUSE_CARD);
    if (has_word(keywords(DIALECT_DESCRIPTION, false), name->name))
        reject(scope, name->place, "choose another name", "'%s' is a keyword of descriptions",
               name->name);
    Statement zero = {.kind = STATEMENT_LET, .name = name, .value = number_node(0, name->place)};
    if (is_dropped(loader, name)) {
        /* A `zero` statement can list only entries with one index. */
        if (entry && entry->items.count > 2)
            add_clause(&zero, CLAUSE_CARD, entry->place, entry);
        else if (entry)
            expect_zero(scope, check_card_entry(scope, entry), entry->place);
        statement = &zero;
    }
    check_parameter(scope, statement);
    PUSH(loader->model->lets, statement->kind == STATEMENT_LET ? statement->value : NULL);
}

static void add_order(Model *model, const Statement *statement) {
    const Node *name = statement->name;
    if (find_order(model, name->name) >= 0)
        reject(model->scope, name->place, order_advice(model), "the order %s is declared twice",
               name->name);
    if (model->orders.count == MAX_ORDERS)
        reject(model->scope, name->place, "let several vertices share one order",
               "too many orders: the limit is %d", MAX_ORDERS);
    int weight = check_integer(model->scope, statement->value, "a weight", 0, MAX_WEIGHT);
    PUSH(model->orders, (Order){name->name, weight});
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

static void check_masses(const Loader *loader, Particle *particle, const Statement *statement) {
    Scope *scope = loader->model->scope;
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
    if (check_size(scope, mass, "a mass")) particle->mass = mass;
    if (check_size(scope, width, "a width") && particle->mass) particle->width = width;
    particle->mass_dropped = is_dropped(loader, mass);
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

static void add_particle(Loader *loader, const Statement *statement) {
    Model *model = loader->model;
    const Node *names = statement->name, *charge = clause_value(statement, CLAUSE_CHARGE);
    Particle *particle = NEW(Particle);
    particle->anti = particle;
    particle->spin = declared_spin(statement);
    particle->colour = declared_colour(model->scope, statement);
    particle->charge = charge ? check_constant(model->scope, charge, "a charge") : 0;
    particle->pdg = check_code(model, statement);
    check_masses(loader, particle, statement);
    bool needs_partner = particle->spin == SPIN_FERMION || particle->charge != 0 ||
                         conjugate_rep(particle->colour) != particle->colour;
    if (names->items.count > 2 || (names->items.count == 1 && needs_partner))
        reject(model->scope, names->place,
               "name the particle, then its antiparticle; Majorana fermions are not supported",
               "%s",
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

static void check_statement(void *context, const Statement *statement) {
    Loader *loader = context;
    Scope *scope = loader->model->scope;
    bool broken_before = loader->names_broken;
    switch (statement->kind) {
    case STATEMENT_EXTEND:
        if (statement != loader->extension)
            reject(scope, statement->place, "move it to the top of the file",
                   "'extend' must be the first statement");
        break;
    case STATEMENT_ZERO:
        check_zero(scope, statement);
        break;
    case STATEMENT_ORDER:
    case STATEMENT_PARTICLE:
        loader->names_broken = true;
        if (statement->kind == STATEMENT_ORDER)
            add_order(loader->model, statement);
        else
            add_particle(loader, statement);
        loader->names_broken = broken_before;
        break;
    case STATEMENT_VERTEX:
        if (!broken_before) add_vertex(loader->model, statement);
        break;
    default:
        add_parameter(loader, statement);
    }
}

static Statements standard_model(Model *model) {
    model->standard = true;
    Source *source = NEW(Source);
    source->name = "the built-in model";
    source->text = template_text("sm.tau");
    source->length = strlen(source->text);
    return parse(source, DIALECT_MODEL);
}

static Statements all_statements(Loader *loader, const Source *source) {
    if (!source) return standard_model(loader->model);
    Statements own = parse(source, DIALECT_MODEL);
    int extension = 0, particles = 0;
    while (extension < own.count && own.items[extension]->kind != STATEMENT_EXTEND) extension++;
    for (int i = 0; i < own.count; i++) particles += own.items[i]->kind == STATEMENT_PARTICLE;
    if (extension == own.count && !particles)
        fail_at((Place){source, 0, 0}, "to add to the Standard Model, start with 'extend sm'",
                "the model has no particle");
    if (extension == own.count) return own;
    const Node *base = own.items[extension]->name;
    if (strcasecmp(base->name, "sm") != 0)
        fail_at(base->place, "write 'extend sm'", "there is no built-in model '%s'", base->name);
    loader->extension = own.items[0];
    Statements all = standard_model(loader->model);
    for (int i = 0; i < own.count; i++) PUSH(all, own.items[i]);
    return all;
}

/* A card that gives a mass or width to a particle that has none must not pass in silence. */
static void expect_zeros(Model *model) {
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        int code = abs(particle->pdg);
        if (!particle->mass) expect_zero(model->scope, formatted("MASS %d", code), particle->place);
        if (!particle->width)
            expect_zero(model->scope, formatted("DECAY %d", code), particle->place);
    }
}

const Model *load_model(const ModelOptions *options) {
    Model *model = NEW(Model);
    Loader loader = {.model = model};
    Statements statements = all_statements(&loader, options->model);
    loader.dropped = dropped_parameters(statements, options);
    model->scope = new_scope(DIALECT_MODEL);
    check_statements(model->scope, statements, check_statement, &loader);
    expect_zeros(model);
    if (options->card) apply_card(model->scope->description, options->card);
    return model;
}
