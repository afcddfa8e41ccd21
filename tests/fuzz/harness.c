#include "harness.h"

#include "describe/describe.h"

#include <stdlib.h>

static bool must_succeed;

Description *describe_own(const Source *source) {
    must_succeed = true;
    Description *description = describe(source);
    must_succeed = false;
    return description;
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
