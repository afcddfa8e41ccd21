#include "decode.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { END = -1, DROPPED = -2, REPLACEMENT = 0xFFFD, LONGEST_NUMBER = 400, HUGE_EXPONENT = 99999 };

#define NOT_TEXT "it holds a zero byte, so it is not a text file"

/* Stops at a line's end, so that a pipe is not waited on for more than is needed. */
size_t taugen_read_plain(taugen_lines *lines, unsigned char *bytes, size_t most) {
    size_t count = 0;
    int byte = 0;
    while (count < most && byte != '\n' && (byte = getc_unlocked(lines->file)) != EOF)
        bytes[count++] = (unsigned char)byte;
    if (byte == EOF && ferror(lines->file) && !lines->problem)
        lines->problem = errno == EISDIR ? "it is a folder" : "reading it failed";
    return count;
}

/* The byte `index` places ahead, or END. */
static int peek(taugen_lines *lines, size_t index) {
    while (lines->end - lines->at <= index) {
        lines->end -= lines->at;
        memmove(lines->ahead, lines->ahead + lines->at, lines->end);
        lines->at = 0;
        size_t room = sizeof lines->ahead - lines->end;
        size_t count = lines->read(lines, lines->ahead + lines->end, room);
        if (!count) return END;
        lines->end += count;
    }
    return lines->ahead[lines->at + index];
}

/* A byte-order mark tells the encoding. Without one, the zero bytes of the first characters do. */
void taugen_lines_find_encoding(taugen_lines *lines) {
    int a = peek(lines, 0), b = peek(lines, 1), c = peek(lines, 2), d = peek(lines, 3);
    bool little = (a == 0xFF && b == 0xFE) || (a > 0 && b == 0 && d == 0);
    bool big = (a == 0xFE && b == 0xFF) || (a == 0 && b > 0 && c == 0);
    lines->unit_bytes = little || big ? 2 : 1;
    if ((little && c == 0 && d == 0) || (a == 0 && b == 0 && d > 0)) lines->unit_bytes = 4;
    lines->big_endian = !little;
}

taugen_lines taugen_lines_start(FILE *file, size_t longest) {
    taugen_lines lines = {.file = file, .longest = longest, .read = taugen_read_plain};
    taugen_lines_find_encoding(&lines);
    return lines;
}

/* A byte that is not UTF-8 is taken as Latin-1, or as the dash that Windows keeps at 0x96. */
static long next_narrow(taugen_lines *lines) {
    static const long least[] = {0, 0x80, 0x800, 0x10000};
    int first = peek(lines, 0);
    if (first == END) return END;
    size_t extra = first >= 0xF8 ? 0 : (first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0);
    long code = first & (0x3F >> extra);
    for (size_t i = 1; i <= extra && code >= 0; i++) {
        int byte = peek(lines, i);
        code = byte >= 0x80 && byte < 0xC0 ? code << 6 | (byte & 0x3F) : END;
    }
    bool valid = extra && code >= least[extra];
    lines->at += valid ? 1 + extra : 1;
    if (valid) return code;
    return first == 0x96 ? '-' : first;
}

static long next_unit(taugen_lines *lines) {
    size_t size = lines->unit_bytes;
    if (peek(lines, size - 1) == END) {
        if (lines->at < lines->end && !lines->problem)
            lines->problem = "it ends inside a character";
        return END;
    }
    unsigned long unit = 0;
    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | lines->ahead[lines->at + (lines->big_endian ? i : size - 1 - i)];
    lines->at += size;
    return unit > 0x10FFFF ? REPLACEMENT : (long)unit;
}

/* What typesetting makes of plain characters. Characters beyond 16 bits mean nothing to any of
   our formats, so UTF-16's pairs are not joined. */
static long plain(long code) {
    static const struct {
        long first, last, plain;
    } forms[] = {
        {0x0B, 0x0C, ' '},         {0x1A, 0x1A, ' '},
        {0xA0, 0xA0, ' '},         {0x02DC, 0x02DC, '~'},
        {0x2000, 0x200A, ' '},     {0x200B, 0x200F, DROPPED},
        {0x2010, 0x2013, '-'},     {0x2028, 0x2029, '\n'},
        {0x202F, 0x202F, ' '},     {0x2060, 0x2060, DROPPED},
        {0x2212, 0x2212, '-'},     {0x2217, 0x2217, '*'},
        {0x223C, 0x223C, '~'},     {0x3000, 0x3000, ' '},
        {0xFEFF, 0xFEFF, DROPPED}, {0xD800, 0xDFFF, REPLACEMENT},
        {0xFF0D, 0xFF0D, '-'},     {0x110000, 0x1FFFFF, REPLACEMENT},
    };
    if (code >= ' ' && code < 0x80) return code;
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        if (code >= forms[i].first && code <= forms[i].last) return forms[i].plain;
    return code;
}

/* Makes room for one more character and the final NUL. */
static bool make_room(taugen_lines *lines) {
    if (lines->length > lines->longest) {
        lines->problem = "the line is too long";
        return false;
    }
    if (lines->length + 5 <= lines->capacity) return true;
    size_t capacity = 2 * lines->capacity + 128;
    char *line = realloc(lines->line, capacity);
    if (!line) {
        lines->problem = "out of memory";
        return false;
    }
    lines->line = line;
    lines->capacity = capacity;
    return true;
}

