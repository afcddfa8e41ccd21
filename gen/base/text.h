/* Strings built in the arena. */
#ifndef TAUGEN_BASE_TEXT_H
#define TAUGEN_BASE_TEXT_H

#include "base/arena.h"
#include "base/report.h"

#include <stddef.h>

typedef LIST(const char *) Words;

/* All zeros is the empty text. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

/* Grows the text's memory at once, for much that is to come in small pieces. */
void make_room(Text *text, size_t extra);
void put_bytes(Text *text, const char *bytes, size_t length);
void put(Text *text, const char *string);
void putf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
const char *text_string(const Text *text);

const char *formatted(const char *format, ...) PRINTF_LIKE(1, 2);
/* The shortest decimal that reads back as the same double. */
const char *number_text(double value);
/* The candidate that `name` is a likely misspelling of, or NULL. */
const char *nearest_name(const char *name, const char *const *candidates, int count);

#endif
