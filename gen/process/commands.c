#include "process/commands.h"

#include "input/source.h"
#include "process/launch.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_LINES = 1000, MAX_IMPORTS = 20 };

typedef struct {
    ModelOptions options; /* of the model that the processes use */
    Script script;        /* the commands that define the processes */
    Script answers;       /* after the first `launch` */
    int last_import;      /* in the script, or -1 */
    bool complex_masses, no_t_widths;
    const Instruction *other_gauge;
    Commands commands;
    int unnamed; /* default_unset_couplings */
} Interpreter;

Commands commands_of_line(const char *line, const ModelOptions *options) {
    Commands commands = {.model = load_model(options)};
    commands.vocabulary = vocabulary_of(commands.model, NULL);
    const Source *source = decode_source("process", line, strlen(line));
    Tokens tokens = split_tokens((Place){source, 0, (int)source->length}, source->text);
    ProcessLine *read = read_process_line(&commands.vocabulary, &tokens);
    if (read->number < 0) read->number = 1;
    PUSH(commands.lines, read);
    commands.title = line;
    return commands;
}

static bool is_among(const Instruction *instruction, const char *const *names, int count) {
    for (int i = 0; i < count; i++)
        if (strcmp(instruction->words.items[0], names[i]) == 0) return true;
    return false;
}

static bool is(const Instruction *instruction, const char *name) {
    return is_among(instruction, &name, 1);
}

/* The word after a setting's name, and after an = if there is one. */
static const char *value_of(const Instruction *set) {
    int at = has_word_at(set, 2, "=") ? 3 : 2;
    if (at >= set->words.count) fail_at(set->place, NULL, "this setting has no value");
    return set->words.items[at];
}

static bool truth_of(const Instruction *set) {
    static const char *const words[] = {"False", "True", "F", "T", "0", "1", ".false.", ".true."};
    if (set->words.count == 2) return true;
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(value_of(set), words[i]) == 0) return i % 2;
    fail_at(set->place, NULL, "this setting is True or False");
}

/* Those that shape the model. All settings that are not named in this file leave |M|^2 alone. */
static void take_model_setting(Interpreter *interpreter, const Instruction *set) {
    if (has_word_at(set, 1, "complex_mass_scheme")) interpreter->complex_masses = truth_of(set);
    if (has_word_at(set, 1, "zerowidth_tchannel")) interpreter->no_t_widths = truth_of(set);
    if (has_word_at(set, 1, "gauge"))
        interpreter->other_gauge = strcasecmp(value_of(set), "unitary") == 0 ? NULL : set;
    if (has_word_at(set, 1, "EWscheme") && strcasecmp(value_of(set), "external") != 0)
        fail_at(set->place,
                "choose the inputs with the model's name, as docs/standard-model.md shows",
                "this setting is not supported");
}

static void check_command(const Instruction *instruction) {
    static const char *const known[] = {
        "generate", "add",      "define",  "import",        "set",     "output",       "launch",
        "display",  "check",    "help",    "history",       "install", "open",         "save",
        "shell",    "tutorial", "convert", "convert_model", "switch",  "decay_diagram"};
    static const char *const lacking[] = {"compute_widths", "customize_model", "load"};
    const char *name = instruction->words.items[0];
    if (is_among(instruction, lacking, COUNT_OF(lacking)) ||
        (is(instruction, "add") && !has_word_at(instruction, 1, "process")) ||
        (is(instruction, "import") && !has_word_at(instruction, 1, "model")))
        fail_at(instruction->place, "write its outcome into the model, or give a card with --card",
                "this command can change |M|^2, and is not supported");
    if (*name != '!' && !is_among(instruction, known, COUNT_OF(known))) {
        const char *nearest = nearest_name(name, known, COUNT_OF(known));
        fail_at(instruction->place,
                nearest ? formatted("did you mean '%s'?", nearest) : "a comment starts with #",
                "unknown command '%.40s'", name);
    }
    for (int i = 1; i < instruction->words.count; i++)
        if (has_word_at(instruction, i, "--diagram_filter"))
            fail_at(instruction->place, "edit the output of 'taugen expand' to drop diagrams",
                    "a diagram filter is not supported");
}

