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

static double size_of(const double *results, int count) {
    double size = 0;
    for (int i = 0; i < count; i++) size += fabs(results[i]);
    return size;
}

/* A kernel moves a leg off k0 by 1e-25 of its energy, which makes a pole there merely huge. It
   shows when the legs on the z axis are moved further. Infinite if there are none. */
static double size_beside_axis(const Evaluator *evaluator, const double *point, int count) {
    double moved[4 * MAX_LEGS];
    bool any = false;
    for (int at = 0; at < 4 * evaluator->leg_count; at += 4) {
        bool on_axis = at >= 8 && point[at + 1] == 0 && point[at + 2] == 0 && point[at + 3] != 0;
        for (int i = 0; i < 4; i++) moved[at + i] = point[at + i];
        if (on_axis) moved[at + 1] = 1e-20 * point[at];
        any |= on_axis;
    }
    return any ? size_of(machine_run(evaluator->machine, moved), count) : INFINITY;
}

const double *run_evaluator(const Evaluator *evaluator, long number, const double *point) {
    int count = evaluator->by_helicity ? evaluator->plan.helicities.count : 1;
    double beside = size_beside_axis(evaluator, point, count);
    const double *results = machine_run(evaluator->machine, point);
    double size = size_of(results, count);
    if (!isfinite(size) || (size > 1e20 && size > 1e6 * beside))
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
