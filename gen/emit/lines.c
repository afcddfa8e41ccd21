#include "emit/lines.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_STEM = 32, NAMES_PER_LINE = 6 };

/* The length of the longest start that fits and ends at a space, best before a sign. */
static int break_point(const char *line, int room) {
    int space = 0, sign = 0;
    char quote = 0;
    for (int i = 1; line[i - 1] && line[i] && (i <= room || !space); i++) {
        if (line[i - 1] == quote)
            quote = 0;
        else if (!quote && (line[i - 1] == '"' || line[i - 1] == '\''))
            quote = line[i - 1];
        if (line[i] != ' ' || quote) continue;
        space = i;
        if ((line[i + 1] == '+' || line[i + 1] == '-') && line[i + 2] == ' ') sign = i;
    }
    return sign > room / 2 ? sign : space;
}

/* All lines but the first start at `later`. */
static void wrap(Text *text, int margin, int later, int width, const char *line,
                 const char *continuation) {
    size_t left = strlen(line);
    for (;; margin = later) {
        int room = width - margin;
        int length = left <= (size_t)room ? 0 : break_point(line, room - (int)strlen(continuation));
        if (!length) {
            putf(text, "%*s%s\n", margin, "", line);
            return;
        }
        putf(text, "%*s%.*s%s\n", margin, "", length, line, continuation);
        line += length + 1;
        left -= (size_t)length + 1;
    }
}

void put_wrapped(Text *text, int indent, const char *line, const char *continuation) {
    wrap(text, indent, indent + 4, LINE_WIDTH, line, continuation);
}

/* The length up to the first sign, or comma outside brackets, that follows enough operands. */
static size_t counted_length(const char *line) {
    int operands = 1, depth = 0;
    for (size_t i = 1; line[i]; i++) {
        depth += (line[i] == '(') - (line[i] == ')');
        if (line[i] != ' ' || !line[i + 1]) continue;
        bool sign = strchr("+-", line[i + 1]) && line[i + 2] == ' ';
        bool comma = line[i - 1] == ',' && !depth;
        if ((sign || comma) && operands >= NAMES_PER_LINE) return i;
        operands += sign || comma || (strchr("*/", line[i + 1]) && line[i + 2] == ' ');
    }
    return strlen(line);
}

void put_by_count(Text *text, const char *line, const char *continuation, int width) {
    for (int margin = 0; *line; margin = 4) {
        size_t length = counted_length(line);
        const char *piece =
            formatted("%.*s%s", (int)length, line, line[length] ? continuation : "");
        wrap(text, margin, 4, width, piece, continuation);
        line += length + (line[length] == ' ');
    }
}

const char *printable(const char *words) {
    char *safe = copy_string(words, strlen(words));
    for (char *at = safe; *at; at++)
        if (*at < ' ' || *at > '~' || strchr("\\\"'", *at)) *at = '?';
    return safe;
}

void put_comment(Text *text, const Target *target, int indent, const char *words) {
    char *safe = (char *)printable(words);
    for (char *at = safe; *at; at++) {
        bool delimiter = (at[0] == '*' && at[1] == '/') || (at[0] == '/' && at[1] == '*');
        if (delimiter || (at[0] == '?' && at[1] == '?')) at[1] = '_';
    }
    int room =
        LINE_WIDTH - indent - (int)(strlen(target->comment_start) + strlen(target->comment_end));
    while (*safe) {
        int length = (int)strnlen(safe, (size_t)room + 1);
        if (length > room) length = break_point(safe, room);
        if (!length || length > room) length = room;
        putf(text, "%*s%s%.*s%s\n", indent, "", target->comment_start, length, safe,
             target->comment_end);
        safe += length + (safe[length] == ' ');
    }
}

const char *joined(const char *const *items, int count) {
    Text text = {0};
    for (int i = 0; i < count; i++) {
        put(&text, i ? ", " : "");
        put(&text, items[i]);
    }
    return text_string(&text);
}

const char *identifier_for(Map *taken, const char *wanted, bool numbered) {
    char stem[LONGEST_STEM + 2] = {0};
    size_t length = 0;
    if (!isalpha((unsigned char)*wanted)) stem[length++] = 'v';
    for (; *wanted && length < LONGEST_STEM; wanted++)
        stem[length++] =
            isalnum((unsigned char)*wanted) ? (char)tolower((unsigned char)*wanted) : '_';
    const char *name = copy_string(stem, length);
    /* The stem's count is filed under a key that is no identifier. */
    stem[length] = '#';
    Slot *count = map_slot(taken, stem, length + 1);
    while (numbered || map_find(taken, name, strlen(name))) {
        name = formatted("%.*s_%d", (int)length, stem, (int)++count->number);
        numbered = false;
    }
    map_slot(taken, name, strlen(name));
    return name;
}
