#include "model/complex_inputs.h"

#include "model/inputs.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PDG_W = 24 };

static const double ROUNDING = 1e-12;

typedef struct {
    const Model *model;
    const Statement **own, **changed; /* by parameter */
    bool *placed;
    Statements result;
} Rewriter;

static int input_at(const Model *model, const char *entry) {
    for (int i = 0; i < model->parameters.count; i++) {
        const Param *param = model->scope->description->params.items[i];
        if (param->card && strcmp(param->card, entry) == 0) return i;
    }
    return -1;
}

static const char *name_of(const Rewriter *rewriter, int index) {
    return name_text(rewriter->own[index]->name->name);
}

static bool is_input(const Rewriter *rewriter, int index) {
    return index >= 0 && rewriter->own[index]->kind == STATEMENT_PARAM;
}

/* A statement that keeps the name, the place and any card entry of the one that it replaces. */
static void replace(Rewriter *rewriter, int index, const char *text) {
    Source *source = NEW(Source);
    *source = (Source){"the complex-mass scheme", text, strlen(text)};
    const Statement *parsed = parse(source, DIALECT_MODEL).items[0];
    Statement *statement = duplicate(rewriter->own[index], 1, sizeof *statement);
    statement->kind = parsed->kind;
    statement->value = parsed->value;
    if (!statement->clauses.count) statement->clauses = parsed->clauses;
    rewriter->changed[index] = statement;
}

/* A mass that is derived may well follow the Yukawa mass. */
static void tie_yukawa(Rewriter *rewriter, const Particle *particle) {
    const Model *model = rewriter->model;
    int yukawa = parameter_in(model, particle, CLAUSE_YUKAWA);
    int mass = parameter_in(model, particle, CLAUSE_MASS);
    if (yukawa < 0) yukawa = input_at(model, formatted("YUKAWA %d", abs(particle->pdg)));
    if (!is_input(rewriter, yukawa) || yukawa == mass) return;
    if (is_input(rewriter, mass))
        replace(rewriter, yukawa, formatted("let y = %s\n", name_of(rewriter, mass)));
    else if (!particle->mass)
        replace(rewriter, yukawa, "let y = 0\n");
}

/* The default has the seven digits of a card. */
static void free_w_mass(Rewriter *rewriter, const Particle *particle) {
    const Model *model = rewriter->model;
    int w = parameter_in(model, particle, CLAUSE_MASS), z = input_at(model, "MASS 23");
    int alpha = input_at(model, "SMINPUTS 1"), fermi = input_at(model, "SMINPUTS 2");
    if (w < 0 || is_input(rewriter, w) || !is_input(rewriter, z) || !is_input(rewriter, alpha) ||
        !is_input(rewriter, fermi))
        return;
    const long double complex *values = current_values(model);
    long double complex cosine = values[w] / values[z];
    long double complex pi =
        sqrtl(2) * values[alpha] * values[fermi] * values[w] * values[w] * (1 - cosine * cosine);
    if (!(cabsl(pi - M_PI) < ROUNDING)) return;
    const char *mw = name_of(rewriter, w);
    replace(rewriter, w, formatted("param m = %.6e card MASS 24\n", (double)creall(values[w])));
    replace(rewriter, fermi,
            formatted("let g = pi / (sqrt(2) * %s * %s^2 * (1 - %s^2 / %s^2))\n",
                      name_of(rewriter, alpha), mw, mw, name_of(rewriter, z)));
}

static void place_parameter(Rewriter *rewriter, int index);

static void place_names(Rewriter *rewriter, const Node *node) {
    int index = node->kind == NODE_NAME ? find_parameter(rewriter->model, node->name) : -1;
    if (index >= 0) place_parameter(rewriter, index);
    for (int i = 0; i < node->items.count; i++) place_names(rewriter, node->items.items[i]);
}

/* An input moves up to the first formula that now names it. */
static void place_parameter(Rewriter *rewriter, int index) {
    if (rewriter->placed[index]) return;
    rewriter->placed[index] = true;
    if (rewriter->changed[index]) place_names(rewriter, rewriter->changed[index]->value);
    PUSH(rewriter->result,
         rewriter->changed[index] ? rewriter->changed[index] : rewriter->own[index]);
}

Statements with_complex_inputs(const Model *plain) {
    Statements statements = plain->statements;
    Rewriter rewriter = {.model = plain, .placed = new_marks(plain)};
    rewriter.own = NEW_ARRAY(const Statement *, plain->parameters.count + 1);
    rewriter.changed = NEW_ARRAY(const Statement *, plain->parameters.count + 1);
    for (int i = 0, next = 0; i < statements.count; i++)
        if (is_parameter(statements.items[i])) rewriter.own[next++] = statements.items[i];
    for (int i = 0; i < plain->particles.count; i++) {
        const Particle *particle = plain->particles.items[i];
        if (particle->second) continue;
        if (particle->spin == SPIN_FERMION) tie_yukawa(&rewriter, particle);
        if (abs(particle->pdg) == PDG_W) free_w_mass(&rewriter, particle);
    }
    for (int i = 0, next = 0; i < statements.count; i++)
        if (is_parameter(statements.items[i]))
            place_parameter(&rewriter, next++);
        else
            PUSH(rewriter.result, statements.items[i]);
    return rewriter.result;
}