static bool defines_processes(const Instruction *instruction) {
    return is(instruction, "generate") ||
           (is(instruction, "add") && has_word_at(instruction, 1, "process")) ||
           (is(instruction, "import") && has_word_at(instruction, 1, "model"));
}

/* Parts the commands up to the first `output` or `launch` from the answers to that launch. */
static void sort_script(Interpreter *interpreter, Script all) {
    int launches = 0;
    bool written = false;
    for (int i = 0; i < all.count && !is(&all.items[i], "quit") && !is(&all.items[i], "exit");
         i++) {
        const Instruction *instruction = &all.items[i];
        if (written && defines_processes(instruction))
            fail_at(instruction->place, "give each set of processes a file of its own",
                    "this starts a second output, and a file can have only one");
        if (is(instruction, "launch") && ++launches == 2)
            note_at(instruction->place,
                    "only the first launch can set parameters; this one is passed over");
        written |= is(instruction, "output") || launches;
        if (launches == 1) PUSH(interpreter->answers, *instruction);
        if (!launches) check_command(instruction);
        if (written) continue;
        if (is(instruction, "set")) take_model_setting(interpreter, instruction);
        if (is(instruction, "import")) interpreter->last_import = interpreter->script.count;
        PUSH(interpreter->script, *instruction);
    }
}

static const char *imported_name(const Instruction *import) {
    for (int i = 2; i < import->words.count; i++)
        if (*import->words.items[i] != '-') return import->words.items[i];
    fail_at(import->place, "write it as in 'import model sm'", "the model's name is missing");
}

static void settle_options(Interpreter *interpreter, const char *path) {
    ModelOptions *options = &interpreter->options;
    const char *slash = strrchr(path, '/');
    if (options->name) {
        slash = NULL;
    } else if (interpreter->last_import >= 0) {
        const Instruction *import = &interpreter->script.items[interpreter->last_import];
        options->name = imported_name(import);
        for (int i = 2; i < import->words.count; i++)
            options->own_names |=
                has_word_at(import, i, "-modelname") || has_word_at(import, i, "--modelname");
    }
    if (slash) options->folder = copy_string(path, (size_t)(slash - path) + (slash == path));
    if (!options->widths && (interpreter->complex_masses || interpreter->no_t_widths))
        options->widths = interpreter->complex_masses ? "complex" : "no-t-channel";
    if (interpreter->other_gauge && !(options->widths && strcmp(options->widths, "complex") == 0))
        fail_at(
            interpreter->other_gauge->place,
            "remove the line, or take the complex-mass scheme, in which the gauge does not show",
            "taugen works in unitary gauge, and with fixed widths another gives other values");
    apply_launch(interpreter->answers, options);
}

static void use_model(Interpreter *interpreter, const Model *model) {
    Commands *commands = &interpreter->commands;
    commands->vocabulary = vocabulary_of(model, commands->model ? &commands->vocabulary : NULL);
    commands->model = model;
    commands->lines.count = 0;
}

/* A model before the last matters only to the labels that outlive it. */
static void import_model(Interpreter *interpreter, int index) {
    ModelOptions earlier = {.name =
                                index < 0 ? NULL : imported_name(&interpreter->script.items[index]),
                            .folder = interpreter->options.folder};
    use_model(interpreter,
              load_model(index == interpreter->last_import ? &interpreter->options : &earlier));
}

static Particles without(Particles particles, Particles removed) {
    Particles kept = {0};
    for (int i = 0; i < particles.count; i++)
        if (!has_particle(removed, particles.items[i])) PUSH(kept, particles.items[i]);
    return kept;
}

static void run_define(Vocabulary *vocabulary, Tokens tokens) {
    static const char advice[] = "write it as in 'define l+ = e+ mu+ ta+'";
    Place place = place_ahead(&tokens, 1);
    const char *name = peek(&tokens, 1);
    if (!is_word(name)) fail_at(place, advice, "the label's name is missing");
    if (is_known(vocabulary, name) && !find_label(vocabulary, name))
        fail_at(place, "choose another name", "'%s' is a particle, so it cannot be a label",
                place_text(place));
    tokens.at = 2;
    accept(&tokens, "=");
    Alternatives members = read_alternatives(vocabulary, &tokens);
    if (members.count == 1 && accept(&tokens, "/")) do
            members.items[0] = without(members.items[0], read_members(vocabulary, &tokens));
        while (is_word(peek(&tokens, 0)));
    if (*peek(&tokens, 0))
        fail_at(place_ahead(&tokens, 0), advice, "'%s' does not belong here", peek(&tokens, 0));
    if (!members.items[0].count) fail_at(place, advice, "no particle is left in this label");
    define_label(vocabulary, place, name, members);
}

