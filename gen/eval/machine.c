#include "eval/machine.h"

Machine *machine_new(const Description *description, const Plan *plan) {
    double *values = NEW_ARRAY(double, description->params.count);
    for (int i = 0; i < description->params.count; i++)
        values[i] = description->params.items[i]->value;
    return machine_for(plan->program, values);
}
