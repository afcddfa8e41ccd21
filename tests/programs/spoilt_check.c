/* taugen with a planner whose first result has the relative error that the variable SPOIL gives.
   Link with gen/main.o and -Wl,--wrap=machine_run. */
#include "eval/machine.h"

#include <stdlib.h>

const double *real_run(Machine *machine, const double *point) __asm__("__real_machine_run");
const double *spoilt_run(Machine *machine, const double *point) __asm__("__wrap_machine_run");

const double *spoilt_run(Machine *machine, const double *point) {
    const char *error = getenv("SPOIL");
    double *results = (double *)real_run(machine, point);
    if (error) results[0] *= 1 + strtod(error, NULL);
    return results;
}
