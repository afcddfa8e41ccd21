#include "base/report.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { CONTEXT_BYTES = 100 }; /* shown on either side of the caret in a long line */

static jmp_buf *failure_target;
static bool progress_shown, progress_hidden;

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

static void show_line(Place place, int line_start) {
    const char *text = place.source->text;
    int first = line_start, end = place.offset;
    if (place.offset - first > CONTEXT_BYTES) first = place.offset - CONTEXT_BYTES;
    while (first < place.offset && !starts_character(text[first])) first++;
    while ((size_t)end < place.source->length && text[end] != '\n' &&
           (end - place.offset < CONTEXT_BYTES || !starts_character(text[end])))
        end++;
    fputs("    ", stderr);
    for (int i = first; i < end; i++) fputc((unsigned char)text[i] < ' ' ? ' ' : text[i], stderr);
    fputs("\n    ", stderr);
    for (int i = first; i < place.offset; i++)
        if (starts_character(text[i])) fputc(' ', stderr);
    fputc('^', stderr);
    for (int i = place.offset + 1; i < place.offset + place.length && i < end; i++)
        if (starts_character(text[i])) fputc('~', stderr);
    fputc('\n', stderr);
}

static void show(Place place, const char *kind, const char *format, va_list arguments) {
    progress_done();
    int line = 1, column = 1, line_start = 0;
    for (int i = 0; place.source && i < place.offset; i++) {
        column += starts_character(place.source->text[i]);
        if (place.source->text[i] != '\n') continue;
        line++;
        column = 1;
        line_start = i + 1;
    }
    if (place.source)
        fprintf(stderr, "%s:%d:%d: %s: ", place.source->name, line, column, kind);
    else
        fprintf(stderr, "taugen: %s: ", kind);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    if (place.source) show_line(place, line_start);
}

#define SHOW(place, kind)                                                                          \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        show(place, kind, format, arguments);                                                      \
        va_end(arguments);                                                                         \
    } while (0)

void error_at(Place place, const char *format, ...) {
    SHOW(place, "error");
}

void note_at(Place place, const char *format, ...) {
    SHOW(place, "note");
}

void note(const char *format, ...) {
    SHOW((Place){0}, "note");
}

void fail(const char *format, ...) {
    SHOW((Place){0}, "error");
    give_up();
}

void fail_at(Place place, const char *advice, const char *format, ...) {
    SHOW(place, "error");
    if (advice) hint("%s", advice);
    give_up();
}

void hint(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("hint: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void give_up(void) {
    if (failure_target) longjmp(*failure_target, 1);
    exit(1);
}

void catch_failures(jmp_buf *target) {
    failure_target = target;
}

void progress(const char *format, ...) {
    static double next;
    struct timespec time;
    if (progress_hidden || clock_gettime(CLOCK_MONOTONIC, &time) != 0) return;
    double now = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    if (next == 0) next = now + 1;
    progress_hidden = now >= next && !isatty(STDERR_FILENO);
    if (now < next || progress_hidden) return;
    next = now + 0.1;
    va_list arguments;
    va_start(arguments, format);
    fputs("\r\033[K", stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    progress_shown = true;
}

void progress_done(void) {
    if (progress_shown) fputs("\r\033[K", stderr);
    progress_shown = false;
}

void hide_progress(void) {
    progress_hidden = true;
}
