#include "cli/options.h"

#include "base/jobs.h"
#include "base/text.h"
#include "cli/record.h"
#include "decode.h"
#include "describe/describe.h"
#include "emit/extras.h"
#include "emit/name.h"
#include "model/find.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void read_operands(Options *options) {
    const Arguments *words = &options->words;
    const char *command = command_table[words->command].name;
    const Words *operands = &words->operands;
    bool process = words->given[OPTION_PROCESS];
    if (words->command == COMMAND_MODEL) {
        if (operands->count > 1) fail("unexpected argument '%s'", operands->items[1]);
        options->words.given[OPTION_MODEL] = operands->count ? operands->items[0] : NULL;
        return;
    }
    if (!process && !operands->count) fail("%s needs a source: a file or -p 'PROCESS'", command);
    int used = 0;
    if (!process) options->file = operands->items[used++];
    if (options->file && strstr(options->file, " > "))
        fail_at((Place){0}, formatted("write -p '%s'", options->file),
                "a process line needs -p before it");
    if (words->command == COMMAND_EVAL && used < operands->count)
        options->points = operands->items[used++];
    if (used < operands->count)
        fail_at((Place){0},
                process ? "give a file or -p, not both, and quote the whole process line"
                        : formatted("see taugen %s --help", command),
                "unexpected argument '%s'", operands->items[used]);
}

static bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return a && b && stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static void check_combinations(const Options *options) {
    const char *const *given = options->words.given;
    for (Option option = OPTION_ENERGY; option <= OPTION_SEED; option++)
        if (given[option] && options->points)
            fail("%s is for random points, so it does not go with the file '%s'",
                 option_table[option].name, options->points);
    if (given[OPTION_STRAIGHT] && given[OPTION_LOOPS])
        fail("--straight and --loops exclude each other");
    const char *model =
        given[OPTION_FILE] ? model_path(&(ModelOptions){.name = given[OPTION_MODEL]}) : NULL;
    const char *inputs[] = {options->file, model, given[OPTION_CARD]};
    for (int i = 0; i < COUNT_OF(inputs); i++)
        if (same_file(inputs[i], given[OPTION_FILE]))
            fail("-o would overwrite the input %s", inputs[i]);
}

/* Fills `numbers` from a comma-separated value. */
static void read_numbers(const Arguments *words, Option option, int count, double *numbers) {
    const OptionRow *row = &option_table[option];
    const char *value = words->given[option];
    if (!value) return;
    Words items = split_list(option, value);
    bool valid = items.count == count;
    for (int i = 0; valid && i < count; i++)
        valid = taugen_decode_number(items.items[i], strlen(items.items[i]), &numbers[i]);
    if (!valid)
        fail("%s needs %s %s, not '%s'", row->name, count > 1 ? "the numbers" : "a number of",
             count > 1                 ? row->value
             : option == OPTION_ENERGY ? "GeV"
                                       : "widths",
             value);
}

static void read_vector(const Arguments *words, Option option, double *vector) {
    read_numbers(words, option, 4, vector);
    /* To the planner, all zeros would mean the default. */
    if (words->given[option] && !(vector[0] || vector[1] || vector[2] || vector[3]))
        fail("%s cannot be zero", option_table[option].name);
}

static uint64_t read_whole(const Arguments *words, Option option, unsigned long long least,
                           unsigned long long most) {
    const char *value = words->given[option];
    errno = 0;
    unsigned long long number = strtoull(value, NULL, 10);
    if (value[strspn(value, "0123456789")] || errno || number < least || number > most)
        fail("%s needs a whole number from %llu to %llu, not '%s'", option_table[option].name,
             least, most, value);
    return number;
}

/* Whether an option with two choices has the second. */
static bool is_second(const Arguments *words, Option option, const char *first,
                      const char *second) {
    const char *choices[] = {first, second}, *value = words->given[option];
    return value && choose(formatted("%s value", option_table[option].name), value, choices, 2);
}

