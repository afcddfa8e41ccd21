#include "cli/settings.h"

#include "base/template.h"
#include "describe/describe.h"
#include "input/card.h"
#include "input/source.h"

ModelOptions model_options(const Arguments *arguments) {
    const char *const *given = arguments->given;
    return (ModelOptions){
        .model = given[OPTION_MODEL] ? read_source(given[OPTION_MODEL]) : NULL,
        .massive = given[OPTION_MASSIVE],
        .massless = given[OPTION_MASSLESS],
        .card = given[OPTION_CARD],
    };
}

Description *describe_with_settings(const Source *source, const Arguments *arguments) {
    Description *description = describe(source);
    if (arguments->given[OPTION_CARD]) apply_card(description, arguments->given[OPTION_CARD]);
    return description;
}

const char *model_listing(const Arguments *arguments) {
    const Source *source = model_options(arguments).model;
    return source ? source->text : template_text("sm.tau");
}
