#include "harness.h"

#include "base/text.h"
#include "describe/describe.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool must_succeed;

Description *describe_own(const Source *source) {
    must_succeed = true;
    Description *description = describe(source);
    must_succeed = false;
    return description;
}

const char *path_holding(const char *bytes, size_t size) {
    static FILE *file;
    if (!file) file = tmpfile();
    if (!file || ftruncate(fileno(file), 0) != 0 ||
        pwrite(fileno(file), bytes, size, 0) != (ssize_t)size)
        abort();
    return formatted("/dev/fd/%d", fileno(file));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ArenaMark mark = arena_mark();
    jmp_buf refused;
    catch_failures(&refused);
    if (!setjmp(refused)) fuzz(copy_string((const char *)data, size), size);
    if (must_succeed) abort();
    catch_failures(NULL);
    arena_release(mark);
    return 0;
}
