/* taugen's stages, in order. Each command leaves the line where it has what it needs. */
#include "check/check.h"
#include "cli/deliver.h"
#include "cli/eval.h"
#include "cli/options.h"
#include "cli/settings.h"
#include "describe/cautions.h"
#include "draw/draw.h"
#include "explain/explain.h"
#include "input/source.h"
#include "library/lookup.h"
#include "library/real.h"
#include "library/remarks.h"
#include "library/sharing.h"
#include "output/output.h"
#include "process/script.h"

static bool run_description(const Description *description, const Options *options) {
    const Arguments *words = &options->words;
    if (words->command == COMMAND_EMIT || words->command == COMMAND_EVAL)
        show_cautions(description, NULL);
    switch (words->command) {
    case COMMAND_DRAW:
        write_result(words->given[OPTION_FILE], draw(description));
        return true;
    case COMMAND_PLAN:
        write_result(NULL, explain_plan(description, &options->request, words->given[OPTION_DETAIL],
                                        words->given[OPTION_DUMP]));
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

/* `positions` is NULL for the order in which the legs were written. */
static bool run_channel(Library *library, const int *positions, const Options *options) {
    const Source *source = channel_source(library, library->channels.items, positions);
    Options own = *options;
    own.sampling.describe_real = describe_real;
    own.sampling.context = library;
    if (options->words.command != COMMAND_EXPAND)
        return run_description(describe_source(library, source), &own);
    write_result(options->words.given[OPTION_FILE], source->text);
    return true;
}

static bool run_library(Library *library, const Options *options) {
    Command command = options->words.command;
    const char *chosen = options->words.given[OPTION_CHANNEL];
    if (command == COMMAND_LIST) {
        write_result(NULL, channel_listing(library));
        return true;
    }
    Match match = chosen ? channel_named(library, chosen) : (Match){0};
    if (chosen) library = narrowed(library, match.channel);
    note_gaps(library);
    if (command == COMMAND_EMIT || command == COMMAND_EVAL) note_default_orders(library);
    bool several = library->channels.count > 1;
    if (command == COMMAND_EMIT && !chosen && (several || library->commands.from_file))
        return deliver_library(library, options);
    if (several && command == COMMAND_EVAL && evaluate_library(library, options)) return true;
    if (several)
        fail_at((Place){0}, "choose one with --channel; `taugen list` shows them",
                "%s takes one channel, and there are %d", command_table[command].name,
                library->channels.count);
    return run_channel(library, chosen ? match.order : NULL, options);
}

static bool run(const Options *options) {
    const Arguments *words = &options->words;
    if (words->command == COMMAND_MODEL) {
        write_result(words->given[OPTION_FILE], model_listing(words));
        return true;
    }
    if (options->request.literal)
        note("--literal divides by each internal p.k0, so it loses digits where one is near zero");
    const Source *file = options->file ? read_source(options->file) : NULL;
    if (file && !is_command_file(file)) {
        check_description_options(options);
        Description *description = describe_with_settings(file, words);
        polarise(description, &options->library);
        return run_description(description, options);
    }
    ModelOptions model = model_options(words);
    Commands commands = file ? commands_of_file(file, &model)
                             : commands_of_line(words->given[OPTION_PROCESS], &model);
    return run_library(open_library(commands, &options->library), options);
}

int main(int count, char **arguments) {
    Options options = read_options(count, arguments);
    if (options.words.answer) write_result(NULL, options.words.answer);
    bool succeeded = options.words.answer || run(&options);
    close_standard_output();
    return succeeded ? 0 : 1;
}
