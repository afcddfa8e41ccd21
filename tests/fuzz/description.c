#include "harness.h"

#include "describe/describe.h"
#include "input/source.h"

void fuzz(char *bytes, size_t size) {
    parameter_values(describe(decode_source("fuzz.tau", bytes, size)));
}
