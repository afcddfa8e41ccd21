#include "describe/propagators.h"

#include "describe/formula.h"
#include "describe/legs.h"

static void check_polarised(Scope *scope, Propagator *propagator, const Node *list) {
    if (propagator->spin != SPIN_FERMION && propagator->spin != SPIN_VECTOR)
        reject(scope, list->place, "leave out 'helicity'",
               "only the propagator of a fermion or a vector can be polarised");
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

void check_propagator(Scope *scope, const Statement *statement) {
    const Node *width = clause_value(statement, CLAUSE_WIDTH);
    const Node *code = clause_value(statement, CLAUSE_PDG);
    const Node *helicities = clause_value(statement, CLAUSE_HELICITY);
    Propagator *propagator = NEW(Propagator);
    propagator->name = statement->name->name;
    propagator->place = statement->name->place;
    propagator->spin = declared_spin(statement);
    propagator->mass = check_size(scope, clause_value(statement, CLAUSE_MASS), "a mass");
    propagator->width = check_size(scope, width, "a width");
    if (width && !clause_value(statement, CLAUSE_MASS))
        reject(scope, width->place, "the denominator is p^2 - M^2 + i M width: give the mass too",
               "a width with no mass has no effect");
    if (!propagator->mass) propagator->width = NULL;
    propagator->written_width = propagator->width;
    propagator->decaying = clause_value(statement, CLAUSE_DECAYING) != NULL;
    if (code) propagator->pdg = check_integer(scope, code, "a PDG code", -MAX_PDG, MAX_PDG);
    if (helicities) check_polarised(scope, propagator, helicities);
    check_window(scope, propagator, statement);
    define(scope, propagator->name, propagator->place, SYMBOL_PROPAGATOR)->propagator = propagator;
    PUSH(scope->description->propagators, propagator);
}
