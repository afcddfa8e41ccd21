#include "harness.h"

#include "input/card.h"
#include "input/source.h"

static const char description[] = "param mt = 173 card MASS 6\n"
                                  "param wt = 1.5 card DECAY 6\n"
                                  "param mix = 1 card NMIX 1 2\n"
                                  "let mw = sqrt(mt * mix) card MASS 24\n"
                                  "coupling cubic = sss mw * wt\n"
                                  "in a scalar mass mt\n"
                                  "out b scalar\n"
                                  "out c scalar\n"
                                  "amplitude = cubic(a, b, c)\n";

void fuzz(char *bytes, size_t size) {
    Description *process =
        describe_own(decode_source("fuzz.tau", description, sizeof description - 1));
    PUSH(process->zero_entries, "MASS 4");
    apply_card(process, path_holding(bytes, size));
}
