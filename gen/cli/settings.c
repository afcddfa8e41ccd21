#include "cli/settings.h"

#include "describe/describe.h"
#include "describe/formula.h"
#include "describe/parameters.h"
#include "describe/widths.h"
#include "input/assignments.h"
#include "model/listing.h"

ModelOptions model_options(const Arguments *arguments) {
    const char *const *given = arguments->given;
    return (ModelOptions){
        .name = given[OPTION_MODEL],
        .massive = given[OPTION_MASSIVE],
        .massless = given[OPTION_MASSLESS],
        .card = given[OPTION_CARD],
        .widths = given[OPTION_WIDTHS],
        .sets = arguments->every[OPTION_SET],
        .freezes = arguments->every[OPTION_FREEZE],
    };
}

typedef struct {
    Scope *scope; /* of the parameters alone, since a default may name those above it */
    Assignments assignments;
    Card *card;
    Statements result;
} Freezer;

static void freeze_statement(void *context, const Statement *statement) {
    Freezer *freezer = context;
    if (is_parameter(statement)) {
        const Param *param = check_parameter(freezer->scope, statement);
        const Assignment *option = find_assignment(freezer->assignments, param->name);
        if (option && option->frozen) {
            double value = option->has_value ? option->value : param->value;
            if (!option->has_value && param->card && freezer->card)
                value = card_value(freezer->card, param->card, param->name, value);
            statement = frozen_statement(statement, value);
        }
    }
    PUSH(freezer->result, statement);
}

static void set_inputs(Description *description, Assignments assignments, Card *card) {
    CardUse *uses = card_uses(description);
    for (int i = 0; i < description->params.count; i++) {
        Param *param = description->params.items[i];
        const Assignment *option = find_assignment(assignments, param->name);
        if (option && !param->formula) param->value = option->value;
        uses[i].skipped = option;
    }
    if (card) apply_card_with(card, description, uses);
}

Description *describe_with_settings(const Source *source, const Arguments *arguments) {
    ModelOptions options = model_options(arguments);
    Statements statements = parse(source, DIALECT_DESCRIPTION);
    Assignments assignments = read_assignments(options.sets, options.freezes, statements);
    Card *card = options.card ? open_card(options.card) : NULL;
    if (options.freezes.count) {
        Freezer freezer = {new_scope(DIALECT_DESCRIPTION), assignments, card, {0}};
        check_statements(freezer.scope, statements, freeze_statement, &freezer);
        statements = freezer.result;
    }
    Description *description = describe_statements(source, statements);
    if (options.widths) apply_widths(description, options.widths);
    set_inputs(description, assignments, card);
    return description;
}

const char *model_listing(const Arguments *arguments) {
    ModelOptions options = model_options(arguments);
    return list_model(load_model(&options));
}
