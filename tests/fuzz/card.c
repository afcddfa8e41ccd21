#include "harness.h"

#include "base/text.h"
#include "input/card.h"
#include "input/source.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char description[] = "param mt = 173 card MASS 6\n"
                                  "param wt = 1.5 card DECAY 6\n"
                                  "param mix = 1 card NMIX 1 2\n"
                                  "let mw = sqrt(mt * mix) card MASS 24\n"
                                  "coupling cubic = sss mw * wt\n"
                                  "in a scalar mass mt\n"
                                  "out b scalar\n"
                                  "out c scalar\n"
                                  "amplitude = cubic(a, b, c)\n";

/* The reader takes a path, so the bytes go through a file that has no name of its own. */
static const char *path_holding(const char *bytes, size_t size) {
    static FILE *file;
    if (!file) file = tmpfile();
    if (!file || ftruncate(fileno(file), 0) != 0 ||
        pwrite(fileno(file), bytes, size, 0) != (ssize_t)size)
        abort();
    return formatted("/dev/fd/%d", fileno(file));
}

void fuzz(char *bytes, size_t size) {
    Description *process =
        describe_own(decode_source("fuzz.tau", description, sizeof description - 1));
    PUSH(process->zero_entries, "MASS 4");
    apply_card(process, path_holding(bytes, size));
}
