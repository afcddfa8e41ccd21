#include "process/launch.h"

#include "decode.h"

#include <string.h>
#include <strings.h>

const Model *load_plain_model(const ModelOptions *options) {
    ModelOptions plain = *options;
    plain.card = NULL;
    plain.sets = plain.freezes = (Words){0};
    return load_model(&plain);
}

/* MadGraph's names of the Standard Model's inputs, where they are not ours. */
static const char *entry_named(const char *name) {
    static const char *const entries[][2] = {
        {"aEWM1", "SMINPUTS 1"},    {"aS", "SMINPUTS 3"},     {"MM", "MASS 13"},
        {"ymm", "YUKAWA 13"},       {"ymtau", "YUKAWA 15"},   {"WTau", "DECAY 15"},
        {"lamWS", "WOLFENSTEIN 1"}, {"AWS", "WOLFENSTEIN 2"}, {"rhoWS", "WOLFENSTEIN 3"},
        {"etaWS", "WOLFENSTEIN 4"},
    };
    for (int i = 0; i < COUNT_OF(entries); i++)
        if (strcasecmp(entries[i][0], name) == 0) return entries[i][1];
    return name;
}

/* "MT", "mass 6" or "width t" after `set`, as a name or a card's entry. */
static const char *target_of(const Model *model, const char *const *words, int count) {
    if (count == 1) return strncasecmp(*words, "mdl_", 4) == 0 ? *words + 4 : *words;
    Text entry = {0};
    put(&entry, strcasecmp(*words, "width") == 0 ? "DECAY" : *words);
    for (int i = 1; i < count; i++) {
        const Particle *particle = find_particle(model, words[i]);
        putf(&entry, " %s",
             particle ? formatted("%d", particle->second ? -particle->pdg : particle->pdg)
                      : words[i]);
    }
    return text_string(&entry);
}

static const Param *parameter_for(const Model *model, const char *target) {
    const Description *description = model->scope->description;
    for (int by_name = 1; by_name >= 0; by_name--)
        for (int i = 0; i < description->params.count; i++) {
            const Param *param = description->params.items[i];
            if (by_name ? strcasecmp(param->name, target) == 0
                        : param->card && strcasecmp(param->card, entry_named(target)) == 0)
                return param;
        }
    return NULL;
}

static bool is_set(Words sets, const char *name) {
    for (int i = 0; i < sets.count; i++)
        if (strncmp(sets.items[i], name, strlen(name)) == 0 && sets.items[i][strlen(name)] == '=')
            return true;
    return false;
}

static bool is_about_parameters(const Instruction *answer) {
    static const char *const words[] = {"param_card", "mass", "decay", "width"};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (has_word_at(answer, 1, words[i])) return true;
    return false;
}

/* "NAME=VALUE" for an answer that sets an input, and otherwise NULL. */
static const char *setting_of(const Model *model, const Instruction *answer, Words given) {
    Words words = {0};
    for (int i = 1 + has_word_at(answer, 1, "param_card"); i < answer->words.count; i++)
        if (strcmp(answer->words.items[i], "=") != 0) PUSH(words, answer->words.items[i]);
    int count = 1;
    while (count < words.count - 1 && strncasecmp(words.items[count], "scan", 4) != 0) count++;
    if (count >= words.count) return NULL;
    const Param *param = parameter_for(model, target_of(model, words.items, count));
    const char *value = words.items[count];
    if (param && is_set(given, param->name)) return NULL;
    if (!param || param->formula) {
        if (param || is_about_parameters(answer))
            note_at(answer->place, "this is no input of the model, so it is passed over");
        return NULL;
    }
    double number;
    if (!taugen_decode_number(value, strlen(value), &number))
        fail_at(answer->place,
                formatted("write the number here, or give --set %s=VALUE", param->name),
                "taugen does not compute widths or run scans");
    return formatted("%s=%s", param->name, value);
}

static bool names_card(const Instruction *answer) {
    const char *path = answer->words.items[0], *slash = strrchr(path, '/');
    return answer->words.count == 1 && strstr(slash ? slash : path, "param") && strchr(path, '.');
}

void apply_launch(Script answers, ModelOptions *options) {
    if (options->card) return;
    const Model *model = NULL;
    Words given = options->sets, sets = {0};
    for (int i = 0; i < answers.count; i++) {
        const Instruction *answer = &answers.items[i];
        const char *first = answer->words.items[0];
        if (has_word_at(answer, 0, "compute_widths"))
            fail_at(answer->place, "give the widths with --card", "taugen does not compute widths");
        if (names_card(answer)) {
            options->card = *first == '/' || !options->folder
                                ? first
                                : formatted("%s/%s", options->folder, first);
            sets.count = 0;
            note_at(answer->place, "the inputs are taken from this card");
        }
        if (!has_word_at(answer, 0, "set")) continue;
        if (!model) model = load_plain_model(options);
        const char *setting = setting_of(model, answer, given);
        if (setting) PUSH(sets, setting);
    }
    Text taken = {0};
    options->sets = (Words){0};
    for (int i = sets.count - 1; i >= 0; i--) {
        if (is_set(options->sets, copy_string(sets.items[i], strcspn(sets.items[i], "="))))
            continue;
        PUSH(options->sets, sets.items[i]);
        putf(&taken, " %s", sets.items[i]);
    }
    if (taken.length) note("the lines after `launch` set%s", taken.bytes);
    for (int i = 0; i < given.count; i++) PUSH(options->sets, given.items[i]);
}
