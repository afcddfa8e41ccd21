/* A planned description that `eval` runs at points, and how its values are printed. */
#ifndef TAUGEN_CLI_EVALUATOR_H
#define TAUGEN_CLI_EVALUATOR_H

#include "eval/machine.h"

typedef struct {
    Plan plan;
    Machine *machine;
    int leg_count;
    bool by_helicity;
    const char *unit; /* "point" or "event", for messages */
} Evaluator;

Evaluator start_evaluator(const Description *description, Plan plan, Goal goal, const char *unit);
/* |M|^2, or each helicity combination's share of it. Fails if one is not finite. */
const double *run_evaluator(const Evaluator *evaluator, long number, const double *point);
/* A line for each combination. The plan's leg k is shown in the place order[k], if there is an
   order. */
void print_helicities(const Evaluator *evaluator, long number, const double *results,
                      const int *order);
/* After the last line of a point. */
void count_printed(const Evaluator *evaluator, long number);

#endif
