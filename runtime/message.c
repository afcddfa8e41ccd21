#include "message.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The lock keeps other threads' messages apart. */
int taugen_complain(const char *path, long line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    flockfile(stderr);
    if (line)
        fprintf(stderr, "%s:%ld: error: ", path, line);
    else
        fprintf(stderr, "%s: error: ", path);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    funlockfile(stderr);
    va_end(arguments);
    return 1;
}

int taugen_complain_errno(const char *path, const char *action) {
    char reason[128] = "";
    strerror_r(errno, reason, sizeof reason);
    return taugen_complain(path, 0, "cannot %s: %s", action, reason);
}