static void append(taugen_lines *lines, long code) {
    static const int lead[] = {0, 0xC0, 0xE0, 0xF0};
    int extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    lines->line[lines->length++] = (char)(lead[extra] | code >> 6 * extra);
    while (extra-- > 0) lines->line[lines->length++] = (char)(0x80 | (code >> 6 * extra & 0x3F));
}

/* Most bytes are printable ASCII, and need no decoding. */
static void append_plain_run(taugen_lines *lines) {
    size_t count = 0, most = lines->end - lines->at, room = lines->capacity - lines->length - 5;
    const unsigned char *from = lines->ahead + lines->at;
    if (most > room) most = room;
    while (count < most && from[count] >= ' ' && from[count] < 0x80) count++;
    memcpy(lines->line + lines->length, from, count);
    lines->length += count;
    lines->at += count;
    if (count) lines->after_return = false;
}

bool taugen_lines_next(taugen_lines *lines) {
    lines->length = 0;
    lines->number++;
    while (!lines->problem && make_room(lines)) {
        if (lines->unit_bytes == 1) append_plain_run(lines);
        long code = plain(lines->unit_bytes == 1 ? next_narrow(lines) : next_unit(lines));
        bool second_half = code == '\n' && lines->after_return;
        lines->after_return = code == '\r';
        if (second_half || code == DROPPED) continue;
        if (code == END || code == '\n' || code == '\r') {
            lines->line[lines->length] = '\0';
            return !lines->problem && (code != END || lines->length);
        }
        if (code == 0) lines->problem = NOT_TEXT;
        append(lines, code);
    }
    return false;
}

static bool next_wide_verbatim(taugen_lines *lines) {
    bool found = taugen_lines_next(lines);
    lines->number -= !found;
    if (found) memcpy(lines->line + lines->length++, "\n", 2);
    return found;
}

bool taugen_lines_next_verbatim(taugen_lines *lines) {
    if (lines->unit_bytes > 1) return next_wide_verbatim(lines);
    if (lines->after_return && peek(lines, 0) == '\n') lines->at++;
    lines->after_return = false;
    lines->length = 0;
    for (int byte = 0; byte != '\n' && peek(lines, 0) != END && make_room(lines);) {
        if (byte == '\r' && peek(lines, 0) != '\n') break;
        size_t room = lines->capacity - lines->length - 1, count = 0;
        if (room > lines->end - lines->at) room = lines->end - lines->at;
        const unsigned char *from = lines->ahead + lines->at;
        while (count + 1 < room && from[count] > '\r' && byte != '\r') count++;
        byte = from[count++];
        memcpy(lines->line + lines->length, from, count);
        lines->at += count;
        lines->length += count;
        lines->line[lines->length] = '\0';
        if (!byte) lines->problem = NOT_TEXT;
        if (lines->problem) break;
    }
    lines->number += lines->length > 0;
    return lines->length && !lines->problem;
}

void taugen_lines_finish(taugen_lines *lines) {
    if (lines->release) lines->release(lines);
    lines->release = NULL;
    free(lines->line);
    lines->line = NULL;
    lines->length = lines->capacity = 0;
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool read_exponent(const char *at, const char *end, int *exponent) {
    *exponent = 0;
    if (at == end) return true;
    if (!*at || !strchr("eEdDqQ", *at++)) return false;
    bool negative = at < end && *at == '-';
    if (at < end && (*at == '+' || *at == '-')) at++;
    if (at == end) return false;
    for (; at < end && is_digit(*at); at++)
        if (*exponent < HUGE_EXPONENT) *exponent = 10 * *exponent + (*at - '0');
    if (negative) *exponent = -*exponent;
    return at == end;
}

/* Up to 15 digits and a power of ten up to 22 are both exact, so their product is rounded once. */
static bool is_quick(const char *digits, int count, int exponent, double *value) {
    if (FLT_EVAL_METHOD != 0 || count > 16 || abs(exponent) > 22) return false;
    double whole = 0, power = 1;
    for (int i = 1; i < count; i++) whole = 10 * whole + (digits[i] - '0');
    for (int i = 0; i < abs(exponent); i++) power *= 10;
    *value = copysign(exponent < 0 ? whole / power : whole * power, *digits == '-' ? -1 : 1);
    return true;
}

/* strtod gets the digits without their point, the one character that a locale changes. */
bool taugen_decode_number(const char *word, size_t length, double *value) {
    char digits[LONGEST_NUMBER + 16];
    if (length == 0 || length > LONGEST_NUMBER) return false;
    const char *at = word, *end = word + length;
    int count = 0, decimals = 0, exponent = 0;
    digits[count++] = *at == '-' ? '-' : '+';
    if (*at == '-' || *at == '+') at++;
    while (at < end && is_digit(*at)) digits[count++] = *at++;
    if (at < end && *at == '.')
        for (at++; at < end && is_digit(*at); decimals++) digits[count++] = *at++;
    if (count == 1 || !read_exponent(at, end, &exponent)) return false;
    if (is_quick(digits, count, exponent - decimals, value)) return true;
    snprintf(digits + count, sizeof digits - (size_t)count, "e%d", exponent - decimals);
    *value = strtod(digits, NULL);
    return isfinite(*value);
}
