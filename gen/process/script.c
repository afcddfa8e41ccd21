#include "process/script.h"

#include <string.h>
#include <strings.h>

static const char BLANKS[] = " \t";

/* The text with blanks for comments and for the ends of continued lines, and with a line for each
   command. */
static const char *plain_text(const Source *source) {
    char *plain = copy_string(source->text, source->length);
    for (char *at = plain; *at; at++) {
        size_t gap = *at == '\\' ? 1 + strspn(at + 1, BLANKS) : 0;
        if (*at == '#')
            memset(at, ' ', strcspn(at, "\n"));
        else if (*at == ';')
            *at = '\n';
        else if (gap && at[gap] == '\n')
            memset(at, ' ', gap + 1);
    }
    return plain;
}

/* What follows the word and its blanks, or NULL if the text does not start so. */
static const char *after_word(const char *text, const char *word) {
    size_t length = strlen(word);
    if (strncmp(text, word, length) != 0 || !strspn(text + length, BLANKS)) return NULL;
    return text + length + strspn(text + length, BLANKS);
}

bool is_command_file(const Source *source) {
    const char *ending = strrchr(source->name, '.');
    if (ending && strcasecmp(ending, ".mg5") == 0) return true;
    if (!strstr(source->text, "generate") && !strstr(source->text, "process")) return false;
    /* A description can have such names, but no arrow after them. */
    for (const char *line = plain_text(source); *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        const char *added = after_word(line, "add");
        if ((after_word(line, "generate") || (added && after_word(added, "process"))) &&
            line[strcspn(line, ">\n")] == '>' && line[strcspn(line, "<>")] == '>')
            return true;
    }
    return false;
}

/* Options such as --optimize stay among the words, and are no tokens. */
static Instruction read_instruction(Place place, char *plain) {
    Instruction instruction = {.place = place};
    for (char *at = plain + place.offset; *at && *at != '\n'; at += strspn(at, BLANKS)) {
        size_t length = strcspn(at, " \t\n");
        PUSH(instruction.words, copy_string(at, length));
        instruction.place.length = (int)(at + length - plain) - place.offset;
        if (strncmp(at, "--", 2) == 0) memset(at, ' ', length);
        at += length;
    }
    instruction.tokens = split_tokens(instruction.place, plain);
    return instruction;
}

/* `import NAME` is short for `import model NAME`. */
static void complete_import(Instruction *instruction) {
    Words *words = &instruction->words;
    if (!has_word_at(instruction, 0, "import") || words->count < 2 ||
        has_word_at(instruction, 1, "model") || (words->count > 2 && *words->items[2] != '-'))
        return;
    PUSH(*words, words->items[1]);
    for (int i = words->count - 1; i > 1; i--) words->items[i] = words->items[i - 1];
    words->items[1] = "model";
}

Script read_script(const Source *source) {
    char *plain = (char *)plain_text(source);
    Script script = {0};
    for (size_t at = strspn(plain, " \t\n"); plain[at]; at += strspn(plain + at, " \t\n")) {
        Instruction instruction = read_instruction((Place){source, (int)at, 0}, plain);
        complete_import(&instruction);
        PUSH(script, instruction);
        at += (size_t)instruction.place.length;
    }
    return script;
}

bool has_word_at(const Instruction *instruction, int index, const char *word) {
    return index < instruction->words.count &&
           strcasecmp(instruction->words.items[index], word) == 0;
}
