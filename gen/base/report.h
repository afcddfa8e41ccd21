/* Messages on standard error. A user's mistake fails; a broken invariant is an assert. */
#ifndef TAUGEN_BASE_REPORT_H
#define TAUGEN_BASE_REPORT_H

#include <setjmp.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

typedef struct {
    const char *name; /* as messages show it */
    const char *text; /* UTF-8, lines ending in \n, terminated by NUL */
    size_t length;
} Source;

/* A stretch of a source, in bytes. Without a source, a message names no place. */
typedef struct {
    const Source *source;
    int offset, length;
} Place;

/* "FILE:LINE:COLUMN: error: ...", then the source line with a caret. The run goes on. */
void error_at(Place place, const char *format, ...) PRINTF_LIKE(2, 3);
/* A line "hint: ..." under the last message. */
void hint(const char *format, ...) PRINTF_LIKE(1, 2);
void note_at(Place place, const char *format, ...) PRINTF_LIKE(2, 3);
void note(const char *format, ...) PRINTF_LIKE(1, 2);

/* Ends the run with status 1, after errors have been shown. */
_Noreturn void give_up(void);
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);
/* An error, its hint unless that is NULL, and the end of the run. */
_Noreturn void fail_at(Place place, const char *advice, const char *format, ...) PRINTF_LIKE(3, 4);

/* With a target, giving up jumps there and does not exit. For fuzzers. */
void catch_failures(jmp_buf *target);

/* A status line that the next one replaces. It shows only on a terminal, and only once the run
   has taken a second. */
void progress(const char *format, ...) PRINTF_LIKE(1, 2);
void progress_done(void);
/* For a worker process, whose parent has the terminal. */
void hide_progress(void);

#endif
