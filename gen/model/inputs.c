#include "model/inputs.h"

#include "describe/formula.h"
#include "describe/parameters.h"
#include "describe/structures.h"
#include "model/masses.h"

#include <math.h>
#include <string.h>

typedef long double _Complex Complex;

int find_parameter(const Model *model, const char *name) {
    const Slot *slot = map_find(&model->parameter_names, name, strlen(name));
    return slot ? (int)slot->number : -1;
}

int parameter_in(const Model *model, const Particle *particle, ClauseKind kind) {
    const Node *node = clause_value(particle->statement, kind);
    return node && node->kind == NODE_NAME ? find_parameter(model, node->name) : -1;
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

typedef bool Visit(const Model *model, int index, void *context);

static int index_of(const Model *model, const Node *name) {
    const Slot *slot = map_find(&model->structure_names, name->name, strlen(name->name));
    return slot ? model->parameters.count + (int)slot->number : find_parameter(model, name->name);
}

static const Parameter *indexed(const Model *model, int index) {
    int count = model->parameters.count;
    return index < count ? &model->parameters.items[index]
                         : &model->structures.items[index - count];
}

static bool visit_names(const Model *model, const Node *node, Visit *visit, void *context);

/* A bare argument of a structure's call is a slot or an index, though `mu` is a parameter too. */
static bool visit_call(const Model *model, const Node *head, const Node *list, Visit *visit,
                       void *context) {
    const Symbol *symbol = find_symbol(model->scope, head->name);
    bool is_function = symbol
                           ? symbol->kind == SYMBOL_FUNCTION
                           : !strcmp(head->name, "complex") || !strcmp(head->name, "uncontinued");
    bool found = index_of(model, head) >= model->parameters.count &&
                 visit_names(model, head, visit, context);
    for (int i = 0; i < list->items.count; i++)
        if (is_function || list->items.items[i]->kind != NODE_NAME)
            found |= visit_names(model, list->items.items[i], visit, context);
    return found;
}

/* Visits each parameter and structure that the node names. True if a visit was. */
static bool visit_names(const Model *model, const Node *node, Visit *visit, void *context) {
    if (!node) return false;
    int index = node->kind == NODE_NAME ? index_of(model, node) : -1;
    if (index >= 0) return visit(model, index, context);
    bool found = false;
    for (int i = 0; i < node->items.count; i++) {
        Node *const *items = node->items.items + i;
        bool is_call = node->kind == NODE_SEQUENCE && i + 1 < node->items.count &&
                       items[0]->kind == NODE_NAME && items[1]->kind == NODE_LIST;
        found |= is_call ? visit_call(model, items[0], items[1], visit, context)
                         : visit_names(model, items[0], visit, context);
        i += is_call;
    }
    return found;
}

static bool is_card_bound(const Model *model, int index, void *context) {
    (void)context;
    return indexed(model, index)->follows_card;
}

static bool names_fixed_entry(const Model *model, const Node *node) {
    return visit_names(model, node, is_card_bound, NULL);
}

bool vanishes(const Model *model, const Node *node) {
    int index = node->kind == NODE_NAME ? index_of(model, node) : -1;
    if (index >= 0) return indexed(model, index)->is_zero;
    if (node->kind == NODE_NUMBER) return node->number == 0;
    bool any = false, all = true;
    if (node->kind != NODE_PRODUCT && node->kind != NODE_SUM && node->kind != NODE_NEGATE &&
        node->kind != NODE_LIST)
        return false;
    for (int i = 0; i < node->items.count; i++) {
        bool is_zero = vanishes(model, node->items.items[i]);
        any |= is_zero && !node->items.items[i]->inverted;
        all &= is_zero;
    }
    return node->kind == NODE_PRODUCT ? any : all;
}

void add_structure(Model *model, const Statement *statement) {
    define_structure(model->scope, statement);
    const char *name = statement->name->name;
    Parameter structure = {.formula = statement->value};
    structure.follows_card = names_fixed_entry(model, statement->value);
    structure.is_zero = vanishes(model, statement->value);
    map_slot(&model->structure_names, name, strlen(name))->number = model->structures.count;
    PUSH(model->structures, structure);
}

void add_parameter(Model *model, const Statement *statement, const Inputs *inputs) {
    const Node *name = statement->name;
    bool dropped = is_dropped(&inputs->dropped, name);
    if (dropped)
        statement = frozen_statement(statement, 0);
    else if (statement->kind == STATEMENT_PARAM)
        statement = settled_input(model, statement, inputs);
    const Param *param = check_parameter(model->scope, statement);
    Parameter parameter = {.formula = param->formula ? statement->value : NULL, .dropped = dropped};
    parameter.is_zero = param->formula && expr_is_zero(param->formula);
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

const Complex *generic_values(Model *model) {
    const Description *description = model->scope->description;
    for (int i = model->generic_values.count; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        Complex value = param->value != 0 ? param->value : 1 / sqrt(i + 2.0);
        if (param->formula) value = expr_value(param->formula, model->generic_values.items);
        PUSH(model->generic_values, value);
    }
    return model->generic_values.items;
}

bool *new_marks(const Model *model) {
    return NEW_ARRAY(bool, model->parameters.count + model->structures.count + 1);
}

static bool set_mark(const Model *model, int index, void *marks) {
    (void)model;
    return ((bool *)marks)[index] = true;
}

void mark_node(const Model *model, const Node *node, bool *marks) {
    visit_names(model, node, set_mark, marks);
}

void mark_statement(const Model *model, const Statement *statement, bool *marks) {
    mark_node(model, statement->value, marks);
    mark_node(model, clause_value(statement, CLAUSE_RIGHT), marks);
    mark_node(model, clause_value(statement, CLAUSE_LEFT), marks);
}

void mark_sources(const Model *model, bool *marks) {
    for (int i = model->parameters.count + model->structures.count - 1; i >= 0; i--)
        if (marks[i]) mark_node(model, indexed(model, i)->formula, marks);
}

bool follows_card(const Model *model, const Statement *statement) {
    return names_fixed_entry(model, statement->value) ||
           names_fixed_entry(model, clause_value(statement, CLAUSE_RIGHT)) ||
           names_fixed_entry(model, clause_value(statement, CLAUSE_LEFT));
}
