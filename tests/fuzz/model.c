#include "harness.h"

#include "input/source.h"
#include "library/library.h"

void fuzz(char *bytes, size_t size) {
    ModelOptions options = {.model = decode_source("fuzz.tau", bytes, size)};
    describe_own(expand_process("e+ e- > t t~ g", &options));
}
