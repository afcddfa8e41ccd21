#include "describe/propagators.h"

#include "base/text.h"
#include "describe/couplings.h"
#include "describe/formula.h"
#include "describe/legs.h"
#include "describe/structures.h"

static void check_polarised(Scope *scope, Propagator *propagator, const Node *list) {
    if (propagator->spin != SPIN_FERMION && propagator->spin != SPIN_VECTOR)
        reject(scope, list->place, "leave out 'helicity'",
               "only the propagator of a fermion or a vector can be polarised");
    if (propagator->numerator)
        reject(scope, list->place, "keep one of them", "'helicity' would replace the numerator");
    Leg particle = {.name = propagator->name, .spin = propagator->spin, .mass = propagator->mass};
    propagator->helicities = check_helicities(scope, &particle, list);
    propagator->decaying = true;
}

static void check_window(Scope *scope, Propagator *propagator, const Statement *statement) {
    const Node *window = clause_value(statement, CLAUSE_WINDOW);
    if (window && !clause_value(statement, CLAUSE_WIDTH))
        reject(scope, window->place, "it is so many widths on each side of the peak",
               "a window needs a mass and a width");
    propagator->window = check_size(scope, window, "a window");
    if (!propagator->width) propagator->window = NULL;
}

static Coupling *check_rule(Scope *scope, const Node *node, Spin spin, const char *name) {
    Coupling *rule = check_vertex(scope, node, (Spin[]){spin, spin}, NULL, 2);
    if (has_colour(rule))
        reject(scope, node->place, "it passes its colour on", "a propagator has no colour tensor");
    rule->name = name;
    return spin == SPIN_FERMION ? oriented_coupling(rule, (SlotKind[]){SLOT_ROW, SLOT_COLUMN})
                                : rule;
}

void check_own_rules(Scope *scope, const Statement *statement, Propagator *propagator) {
    const Node *above = clause_value(statement, CLAUSE_NUMERATOR);
    const Node *below = clause_value(statement, CLAUSE_DENOMINATOR);
    if (above) propagator->numerator = check_rule(scope, above, propagator->spin, propagator->name);
    if (!below) return;
    propagator->denominator = check_rule(scope, below, SPIN_SCALAR, propagator->name);
    if (!propagator->denominator->terms.count)
        reject(scope, below->place, "it is zero whatever the inputs are", "division by zero");
}

const char *own_rules_text(const Propagator *propagator) {
    Text text = {0};
    if (propagator->numerator)
        putf(&text, " [numerator %s]", terms_text(propagator->numerator, NULL));
    if (propagator->denominator)
        putf(&text, " [denominator %s]", terms_text(propagator->denominator, NULL));
    return text_string(&text);
}

/* A denominator of one's own holds its width, which a complex mass would count again. */
static void enter_own_rules(Scope *scope, const Propagator *propagator) {
    Coupling *below = (Coupling *)propagator->denominator;
    for (int i = 0; below && i < below->terms.count; i++) {
        Expr *value = new_expr(EXPR_ADD, below->terms.items[i].value, number_expr(0));
        value->uncontinued = true;
        below->terms.items[i].value = value;
    }
    if (below) enter_coupling(scope, below, propagator->place);
    if (propagator->numerator)
        enter_coupling(scope, (Coupling *)propagator->numerator, propagator->place);
}

void check_propagator(Scope *scope, const Statement *statement) {
    const Node *width = clause_value(statement, CLAUSE_WIDTH);
    const Node *code = clause_value(statement, CLAUSE_PDG);
    const Node *helicities = clause_value(statement, CLAUSE_HELICITY);
    Propagator *propagator = NEW(Propagator);
    propagator->name = statement->name->name;
    propagator->place = statement->name->place;
    propagator->spin = declared_spin(statement);
    propagator->majorana = declared_majorana(scope, statement);
    propagator->mass = check_mass(scope, statement, &propagator->signed_mass);
    propagator->width = check_size(scope, width, "a width");
    if (width && !clause_value(statement, CLAUSE_MASS))
        reject(scope, width->place, "the denominator is p^2 - M^2 + i M width: give the mass too",
               "a width with no mass has no effect");
    if (!propagator->mass) propagator->width = NULL;
    propagator->written_width = propagator->width;
    propagator->decaying = clause_value(statement, CLAUSE_DECAYING) != NULL;
    if (code) propagator->pdg = check_integer(scope, code, "a PDG code", -MAX_PDG, MAX_PDG);
    check_own_rules(scope, statement, propagator);
    enter_own_rules(scope, propagator);
    if (helicities) check_polarised(scope, propagator, helicities);
    check_window(scope, propagator, statement);
    define(scope, propagator->name, propagator->place, SYMBOL_PROPAGATOR)->propagator = propagator;
    PUSH(scope->description->propagators, propagator);
}
