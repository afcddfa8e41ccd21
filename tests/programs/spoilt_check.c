/* spoilt_check FILE ERROR: `taugen check` on a planner whose first result has this relative error.
   Link with -Wl,--wrap=machine_run. */
#include "check/check.h"
#include "describe/describe.h"
#include "eval/machine.h"
#include "input/source.h"

#include <stdlib.h>

const double *real_run(Machine *machine, const double *point) __asm__("__real_machine_run");
const double *spoilt_run(Machine *machine, const double *point) __asm__("__wrap_machine_run");

static double error;

const double *spoilt_run(Machine *machine, const double *point) {
    double *results = (double *)real_run(machine, point);
    results[0] *= 1 + error;
    return results;
}

int main(int count, char **words) {
    if (count != 3) return 2;
    error = strtod(words[2], NULL);
    return !check(describe(read_source(words[1])), &(CheckOptions){.count = 3, .seed = 1});
}
