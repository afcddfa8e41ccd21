#include "syntax/parse_state.h"

#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char ORDER_ADVICE[] = "a vertex ends with its order, as in 'order QED'";

bool has_word(Words words, const char *word) {
    for (int i = 0; i < words.count; i++)
        if (strcmp(words.items[i], word) == 0) return true;
    return false;
}

void count_error(ParseState *state) {
    if (++state->errors >= MAX_ERRORS) fail("too many errors");
}

static bool in_word(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static Place first_word_of_line(Place place) {
    const char *text = place.source->text;
    while (place.offset > 0 && text[place.offset - 1] != '\n') place.offset--;
    while (text[place.offset] == ' ' || text[place.offset] == '\t') place.offset++;
    for (place.length = 0; in_word(text[place.offset + place.length]);) place.length++;
    return place;
}

/* Layout is free, so a misspelt keyword reads as more of the statement before it, and the parser
   stumbles only at the = or the keyword a word or two later. */
static bool report_unknown_statement(const ParseState *state, Expected expected) {
    Place place = first_word_of_line(state->latest);
    const char *word = place_text(place), *token = place_text(state->latest);
    if (!isalpha((unsigned char)*word) || is_keyword(word, state->dialect)) return false;
    bool in_model = state->dialect == DIALECT_MODEL;
    if (has_word(keywords(in_model ? DIALECT_DESCRIPTION : DIALECT_MODEL, true), word)) {
        error_at(place, "'%s' belongs in a %s", word, in_model ? "description" : "model");
        hint(in_model ? "a model holds parameters, orders, particles and vertices"
                      : "use a model with --model FILE -p 'PROCESS'");
        return true;
    }
    bool is_first = place.offset == state->latest.offset;
    if (!expected.statement || !(is_first || *token == '=' || in_word(*token))) return false;
    Words starts = keywords(state->dialect, true);
    if (is_first)
        for (int i = 0; i < expected.words.count; i++) PUSH(starts, expected.words.items[i]);
    const char *nearest = nearest_name(word, starts.items, starts.count);
    const char *rest = state->source->text + place.offset + place.length;
    if (rest[strspn(rest, " \t")] == '=' && (is_first || state->previous.offset == place.offset)) {
        error_at(place, "the definition of '%s' has no keyword", word);
        hint("start it with one, as in 'let %s = ...'", word);
        return true;
    }
    if (!nearest) return false;
    error_at(place, "unknown keyword '%s'", word);
    hint("did you mean '%s'?", nearest);
    return true;
}

static const char *alternatives(Expected expected) {
    Text text = {0};
    int count = expected.words.count + expected.statement;
    for (int i = 0; i < count; i++) {
        const char *word = i < expected.words.count ? expected.words.items[i] : "a new statement";
        if (i > 0) put(&text, i == count - 1 ? " or " : ", ");
        putf(&text, strncmp(word, "a ", 2) == 0 ? "%s" : "'%s'", word);
    }
    return text_string(&text);
}

static void hint_at_cause(const ParseState *state, Expected expected, const char *token) {
    const char *before = place_text(state->previous), *text = state->source->text;
    const char *nearest = nearest_name(token, expected.words.items, expected.words.count);
    bool reserved = is_keyword(token, state->dialect);
    if (reserved && expected.name && !has_word(expected.words, "a number"))
        hint("'%s' is a keyword, so it cannot be a name", token);
    else if (!reserved && nearest && isalpha((unsigned char)*token) &&
             isalpha((unsigned char)*nearest) && !strchr(nearest, ' '))
        hint("did you mean '%s'?", nearest);
    else if (*token == ',' && isdigit((unsigned char)*before) &&
             isdigit((unsigned char)text[state->latest.offset + 1]))
        hint("write decimals with a point, not a comma");
    else if (strcmp(token, "line") == 0 && has_word(expected.words, "+"))
        hint("write + between diagrams");
    else if (*token == '[' && has_word(expected.words, "("))
        hint("only round brackets group a formula");
    else if (*token == '*' && *before == '*')
        hint("write a power as x^2");
    else if (*token == ')' && state->depth == 0 && expected.statement)
        hint("no bracket is open here");
    else if (*token && strchr("+-", *token) && has_word(expected.words, "fermion"))
        hint("a name holds only letters, digits and _; write ep for e+");
    else if (expected.statement) {
        Expected starts = {keywords(state->dialect, true), false, false};
        hint("a statement starts with %s", alternatives(starts));
    } else if (has_word(expected.words, "order"))
        hint("%s", ORDER_ADVICE);
    else if (*before)
        hint("the statement is not complete after '%s'", before);
}

void report_unexpected(ParseState *state, Expected expected) {
    const char *token = place_text(state->latest);
    bool ends_statement = !*token || has_word(keywords(state->dialect, true), token);
    if (ends_statement && state->depth > 0 && has_word(expected.words, ")")) {
        error_at(state->opened[state->depth - 1], "this bracket is never closed");
        hint("add ')' before %s", *token ? formatted("the next '%s'", token) : "the end");
    } else if (!*token) {
        error_at(state->previous, "the file ends where %s should follow", alternatives(expected));
        hint("%s", has_word(expected.words, "order") ? ORDER_ADVICE : "it may have been cut short");
    } else if (!report_unknown_statement(state, expected)) {
        error_at(state->latest, "expected %s, not '%s'", alternatives(expected), token);
        hint_at_cause(state, expected, token);
    }
    count_error(state);
}

static const char *advice_on_character(unsigned char c) {
    if (c < ' ' || c == 0x7F) return "remove it; text copied from a terminal can hold such codes";
    if (c == '"') return "a name in quotes is not empty, and ends on the same line";
    if (c == ';') return "a statement needs no ; at its end";
    if (c == '!' || c == '%') return "a comment starts with #";
    if (c == '&' || c == '\\') return "a statement runs on over lines with no mark";
    if (strchr("{}", c)) return "only round brackets group a formula";
    return "a name holds only the letters a to z and A to Z, digits and _";
}

void report_stray_character(ParseState *state) {
    unsigned char first = (unsigned char)state->source->text[state->latest.offset];
    if (first < ' ' || first == 0x7F)
        error_at(state->latest, "stray control character (code %d)", first);
    else
        error_at(state->latest, "stray character '%s'", place_text(state->latest));
    hint("%s", advice_on_character(first));
    count_error(state);
}

bool read_number(ParseState *state, double *value) {
    Place place = state->latest;
    char *digits = copy_string(place.source->text + place.offset, (size_t)place.length);
    char *exponent = strpbrk(digits, "dD");
    if (exponent) *exponent = 'e';
    errno = 0;
    *value = strtod(digits, NULL);
    if (errno != ERANGE) return true;
    error_at(place, "the number %s is out of range", place_text(place));
    hint("numbers lie between about 1e-308 and 1e308");
    count_error(state);
    return false;
}
