#include "cli/record.h"

#include <ctype.h>
#include <string.h>

/* Of a path, only the last part: so the code is the same wherever it is made. */
static void put_word(Text *text, const char *word, bool is_path) {
    size_t length = strlen(word);
    while (is_path && length > 1 && word[length - 1] == '/') length--;
    for (size_t at = length; is_path && at > 0; at--) {
        if (word[at - 1] != '/') continue;
        word += at;
        length -= at;
        break;
    }
    word = copy_string(word, length);
    bool is_plain = true;
    for (const char *at = word; *at; at++)
        is_plain &= isalnum((unsigned char)*at) || strchr("_.,=+-", *at);
    put(text, is_plain ? " " : " '");
    for (const char *at = word; *at; at++) put(text, *at == '\'' ? "'\\''" : formatted("%c", *at));
    put(text, is_plain ? "" : "'");
}

const char *command_line(const Arguments *words, const char *file) {
    Text text = {0};
    put(&text, "taugen emit");
    put(&text, file ? "" : " -p");
    put_word(&text, file ? file : words->given[OPTION_PROCESS], file != NULL);
    for (Option option = 0; option < OPTION_TOTAL; option++) {
        const OptionRow *row = &option_table[option];
        if (!words->given[option] || option == OPTION_PROCESS || option == OPTION_FOLDER ||
            option == OPTION_DIFF || option == OPTION_JOBS)
            continue;
        Words values = words->every[option];
        if (row->use == ONCE) PUSH(values, words->given[option]);
        for (int i = 0; i < values.count; i++) {
            putf(&text, " %s", row->name);
            if (row->value)
                put_word(&text, values.items[i], option == OPTION_MODEL || option == OPTION_CARD);
        }
    }
    return text_string(&text);
}