static void run_set(Interpreter *interpreter, const Instruction *set) {
    Commands *commands = &interpreter->commands;
    if (has_word_at(set, 1, "default_unset_couplings")) {
        char *end;
        long limit = strtol(value_of(set), &end, 10);
        if (*end || limit < 0) fail_at(set->place, NULL, "this setting is a whole number from 0");
        interpreter->unnamed = limit >= 99 ? UNLIMITED : (int)limit;
    }
    if (!has_word_at(set, 1, "ignore_six_quark_processes")) return;
    commands->six_quarks.count = 0;
    if (strcasecmp(value_of(set), "False") == 0) return;
    if (!commands->model) import_model(interpreter, -1);
    Tokens tokens = set->tokens;
    tokens.at = 2;
    commands->six_quarks = read_alternatives(&commands->vocabulary, &tokens).items[0];
}

static void limit_unnamed(ProcessLine *line, int limit) {
    line->selection.unnamed = limit;
    for (int i = 0; i < line->decays.count; i++) limit_unnamed(line->decays.items[i], limit);
}

static void run_process(Interpreter *interpreter, const Instruction *instruction) {
    Commands *commands = &interpreter->commands;
    Tokens tokens = instruction->tokens;
    tokens.at = is(instruction, "generate") ? 1 : 2;
    if (tokens.at == 1 && commands->lines.count)
        note_at(instruction->place,
                "this replaces the processes above it; 'add process' would keep them");
    if (tokens.at == 1) commands->lines.count = 0;
    if (commands->lines.count == MAX_LINES)
        fail_at(instruction->place, NULL, "too many processes: the limit is %d", MAX_LINES);
    ProcessLine *line = read_process_line(&commands->vocabulary, &tokens);
    if (commands->lines.count && line->incoming_count != commands->lines.items[0]->incoming_count)
        fail_at(line->place, "give the decays a file of their own",
                "collisions and decays cannot be in one library");
    if (line->number < 0) line->number = commands->lines.count + 1;
    if (line->incoming_count == 1) line->selection.lowest = false;
    limit_unnamed(line, interpreter->unnamed);
    PUSH(commands->lines, line);
}

static void run_script(Interpreter *interpreter) {
    for (int i = 0, imports = 0; i < interpreter->script.count; i++) {
        const Instruction *instruction = &interpreter->script.items[i];
        bool is_process = is(instruction, "generate") || is(instruction, "add");
        if (is(instruction, "import") && ++imports > MAX_IMPORTS)
            fail_at(instruction->place, NULL, "too many imports: the limit is %d", MAX_IMPORTS);
        if (is(instruction, "import")) import_model(interpreter, i);
        if (is(instruction, "set")) run_set(interpreter, instruction);
        if (!is_process && !is(instruction, "define")) continue;
        if (!interpreter->commands.model) import_model(interpreter, -1);
        if (is_process)
            run_process(interpreter, instruction);
        else
            run_define(&interpreter->commands.vocabulary, instruction->tokens);
    }
}

Commands commands_of_file(const Source *source, const ModelOptions *options) {
    Interpreter interpreter = {*options, .last_import = -1, .unnamed = UNLIMITED};
    sort_script(&interpreter, read_script(source));
    settle_options(&interpreter, source->name);
    run_script(&interpreter);
    Commands commands = interpreter.commands;
    if (!commands.lines.count)
        fail_at((Place){source, 0, 0},
                "add a line such as 'generate p p > t t~', after any 'import model'",
                "the file generates no process");
    for (int i = 0; i < commands.six_quarks.count; i++)
        commands.six_quarks.items[i] =
            particle_with_code(commands.model, commands.six_quarks.items[i]->pdg);
    const char *slash = strrchr(source->name, '/');
    commands.title = slash ? slash + 1 : source->name;
    commands.from_file = true;
    return commands;
}
