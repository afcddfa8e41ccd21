/* Writes the files a and b, and meets trouble while the second is going to disk: the signal
   whose number is the argument, or a full disk for 0. This fsync replaces the C library's. */
#include "output/output.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>

static int trouble;

int fsync(int descriptor);

int fsync(int descriptor) {
    static int calls;
    if (descriptor >= 0 && ++calls < 2) return 0;
    if (trouble) return raise(trouble);
    errno = ENOSPC;
    return -1;
}

int main(int count, char **arguments) {
    if (count != 2) return 2;
    trouble = (int)strtol(arguments[1], NULL, 10);
    if (trouble) signal(trouble, SIG_DFL);
    write_files((OutputFile[]){{"a", "new"}, {"b", "new"}}, 2);
    return 0;
}
