#include "cli/evaluator.h"

#include "output/output.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum { PROGRESS_EVERY = 256 }; /* points; asking the clock is a system call */

Evaluator start_evaluator(const Description *description, Plan plan, Goal goal, const char *unit) {
    Evaluator evaluator = {
        .plan = plan,
        .leg_count = description->leg_count,
        .by_helicity = goal == GOAL_HELICITIES,
        .unit = unit,
    };
    evaluator.machine = machine_new(description, &evaluator.plan);
    progress_done();
    return evaluator;
}

const double *run_evaluator(const Evaluator *evaluator, long number, const double *point) {
    const double *results = machine_run(evaluator->machine, point);
    int count = evaluator->by_helicity ? evaluator->plan.helicities.count : 1;
    for (int i = 0; i < count; i++)
        if (!isfinite(results[i]))
            fail_at((Place){0}, "a propagator with no width may be on its pole there",
                    "|M|^2 is not finite at %s %ld", evaluator->unit, number);
    return results;
}

void print_helicities(const Evaluator *evaluator, long number, const double *results,
                      const int *order) {
    for (int row = 0; row < evaluator->plan.helicities.count; row++) {
        if (is_empty_row(&evaluator->plan, row)) continue;
        Helicities shown = {0};
        for (int leg = 0; leg < evaluator->leg_count; leg++)
            shown.of[order ? order[leg] : leg] = evaluator->plan.helicities.items[row].of[leg];
        printf("%ld", number);
        for (int leg = 0; leg < evaluator->leg_count; leg++) printf(" %2d", shown.of[leg]);
        printf(" %.16e\n", results[row]);
    }
}

void count_printed(const Evaluator *evaluator, long number) {
    check_standard_output();
    if (number % PROGRESS_EVERY == 0 && !isatty(STDOUT_FILENO))
        progress("%s %ld", evaluator->unit, number);
}