static Request read_request(const Arguments *words) {
    Request request = {
        .goal = words->given[OPTION_HELICITIES] ? GOAL_HELICITIES : GOAL_ME2,
        .literal = words->given[OPTION_LITERAL],
        .k0_spins = is_second(words, OPTION_SPINS, "helicity", "k0"),
        .linear_vectors = is_second(words, OPTION_POLARISATIONS, "helicity", "linear"),
        .quick = words->given[OPTION_QUICK],
    };
    if (words->given[OPTION_EFFORT])
        request.effort = (int)read_whole(words, OPTION_EFFORT, 1, 1000);
    if (request.quick && request.effort) fail("--quick and --effort cannot be given together");
    if (words->given[OPTION_STRAIGHT]) request.layout = LAYOUT_STRAIGHT;
    if (words->given[OPTION_LOOPS]) request.layout = LAYOUT_LOOPS;
    read_vector(words, OPTION_K0, request.k0);
    read_vector(words, OPTION_K1, request.k1);
    return request;
}

static CheckOptions read_sampling(const Arguments *words) {
    CheckOptions sampling = {.seed = 1, .limits = words->given[OPTION_LIMITS]};
    read_numbers(words, OPTION_ENERGY, 1, &sampling.energy);
    if (words->given[OPTION_ENERGY] && sampling.energy <= 0) fail("--energy must be positive");
    if (words->given[OPTION_COUNT])
        sampling.count = (long)read_whole(words, OPTION_COUNT, 1, LONG_MAX);
    if (words->given[OPTION_SEED]) sampling.seed = read_whole(words, OPTION_SEED, 0, UINT64_MAX);
    return sampling;
}

static unsigned read_extras(const char *list) {
    Words names = extra_words(), items = list ? split_list(OPTION_WITH, list) : (Words){0};
    unsigned extras = 0;
    for (int i = 0; i < items.count; i++)
        extras |= extra_named(
            names.items[choose("--with value", items.items[i], names.items, names.count)]);
    return with_needs(extras);
}

static EmitOptions read_emit_options(const Arguments *words, const char *file) {
    const char *name = words->given[OPTION_NAME];
    if (name)
        check_name(name);
    else
        name = file ? name_after_file(file) : name_after_process(words->given[OPTION_PROCESS]);
    return (EmitOptions){
        .name = name,
        .language = is_second(words, OPTION_LANG, "fortran", "c") ? LANGUAGE_C : LANGUAGE_FORTRAN,
        .extras = read_extras(words->given[OPTION_WITH]),
        .command = command_line(words, file),
    };
}

static LibraryOptions read_library_options(const Arguments *words, unsigned extras) {
    LibraryOptions library = {.by_terms = extras & WITH_TERMS,
                              .helicities = words->every[OPTION_HELICITY],
                              .beams = words->given[OPTION_BEAMS]};
    read_numbers(words, OPTION_BWCUTOFF, 1, &library.window);
    if (words->given[OPTION_BWCUTOFF] && library.window <= 0) fail("--bwcutoff must be positive");
    return library;
}

void check_description_options(const Options *options) {
    const Arguments *words = &options->words;
    if (words->command == COMMAND_EXPAND || words->command == COMMAND_LIST)
        fail("%s needs -p 'PROCESS' or a command file, and %s is a description",
             command_table[words->command].name, options->file);
    for (Option option = OPTION_CHANNEL; option <= OPTION_MASSLESS; option++)
        if (words->given[option])
            fail("%s applies only to -p and command files: a description has its own diagrams, "
                 "masses and couplings",
                 option_table[option].name);
}

Options read_options(int count, char *const *arguments) {
    Options options = {.words = sort_words(count, arguments)};
    if (options.words.answer) return options;
    read_operands(&options);
    check_combinations(&options);
    options.request = read_request(&options.words);
    options.sampling = read_sampling(&options.words);
    if (options.words.command == COMMAND_EMIT)
        options.emit = read_emit_options(&options.words, options.file);
    options.library = read_library_options(&options.words, options.emit.extras);
    if (options.words.given[OPTION_JOBS])
        options.jobs = (int)read_whole(&options.words, OPTION_JOBS, 1, MAX_WORKERS);
    return options;
}

LegSet given_vectors(const Options *options, const Description *description) {
    const char *list = options->words.given[OPTION_VECTORS];
    Words items = list ? split_list(OPTION_VECTORS, list) : (Words){0};
    LegSet legs = 0;
    for (int i = 0; i < items.count; i++) {
        int index = leg_named(description, items.items[i], formatted("--vectors %s", list));
        const Leg *leg = &description->legs[index];
        if (leg->spin != SPIN_VECTOR)
            fail("--vectors: leg %d (%s) is not a vector boson", index + 1, leg->name);
        if (legs >> index & 1U) fail("--vectors names leg %d (%s) twice", index + 1, leg->name);
        legs |= 1U << index;
    }
    return legs;
}
