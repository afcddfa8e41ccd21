#include "emit/name.h"

#include "base/arena.h"
#include "base/text.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

/* Fortran allows 63 characters, and the entry points add their endings. */
enum { LONGEST_NAME = 40 };

void check_name(const char *name) {
    if (!isalpha((unsigned char)*name)) fail("--name '%s' must start with a letter", name);
    for (const char *at = name; *at; at++)
        if (!isalnum((unsigned char)*at) && *at != '_')
            fail_at((Place){0}, "give the folder with -o; the files get their endings themselves",
                    "--name '%s' may hold only letters, digits and underscores", name);
    if (strlen(name) > LONGEST_NAME)
        fail("--name '%s' is longer than %d characters", name, LONGEST_NAME);
}

/* Each run of other characters becomes one underscore. */
static const char *identifier(const char *raw) {
    Text name = {0};
    for (const char *at = raw; *at; at++) {
        if (!isalnum((unsigned char)*at)) continue;
        if (!name.length && isdigit((unsigned char)*at))
            put(&name, "amp_");
        else if (name.length && !isalnum((unsigned char)at[-1]))
            put(&name, "_");
        put_bytes(&name, at, 1);
    }
    if (!name.length) return "amp";
    size_t length = name.length < LONGEST_NAME ? name.length : LONGEST_NAME;
    return copy_string(name.bytes, length - (name.bytes[length - 1] == '_'));
}

const char *name_after_file(const char *path) {
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    const char *dot = strrchr(base, '.');
    return identifier(dot ? copy_string(base, (size_t)(dot - base)) : base);
}

static const char *spelling(char character) {
    switch (character) {
    case '+':
        return "p";
    case '-':
        return "m";
    case '~':
        return "x";
    case '>':
        return "_";
    case '/':
        return "_no_";
    default:
        return isalnum((unsigned char)character) ? formatted("%c", tolower(character)) : "";
    }
}

const char *name_after_process(const char *process) {
    Text raw = {0};
    for (const char *at = process; *at; at++) {
        bool starts_order = *at == ' ' && at[1 + strcspn(at + 1, " =")] == '=';
        put(&raw, starts_order ? "_" : spelling(*at));
    }
    return identifier(text_string(&raw));
}
