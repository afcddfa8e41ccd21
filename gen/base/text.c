#include "base/text.h"

#include "base/arena.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void make_room(Text *text, size_t extra) {
    if (text->bytes && text->length + extra < text->capacity) return;
    text->capacity = 2 * text->length + extra + 16;
    char *bytes = allocate(text->capacity, 1);
    if (text->bytes) memcpy(bytes, text->bytes, text->length);
    text->bytes = bytes;
}

void put_bytes(Text *text, const char *bytes, size_t length) {
    make_room(text, length);
    if (length) memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void put(Text *text, const char *string) {
    put_bytes(text, string, strlen(string));
}

static void put_formatted(Text *text, const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    size_t length = (size_t)vsnprintf(small, sizeof small, format, arguments);
    if (length < sizeof small) {
        put_bytes(text, small, length);
    } else {
        make_room(text, length);
        vsnprintf(text->bytes + text->length, length + 1, format, again);
        text->length += length;
    }
    va_end(again);
}

void putf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_formatted(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

const char *formatted(const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    put_formatted(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

const char *number_text(double value) {
    if (fabs(value) < 1e15 && value == floor(value)) return formatted("%.0f", value);
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value) break;
    }
    return copy_string(digits, strlen(digits));
}

enum { LONGEST_COMPARED = 64 };

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* Edit distance in half steps: a change of case counts 1, any other slip 2. */
static int distance(const char *a, int rows, const char *b, int columns) {
    int cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (int i = 0; i <= rows; i++)
        for (int j = 0; j <= columns; j++) {
            if (!i || !j) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            unsigned char x = (unsigned char)a[i - 1], y = (unsigned char)b[j - 1];
            int change = (x != y) + (tolower(x) != tolower(y));
            int best = smaller(cost[i - 1][j], cost[i][j - 1]) + 2;
            best = smaller(best, cost[i - 1][j - 1] + change);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 2);
            cost[i][j] = best;
        }
    return cost[rows][columns];
}

const char *nearest_name(const char *name, const char *const *candidates, int count) {
    size_t length = strlen(name);
    if (length > LONGEST_COMPARED) return NULL;
    const char *nearest = NULL;
    int best = 3 + (int)length * 2 / 3;
    for (int i = 0; i < count; i++) {
        size_t other = strlen(candidates[i]);
        if (other > LONGEST_COMPARED) continue;
        int steps = distance(name, (int)length, candidates[i], (int)other);
        if (steps >= best) continue;
        best = steps;
        nearest = candidates[i];
    }
    return nearest;
}
