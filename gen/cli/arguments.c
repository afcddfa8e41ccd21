#include "cli/arguments.h"

#include "base/text.h"
#include "emit/lines.h"
#include "input/source.h"

#include <string.h>

static bool same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

int choose(const char *kind, const char *word, const char *const *choices, int count) {
    for (int i = 0; i < count; i++)
        if (same(word, choices[i])) return i;
    const char *nearest = nearest_name(word, choices, count);
    fail_at((Place){0},
            nearest ? formatted("did you mean '%s'?", nearest)
                    : formatted("the choices are %s", joined(choices, count)),
            "unknown %s '%s'", kind, word);
}

Words split_list(Option option, const char *list) {
    Words items = {0};
    for (const char *at = list;; at++) {
        at += strspn(at, " ");
        size_t span = strcspn(at, ","), length = span;
        while (length && at[length - 1] == ' ') length--;
        if (!length) fail("%s '%s' has an empty item", option_table[option].name, list);
        PUSH(items, copy_string(at, length));
        at += span;
        if (!*at) return items;
    }
}

/* The option of that name which the command takes, or else any of that name, or OPTION_TOTAL. */
static Option look_up(const char *name, Command command) {
    Option found = OPTION_TOTAL;
    for (Option option = 0; option < OPTION_TOTAL; option++) {
        if (!same(name, option_table[option].name)) continue;
        if (option_applies(option, command)) return option;
        found = option;
    }
    return found;
}

static _Noreturn void refuse_unknown(const char *name, Command command) {
    Words names = {0};
    for (Option option = 0; option < OPTION_TOTAL; option++)
        if (option_applies(option, command)) PUSH(names, option_table[option].name);
    PUSH(names, "--help");
    /* Without their dashes, short names are not all near each other. */
    Words bare = {0};
    for (int i = 0; i < names.count; i++) PUSH(bare, names.items[i] + strspn(names.items[i], "-"));
    const char *stem = name + strspn(name, "-");
    const char *nearest = strlen(stem) > 1 ? nearest_name(stem, bare.items, bare.count) : NULL;
    fail_at((Place){0},
            nearest ? formatted("did you mean '%s%s'?", nearest[1] ? "--" : "-", nearest)
                    : formatted("see taugen %s --help", command_table[command].name),
            "unknown option '%s'", name);
}

static _Noreturn void refuse_foreign(const char *name, Command command) {
    Words takers = {0};
    for (Command other = 0; other < COMMAND_TOTAL; other++)
        if (option_applies(look_up(name, other), other)) PUSH(takers, command_table[other].name);
    fail_at((Place){0}, formatted("it belongs to %s", joined(takers.items, takers.count)),
            "%s does not apply to %s", name, command_table[command].name);
}

/* A value may have been pasted from a paper, like a file's text. A path is taken as it is. */
static const char *plain_value(const OptionRow *row, const char *value) {
    if (same(row->value, "FILE") || same(row->value, "MODEL") || same(row->value, "DIR"))
        return value;
    const Source *plain = decode_source(row->name, value, strlen(value));
    return copy_string(plain->text, plain->length ? plain->length - 1 : 0);
}

static void record(Arguments *words, Option option, const char *value) {
    const char *earlier = words->given[option];
    if (option_table[option].use == REPEATS)
        PUSH(words->every[option], value);
    else if (earlier && !same(earlier, value))
        fail("%s is given twice: '%s' and '%s'", option_table[option].name, earlier, value);
    words->given[option] = value;
}

/* Returns how many words the option takes up. `next` is NULL at the end of the line. */
static int read_option(Arguments *words, const char *word, const char *next) {
    const char *equals = word[1] == '-' ? strchr(word, '=') : NULL;
    const char *name = equals ? copy_string(word, (size_t)(equals - word)) : word;
    Option option = look_up(name, words->command);
    if (option == OPTION_TOTAL) refuse_unknown(name, words->command);
    if (!option_applies(option, words->command)) refuse_foreign(name, words->command);
    const char *wanted = option_table[option].value;
    if (!wanted) {
        if (equals) fail("%s takes no value", name);
        record(words, option, "");
        return 1;
    }
    const char *value = equals ? equals + 1 : next;
    if (value) value = plain_value(&option_table[option], value);
    if (!value || !*value || (!equals && look_up(value, words->command) != OPTION_TOTAL))
        fail("%s needs a value: %s %s", name, name, wanted);
    record(words, option, value);
    return equals ? 1 : 2;
}

static bool is_option(const char *word) {
    return word[0] == '-' && word[1];
}

static Command read_command(const char *word) {
    const char *names[COMMAND_TOTAL];
    for (int i = 0; i < COMMAND_TOTAL; i++) names[i] = command_table[i].name;
    if (is_option(word))
        fail_at((Place){0}, "see taugen --help", "expected a command (%s) before '%s'",
                joined(names, COMMAND_TOTAL), word);
    return (Command)choose("command", word, names, COMMAND_TOTAL);
}

/* --help and --version win over any mistake in the options. */
static const char *answer(int count, char *const *arguments) {
    if (count > 1 && same(arguments[1], "help"))
        return count > 2 && !is_option(arguments[2]) ? command_help(read_command(arguments[2]))
                                                     : general_help();
    for (int i = 1; i < count && !same(arguments[i], "--"); i++) {
        if (same(arguments[i], "--version")) return "taugen " TAUGEN_VERSION "\n";
        if (same(arguments[i], "--help") || same(arguments[i], "-h"))
            return is_option(arguments[1]) ? general_help()
                                           : command_help(read_command(arguments[1]));
    }
    return NULL;
}

Arguments sort_words(int count, char *const *arguments) {
    Arguments words = {.answer = answer(count, arguments)};
    if (words.answer) return words;
    if (count < 2) fail_at((Place){0}, "see taugen --help", "no command given");
    words.command = read_command(arguments[1]);
    bool options_ended = false;
    for (int i = 2; i < count;) {
        const char *word = arguments[i];
        if (!options_ended && same(word, "--")) {
            options_ended = true;
            i++;
        } else if (!options_ended && is_option(word)) {
            i += read_option(&words, word, i + 1 < count ? arguments[i + 1] : NULL);
        } else {
            PUSH(words.operands, word);
            i++;
        }
    }
    return words;
}
