/* Prints what the planner gives for a goal that `taugen eval` does not show, without a compiler:
       GOAL=terms LAYOUT=loops goal_results check SOURCE [OPTIONS] < POINTS
   The first line has the count of operations, and each other one the results at a point. Link as
   dirac_eval.c. */
#include "check/check.h"
#include "eval/machine.h"
#include "plan/places.h"
#include "scalar/census.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool print_results(const Description *description,
                   const CheckOptions *options) __asm__("__wrap_check");

static bool is_set(const char *variable, const char *word) {
    const char *value = getenv(variable);
    return value && strcmp(value, word) == 0;
}

static Request wanted(void) {
    Request request = {.quick = !is_set("LAYOUT", "best")};
    if (is_set("GOAL", "terms")) request.goal = GOAL_TERMS;
    if (is_set("GOAL", "correlations")) request.goal = GOAL_CORRELATIONS;
    if (is_set("GOAL", "dipoles")) request.goal = GOAL_DIPOLES;
    if (is_set("LAYOUT", "loops")) request.layout = LAYOUT_LOOPS;
    if (is_set("LAYOUT", "straight")) request.layout = LAYOUT_STRAIGHT;
    return request;
}

static void print_at(const double *results, int place) {
    printf(" %.17g", place < 0 ? 0 : results[place]);
}

/* |M|^2, colour[leg][leg], and spin[leg][4][4] or the dipoles' [leg][leg][4][4]. */
static void print_correlations(const Description *description, Goal goal, const double *results) {
    int legs = description->leg_count;
    print_at(results, 0);
    for (int i = 0; i < legs * legs; i++)
        print_at(results, colour_place(description, i / legs, i % legs));
    for (int i = 0; goal == GOAL_CORRELATIONS && i < 16 * legs; i++)
        print_at(results, spin_place(description, i / 16, i / 4 % 4, i % 4));
    for (int i = 0; goal == GOAL_DIPOLES && i < 16 * legs * legs; i++)
        print_at(results,
                 dipole_place(description, i / 16 / legs, i / 16 % legs, i / 4 % 4, i % 4));
}

bool print_results(const Description *description, const CheckOptions *options) {
    (void)options;
    Request request = wanted();
    Plan planned = plan(description, &request);
    Machine *machine = machine_new(description, &planned);
    printf("%ld\n", take_census(planned.program).operations);
    double point[4 * MAX_LEGS];
    char word[64];
    for (int count = 0; scanf("%63s", word) == 1;) {
        point[count++] = strtod(word, NULL);
        if (count < 4 * description->leg_count) continue;
        count = 0;
        const double *results = machine_run(machine, point);
        if (request.goal == GOAL_CORRELATIONS || request.goal == GOAL_DIPOLES)
            print_correlations(description, request.goal, results);
        else
            for (int i = 0; i < result_count(planned.program); i++) print_at(results, i);
        puts("");
    }
    return true;
}
