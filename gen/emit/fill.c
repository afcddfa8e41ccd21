#include "emit/fill.h"

#include "base/template.h"
#include "emit/lines.h"

#include <assert.h>
#include <string.h>

static const char MARKER[] = "@@ ";
enum { ROOM_TO_CLOSE = 128 }; /* bytes, for the lines of a fragment that follow a long value */

static Text *variable_at(Filler *filler, const char *key, size_t length) {
    Slot *slot = map_slot(&filler->variables, key, length);
    if (!slot->pointer) slot->pointer = NEW(Text);
    return slot->pointer;
}

Text *variable(Filler *filler, const char *key) {
    return variable_at(filler, key, strlen(key));
}

void set(Filler *filler, const char *key, const char *value) {
    *variable(filler, key) = (Text){(char *)value, strlen(value), 0};
}

void set_number(Filler *filler, const char *key, long value) {
    set(filler, key, formatted("%ld", value));
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

static void put_indented(Text *text, const char *spaces, size_t indent, const char *lines) {
    size_t length = strlen(lines);
    for (const char *line = lines; indent && *line; line = next_line(line)) length += indent;
    make_room(text, length + ROOM_TO_CLOSE);
    for (const char *next = NULL; *lines; lines = next) {
        next = next_line(lines);
        if (*lines != '\n') put_bytes(text, spaces, indent);
        put_bytes(text, lines, (size_t)(next - lines));
    }
}

static void put_line(Filler *filler, Text *text, const char *line) {
    size_t indent = strspn(line, " ");
    const char *at = line + indent, *end = line + strcspn(line, "\n");
    Text filled = {0};
    while (at < end) {
        size_t plain = strcspn(at, "@\n");
        put_bytes(&filled, at, plain);
        at += plain;
        if (at == end) break;
        size_t length = strcspn(at + 1, "@");
        const char *value = text_string(variable_at(filler, at + 1, length));
        if (at == line + indent && at + length + 2 == end) {
            put_indented(text, line, indent, value);
            return;
        }
        put_bytes(&filled, value, strcspn(value, "\n"));
        at += length + 2;
    }
    const char *result = text_string(&filled), *comment = filler->target->comment_start;
    if (result[0] == comment[0] || result[0] == '#' || filler->unwrapped)
        putf(text, "%*s%s\n", (int)indent, "", result);
    else
        put_wrapped(text, (int)indent, result, filler->target->continuation);
}

/* Fills the fragment whose marker is at `line`. */
static const char *fragment_at(Filler *filler, const char *line) {
    Text text = {0};
    for (line = next_line(line); *line && strncmp(line, MARKER, strlen(MARKER)) != 0;
         line = next_line(line))
        put_line(filler, &text, line);
    return text_string(&text);
}

static const char *template_of(const Filler *filler, const char *file) {
    const char *text = template_text(formatted("%s/%s.in", filler->target->folder, file));
    assert(text);
    return text;
}

const char *fill(Filler *filler, const char *file, const char *fragment) {
    const char *line = strstr(template_of(filler, file), formatted("%s%s\n", MARKER, fragment));
    return line ? fragment_at(filler, line) : "";
}

const char *first_line(const char *text) {
    return copy_string(text, strcspn(text, "\n"));
}

void fill_all(Filler *filler, const char *file) {
    for (const char *line = template_of(filler, file); (line = strstr(line, MARKER)); line++) {
        const char *key = line + strlen(MARKER), *text = fragment_at(filler, line);
        put(variable_at(filler, key, strcspn(key, "\n")), text);
    }
}
