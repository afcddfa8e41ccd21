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

bool is_command_file(const Source *source) {
    const char *ending = strrchr(source->name, '.');
    if (ending && strcasecmp(ending, ".mg5") == 0) return true;
    if (!strstr(source->text, "generate")) return false;
    /* A description can have a name `generate`, but no arrow after it. */
    for (const char *line = plain_text(source); *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        size_t length = strlen("generate");
        if (strncmp(line, "generate", length) == 0 && strspn(line + length, BLANKS) &&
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

Script read_script(const Source *source) {
    char *plain = (char *)plain_text(source);
    Script script = {0};
    for (size_t at = strspn(plain, " \t\n"); plain[at]; at += strspn(plain + at, " \t\n")) {
        Instruction instruction = read_instruction((Place){source, (int)at, 0}, plain);
        PUSH(script, instruction);
        at += (size_t)instruction.place.length;
    }
    return script;
}

bool has_word_at(const Instruction *instruction, int index, const char *word) {
    return index < instruction->words.count &&
           strcasecmp(instruction->words.items[index], word) == 0;
}
