#include "model/inputs.h"

#include "describe/formula.h"
#include "describe/parameters.h"
#include "model/masses.h"

#include <string.h>

typedef long double _Complex Complex;

int find_parameter(const Model *model, const char *name) {
    const Slot *slot = map_find(&model->parameter_names, name, strlen(name));
    return slot ? (int)slot->number : -1;
}

Inputs choose_inputs(Statements statements, const Standard *base, const ModelOptions *options) {
    Inputs inputs = {dropped_parameters(statements, base, options), base->defaults, {0}};
    inputs.options = read_assignments(options->sets, options->freezes, statements);
    for (int i = 0; i < inputs.options.count; i++) {
        const Assignment *option = &inputs.options.items[i];
        const Slot *slot = map_find(&inputs.dropped, option->name, strlen(option->name));
        if (!slot || option->value == 0) continue;
        const char *owner = ((const Statement *)slot->constant)->name->items.items[0]->name;
        fail_at((Place){0}, formatted("add --massive %s", owner),
                "'%s' cannot be set, because %s is massless", option->name, owner);
    }
    return inputs;
}

/* What the restriction says of an input. Freezing has the last word. */
static Assignment restricted(const Inputs *inputs, const char *name, double value) {
    Assignment found = {.name = name, .value = value};
    for (int i = 0; !found.frozen && i < inputs->defaults.count; i++)
        if (strcmp(inputs->defaults.items[i].name, name) == 0) found = inputs->defaults.items[i];
    return found;
}

static const Statement *settled_input(Model *model, const Statement *statement,
                                      const Inputs *inputs) {
    const char *name = statement->name->name;
    const Assignment *option = find_assignment(inputs->options, name);
    if (option && option->has_value)
        return option->frozen ? frozen_statement(statement, option->value) : statement;
    double value = check_constant(model->scope, statement->value, "an input's default");
    Assignment start = restricted(inputs, name, value);
    if (!option && !start.frozen) return statement;
    const Node *entry = clause_value(statement, CLAUSE_CARD);
    Card *card = model->verdict->card;
    if (card && entry && !start.frozen)
        start.value = card_value(card, check_card_entry(model->scope, entry), name, start.value);
    return frozen_statement(statement, start.value);
}

static bool names_fixed_entry(const Model *model, const Node *node) {
    int index = node && node->kind == NODE_NAME ? find_parameter(model, node->name) : -1;
    if (index >= 0) return model->parameters.items[index].follows_card;
    for (int i = 0; node && i < node->items.count; i++)
        if (names_fixed_entry(model, node->items.items[i])) return true;
    return false;
}

void add_parameter(Model *model, const Statement *statement, const Inputs *inputs) {
    const Node *name = statement->name;
    if (has_word(keywords(DIALECT_DESCRIPTION, false), name->name))
        reject(model->scope, name->place, "choose another name",
               "'%s' is a keyword of descriptions", name->name);
    bool dropped = is_dropped(&inputs->dropped, name);
    if (dropped)
        statement = frozen_statement(statement, 0);
    else if (statement->kind == STATEMENT_PARAM)
        statement = settled_input(model, statement, inputs);
    const Param *param = check_parameter(model->scope, statement);
    Parameter parameter = {.formula = param->formula ? statement->value : NULL, .dropped = dropped};
    parameter.written = param->value;
    parameter.given = !dropped && find_assignment(inputs->options, name->name);
    parameter.follows_card =
        (param->card && is_fixed(param)) || names_fixed_entry(model, parameter.formula);
    PUSH(model->parameters, parameter);
    map_slot(&model->parameter_names, name->name, strlen(name->name))->number = param->index;
}

void give_values(Model *model, const Inputs *inputs) {
    const Description *description = model->scope->description;
    for (int i = 0; i < model->parameters.count; i++) {
        Param *param = description->params.items[i];
        if (param->formula) continue;
        const Assignment *option = find_assignment(inputs->options, param->name);
        param->value = option ? option->value : restricted(inputs, param->name, param->value).value;
        model->parameters.items[i].start = param->value;
    }
    if (!model->verdict->card) return;
    IntList listed = card_inputs(description, NEW_ARRAY(CardUse, model->parameters.count + 1));
    for (int i = 0; i < listed.count; i++) {
        Param *param = description->params.items[listed.items[i]];
        double value = param->value;
        card_peek(model->verdict->card, param->card, &value);
        if (!model->parameters.items[param->index].given) param->value = value;
    }
}

Complex *current_values(const Model *model) {
    Complex *values = NEW_ARRAY(Complex, model->parameters.count + 1);
    for (int i = 0; i < model->parameters.count; i++) {
        const Param *param = model->scope->description->params.items[i];
        values[i] = param->formula ? expr_value(param->formula, values) : param->value;
    }
    return values;
}

void mark_node(const Model *model, const Node *node, bool *marks) {
    int index = node && node->kind == NODE_NAME ? find_parameter(model, node->name) : -1;
    if (index >= 0) marks[index] = true;
    for (int i = 0; node && i < node->items.count; i++)
        mark_node(model, node->items.items[i], marks);
}

void mark_statement(const Model *model, const Statement *statement, bool *marks) {
    mark_node(model, statement->value, marks);
    mark_node(model, clause_value(statement, CLAUSE_RIGHT), marks);
    mark_node(model, clause_value(statement, CLAUSE_LEFT), marks);
}

void mark_sources(const Model *model, bool *marks) {
    for (int i = model->parameters.count - 1; i >= 0; i--)
        if (marks[i]) mark_node(model, model->parameters.items[i].formula, marks);
}

bool follows_card(const Model *model, const Statement *statement) {
    return names_fixed_entry(model, statement->value) ||
           names_fixed_entry(model, clause_value(statement, CLAUSE_RIGHT)) ||
           names_fixed_entry(model, clause_value(statement, CLAUSE_LEFT));
}
