#include "markup.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_HELD = 64 << 20 };

static bool is_blank(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static bool append(taugen_markup *markup, const char *bytes, size_t length) {
    if (markup->length + length > MOST_HELD) {
        markup->problem = "an event, or the text between two tags, is larger than 64 MiB";
        return false;
    }
    if (markup->length + length >= markup->capacity) {
        size_t capacity = 2 * (markup->length + length) + 1;
        char *text = realloc(markup->text, capacity);
        if (!text) {
            markup->problem = "out of memory";
            return false;
        }
        markup->text = text;
        markup->capacity = capacity;
    }
    memcpy(markup->text + markup->length, bytes, length);
    markup->length += length;
    markup->text[markup->length] = '\0';
    return true;
}

void taugen_markup_start(taugen_markup *markup, const taugen_lines *lines) {
    *markup = (taugen_markup){.lines = *lines, .line_end = "\n"};
    markup->lines.longest = MOST_HELD;
    if (append(markup, "", 0) && lines->length && append(markup, lines->line, lines->length))
        append(markup, "\n", 1);
}

void taugen_markup_finish(taugen_markup *markup) {
    taugen_lines_finish(&markup->lines);
    free(markup->text);
}

static bool read_line(taugen_markup *markup) {
    taugen_lines *lines = &markup->lines;
    if (markup->problem) return false;
    if (!taugen_lines_next_verbatim(lines)) {
        markup->problem = lines->problem;
        return false;
    }
    if (lines->number == 1 && strchr(lines->line, '\r'))
        markup->line_end = strchr(lines->line, '\n') ? "\r\n" : "\r";
    return append(markup, lines->line, lines->length);
}

/* Moves past the next `wanted`, which holds no line end. */
static bool pass(taugen_markup *markup, const char *wanted) {
    const char *found = NULL;
    while (!(found = strstr(markup->text + markup->at, wanted))) {
        markup->at = markup->length;
        if (!read_line(markup)) return false;
    }
    markup->at = (size_t)(found - markup->text) + strlen(wanted);
    return true;
}

/* Moves to the > that ends a tag, or to a < which shows that this was none. */
static bool reach_tag_end(taugen_markup *markup) {
    char quote = 0;
    for (; markup->at < markup->length || read_line(markup); markup->at++) {
        char character = markup->text[markup->at];
        if (character == '<' || (character == '>' && !quote)) return true;
        if (character == quote)
            quote = 0;
        else if (!quote && (character == '"' || character == '\''))
            quote = character;
    }
    return false;
}

static bool is_letter(char character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

bool taugen_markup_next(taugen_markup *markup, taugen_tag *tag) {
    while (!markup->problem && pass(markup, "<")) {
        size_t start = markup->at;
        const char *name = markup->text + start;
        size_t slash = *name == '/', length = slash + strcspn(name + slash, " \t\r\n/<>");
        bool ended = true;
        if (strncmp(name, "!--", 3) == 0) {
            ended = pass(markup, "-->");
        } else if (strncmp(name, "![CDATA[", 8) == 0) {
            ended = pass(markup, "]]>");
        } else if (is_letter(name[slash])) {
            ended = reach_tag_end(markup);
            if (ended && markup->text[markup->at] == '>') {
                *tag = (taugen_tag){{start - 1, ++markup->at}, {start, start + length}};
                return true;
            }
        }
        if (!ended && !markup->problem) markup->problem = "it ends inside a tag or a comment";
    }
    return false;
}

void taugen_markup_forget(taugen_markup *markup, size_t offset) {
    markup->length -= offset;
    markup->at -= offset;
    memmove(markup->text, markup->text + offset, markup->length + 1);
}

static bool span_is(const taugen_markup *markup, taugen_span span, const char *text) {
    size_t length = strlen(text);
    return span.end - span.start == length && memcmp(markup->text + span.start, text, length) == 0;
}

bool taugen_tag_is(const taugen_markup *markup, taugen_tag tag, const char *name) {
    return span_is(markup, tag.name, name);
}

/* Takes the characters before the first of `stops` off `rest`. */
static taugen_span take_until(const taugen_markup *markup, taugen_span *rest, const char *stops) {
    size_t start = rest->start;
    while (rest->start < rest->end && !strchr(stops, markup->text[rest->start])) rest->start++;
    return (taugen_span){start, rest->start};
}

static void take_blanks(const taugen_markup *markup, taugen_span *rest) {
    while (rest->start < rest->end && is_blank(markup->text[rest->start])) rest->start++;
}

taugen_span taugen_tag_value(const taugen_markup *markup, taugen_tag tag, const char *name) {
    taugen_span rest = {tag.name.end, tag.whole.end - 1};
    while (rest.start < rest.end) {
        take_blanks(markup, &rest);
        taugen_span key = take_until(markup, &rest, "= \t\r\n");
        take_blanks(markup, &rest);
        if (markup->text[rest.start] != '=') continue;
        rest.start++;
        take_blanks(markup, &rest);
        char quote[] = {markup->text[rest.start], '\0'};
        bool quoted = *quote == '"' || *quote == '\'';
        rest.start += quoted;
        taugen_span value = take_until(markup, &rest, quoted ? quote : " \t\r\n");
        rest.start += quoted;
        if (span_is(markup, key, name)) return value;
    }
    return (taugen_span){0};
}

taugen_span taugen_markup_word(const taugen_markup *markup, taugen_span *rest) {
    take_blanks(markup, rest);
    size_t start = rest->start;
    while (rest->start < rest->end && !is_blank(markup->text[rest->start])) rest->start++;
    return (taugen_span){start, rest->start};
}

taugen_span taugen_markup_line(const taugen_markup *markup, taugen_span *rest) {
    size_t start = rest->start, end = start + strcspn(markup->text + start, "\r\n");
    rest->start = end < rest->end ? end + 1 : rest->end;
    return (taugen_span){start, end < rest->end ? end : rest->end};
}

long taugen_markup_line_number(const taugen_markup *markup, size_t offset) {
    long number = markup->lines.number;
    for (const char *at = markup->text + offset; at[0] && at[1]; at++)
        number -= at[0] == '\n' || (at[0] == '\r' && at[1] != '\n');
    return number;
}
