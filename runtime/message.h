/* The runtime's messages about a file, on standard error. Not part of the installed interface. */
#ifndef TAUGEN_MESSAGE_H
#define TAUGEN_MESSAGE_H

/* "PATH:LINE: error: ...", without the line if that is 0. Returns 1, for callers to pass on. */
int taugen_complain(const char *path, long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* "PATH: error: cannot ACTION: " and what errno says. Returns 1. */
int taugen_complain_errno(const char *path, const char *action);

#endif
