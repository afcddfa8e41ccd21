#include "emit/lines.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_STEM = 32 };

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

void put_wrapped(Text *text, int indent, const char *line, const char *continuation) {
    size_t left = strlen(line);
    for (int margin = indent;; margin = indent + 4) {
        int room = LINE_WIDTH - margin;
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
