/* taugen's stages, in order. Each command leaves the line where it has what it needs. */
#include "check/check.h"
#include "cli/deliver.h"
#include "cli/eval.h"
#include "cli/options.h"
#include "describe/describe.h"
#include "draw/draw.h"
#include "input/card.h"
#include "input/source.h"
#include "output/output.h"
#include "plan/explain.h"
#include "process/process.h"

/* A file's text, or the text that a process line stands for. */
static const Source *source_of(const Options *options) {
    if (options->file) return read_source(options->file);
    const char *const *given = options->words.given;
    ModelOptions model = {
        .model = given[OPTION_MODEL] ? read_source(given[OPTION_MODEL]) : NULL,
        .massive = given[OPTION_MASSIVE],
        .massless = given[OPTION_MASSLESS],
        .card = options->words.command == COMMAND_EXPAND ? given[OPTION_CARD] : NULL,
    };
    return expand_process(given[OPTION_PROCESS], &model);
}

static const Description *description_of(const Source *source, const Words *words) {
    Description *description = describe(source);
    for (int i = 0; i < words->helicities.count; i++)
        restrict_helicity(description, words->helicities.items[i]);
    if (words->given[OPTION_BEAMS]) polarise_beams(description, words->given[OPTION_BEAMS]);
    if (words->given[OPTION_CARD]) apply_card(description, words->given[OPTION_CARD]);
    parameter_values(description); /* refuses inputs that make no sense, card or no card */
    return description;
}

static bool run(const Options *options) {
    const Words *words = &options->words;
    const char *destination = words->given[OPTION_FILE];

    const Source *source = source_of(options);
    if (words->command == COMMAND_EXPAND) {
        write_result(destination, source->text);
        return true;
    }

    const Description *description = description_of(source, words);
    if (options->request.literal)
        note("--literal divides by each internal p.k0, so it loses digits where one is near zero");
    switch (words->command) {
    case COMMAND_DRAW:
        write_result(destination, draw(description));
        return true;
    case COMMAND_PLAN:
        write_result(NULL, explain_plan(description, &options->request, words->given[OPTION_DUMP]));
        return true;
    case COMMAND_EVAL:
        evaluate(description, options);
        return true;
    case COMMAND_CHECK:
        return check(description, &options->sampling);
    default:
        return deliver(description, options);
    }
}

int main(int count, char **arguments) {
    Options options = read_options(count, arguments);
    if (options.words.answer) write_result(NULL, options.words.answer);
    bool succeeded = options.words.answer || run(&options);
    close_standard_output();
    return succeeded ? 0 : 1;
}
