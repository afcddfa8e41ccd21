#include "model/model.h"

#include "base/text.h"
#include "describe/formula.h"
#include "describe/parameters.h"
#include "describe/widths.h"
#include "model/complex_inputs.h"
#include "model/find.h"
#include "model/inputs.h"
#include "model/orders.h"
#include "model/particle.h"
#include "model/vertex.h"

#include <complex.h>
#include <stdlib.h>

typedef struct {
    Model *model;
    Inputs inputs;
    const Statement *extension; /* the one place where `extend` may stand */
    bool names_broken;          /* a particle or an order was rejected, so vertices are skipped */
} Loader;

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
            add_particle(loader->model, statement, &loader->inputs.dropped);
        loader->names_broken = broken_before;
        break;
    case STATEMENT_VERTEX:
        if (!broken_before) add_vertex(loader->model, statement);
        break;
    case STATEMENT_STRUCTURE:
        add_structure(loader->model, statement);
        break;
    default:
        add_parameter(loader->model, statement, &loader->inputs);
    }
}

static const Statement *first_of(Statements statements, StatementKind kind) {
    for (int i = 0; i < statements.count; i++)
        if (statements.items[i]->kind == kind) return statements.items[i];
    return NULL;
}

/* The variant of the built-in model that is asked for or extended. It has no name if none is. */
static Variant variant_of(Origin origin) {
    if (!origin.source) return (Variant){.name = origin.standard};
    Variant variant = {.own = parse(origin.source, DIALECT_MODEL)};
    const Statement *extension = first_of(variant.own, STATEMENT_EXTEND);
    if (!extension && !first_of(variant.own, STATEMENT_PARTICLE))
        fail_at((Place){origin.source, 0, 0},
                "to add to the Standard Model, start with 'extend sm'",
                "the model has no particle");
    if (!extension && origin.restriction)
        fail_at((Place){0}, "use --freeze, or --massless for fermions",
                "%s has no restriction '%s', as it does not extend the Standard Model",
                origin.source->name, origin.restriction);
    if (!extension) return variant;
    variant.name = extension->name->name;
    if (origin.restriction)
        variant.name = formatted("%s-%s", variant.name, origin.restriction);
    else
        variant.place = extension->name->place;
    return variant;
}

/* A card that gives a mass or width to a particle that has none must not pass in silence, nor one
   that mixes the quarks in a block which the model does not read. */
static void expect_zeros(Model *model) {
    static const char *const mixing[] = {"WOLFENSTEIN 1", "VCKMIN 1", "CKMBLOCK 1", "CKMBLOCK 2"};
    Scope *scope = model->scope;
    model->written_zeros = scope->description->zero_entries.count;
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        int code = abs(particle->pdg);
        if (!particle->mass) expect_zero(scope, formatted("MASS %d", code), particle->place);
        if (!particle->width) expect_zero(scope, formatted("DECAY %d", code), particle->place);
    }
    for (int i = 0; (model->standard || model->lean) && i < COUNT_OF(mixing); i++)
        expect_zero(scope, mixing[i], model->particles.items[0]->place);
}

static Model *check_model(Variant variant, const Standard *base, Statements statements,
                          const ModelOptions *options) {
    Model *model = NEW(Model);
    model->standard = variant.name;
    model->statements = statements;
    model->scope = new_scope(DIALECT_MODEL);
    model->verdict = duplicate(&(Verdict){.card = variant.card}, 1, sizeof(Verdict));
    Loader loader = {.model = model, .inputs = choose_inputs(statements, base, options)};
    loader.extension = variant.own.count ? variant.own.items[0] : NULL;
    check_statements(model->scope, statements, check_statement, &loader);
    expect_zeros(model);
    give_values(model, &loader.inputs);
    return model;
}

static Model *load_variant(Variant variant, const ModelOptions *options) {
    Standard base = variant.name ? standard_model(variant) : (Standard){0};
    Statements statements = base.statements;
    for (int i = 0; i < variant.own.count; i++) PUSH(statements, variant.own.items[i]);
    if (variant.complex_masses) {
        Variant plain = {.name = variant.name, .own = variant.own};
        ModelOptions masses = {.massive = options->massive, .massless = options->massless};
        statements = with_complex_inputs(check_model(plain, &base, statements, &masses));
    }
    return check_model(variant, &base, statements, options);
}

/* A card with M_W and G_F but no alpha is meant for the scheme that derives alpha. */
static bool suggests_gf(const Model *model, Card *card) {
    int alpha = find_parameter(model, "alpha_inv"), mass = find_parameter(model, "mw");
    if (!card || !model->standard || !card_has(card, "MASS 24") || !card_has(card, "SMINPUTS 2") ||
        card_has(card, "SMINPUTS 1"))
        return false;
    const Parameter *parameters = model->parameters.items;
    if (parameters[alpha].formula || parameters[alpha].given) return false;
    return !parameters[mass].formula ||
           card_differs(card, "MASS 24", (double)creall(current_values(model)[mass]));
}

const Model *load_model(const ModelOptions *options) {
    unsigned widths = options->widths ? read_widths(options->widths) : 0;
    Variant variant = variant_of(find_model(options));
    variant.card = options->card ? open_card(options->card) : NULL;
    variant.complex_masses = widths & WIDTHS_COMPLEX;
    Model *model = load_variant(variant, options);
    if (suggests_gf(model, variant.card)) {
        variant.prefers_gf = true;
        model = load_variant(variant, options);
        if (model->parameters.items[find_parameter(model, "alpha_inv")].formula)
            note("%s has M_W and G_F but no alpha, so alpha is derived, as in sm-mw_gf",
                 options->card);
    }
    model->widths = widths;
    return model;
}
