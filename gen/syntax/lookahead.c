#include "syntax/lookahead.h"

#include <ctype.h>
#include <string.h>

static const char *past_blanks(const char *text) {
    while (isspace((unsigned char)*text) || *text == '#')
        text += *text == '#' ? strcspn(text, "\n") : 1;
    return text;
}

static const char *past_word(const char *text) {
    if (*text == '"') {
        text += 1 + strcspn(text + 1, "\"\n");
        return text + (*text == '"');
    }
    while (isalnum((unsigned char)*text) || *text == '_') text++;
    return text;
}

static const char *rest_of(const ParseState *state) {
    return past_blanks(state->source->text + state->offset);
}

bool equals_follows(const ParseState *state) {
    return *rest_of(state) == '=';
}

static const char *past_names(const char *text) {
    do {
        text = past_blanks(past_word(past_blanks(text + 1)));
    } while (*text == ',');
    return *text == ')' ? past_blanks(text + 1) : "";
}

bool definition_follows(const ParseState *state) {
    const char *word = rest_of(state), *end = past_word(word), *rest = past_blanks(end);
    if (*rest == '(') rest = past_names(rest);
    if (end == word || *rest != '=') return false;
    /* These two start a statement of their own before =. */
    const char *name = copy_string(word, (size_t)(end - word));
    bool opens = strcmp(name, "widths") == 0 || strcmp(name, "square") == 0;
    return !is_keyword(name, state->dialect) && !(opens && state->dialect == DIALECT_DESCRIPTION);
}
