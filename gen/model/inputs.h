/* A model's parameters: which are inputs, their values, and what depends on which. An input's
   value comes from the model, then its restriction, then the card, then --set or --freeze. */
#ifndef TAUGEN_MODEL_INPUTS_H
#define TAUGEN_MODEL_INPUTS_H

#include "model/model.h"
#include "model/standard.h"

typedef struct {
    Map dropped;                   /* as in model/masses.h */
    Assignments defaults, options; /* of the restriction, and of the command line */
} Inputs;

/* The index of the parameter that a particle's clause consists of, or -1. */
int parameter_in(const Model *model, const Particle *particle, ClauseKind kind);

Inputs choose_inputs(Statements statements, const Standard *base, const ModelOptions *options);
/* Checks a `param` or `let`. An input that is frozen, or dropped with a mass, becomes a `let`. */
void add_parameter(Model *model, const Statement *statement, const Inputs *inputs);
void add_structure(Model *model, const Statement *statement);
/* Comes after all statements. */
void give_values(Model *model, const Inputs *inputs);
/* Of all parameters. They need not be finite. */
long double _Complex *current_values(const Model *model);
/* Values at which to test vertices. An input that is zero by default is moved off zero, so that it
   cannot hide a fault. */
const long double _Complex *generic_values(Model *model);
/* Whether each term of a formula or structure plainly has a factor that is zero. */
bool vanishes(const Model *model, const Node *node);

bool *new_marks(const Model *model);
/* These mark parameters by index: those that a node or NULL names, those that any value of a
   statement names, and those from which the marked ones are derived. */
void mark_node(const Model *model, const Node *node, bool *marks);
void mark_statement(const Model *model, const Statement *statement, bool *marks);
void mark_sources(const Model *model, bool *marks);
/* Whether its values depend on a fixed parameter that has a card entry. */
bool follows_card(const Model *model, const Statement *statement);

#endif
