/* taugen's stages, in order. Each command leaves the line where it has what it needs. */
#include "check/check.h"
#include "cli/deliver.h"
#include "cli/eval.h"
#include "cli/options.h"
#include "cli/settings.h"
#include "describe/describe.h"
#include "draw/draw.h"
#include "explain/explain.h"
#include "input/source.h"
#include "output/output.h"
#include "process/process.h"

/* A file's text, or the text that a process line stands for. */
static const Source *source_of(const Options *options) {
    if (options->file) return read_source(options->file);
    ModelOptions model = model_options(&options->words);
    return expand_process(options->words.given[OPTION_PROCESS], &model);
}

static const Description *description_of(const Source *source, const Options *options) {
    const Arguments *words = &options->words;
    Description *description =
        options->file ? describe_with_settings(source, words) : describe(source);
    for (int i = 0; i < words->every[OPTION_HELICITY].count; i++)
        restrict_helicity(description, words->every[OPTION_HELICITY].items[i]);
    if (words->given[OPTION_BEAMS]) polarise_beams(description, words->given[OPTION_BEAMS]);
    parameter_values(description); /* refuses inputs that make no sense, card or no card */
    return description;
}

static bool run(const Options *options) {
    const Arguments *words = &options->words;
    const char *destination = words->given[OPTION_FILE];

    if (words->command == COMMAND_MODEL) {
        write_result(destination, model_listing(words));
        return true;
    }
    const Source *source = source_of(options);
    if (words->command == COMMAND_EXPAND) {
        write_result(destination, source->text);
        return true;
    }

    const Description *description = description_of(source, options);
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
