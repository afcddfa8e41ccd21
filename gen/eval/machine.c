#include "eval/machine.h"

#include "scalar/census.h"

struct Machine {
    const Program *program;
    double *values; /* by Real: each value stands beside its negative */
    double *results;
    IntList steps; /* the operations to run at each point */
};

static void store(Machine *machine, int index, double value) {
    machine->values[2 * (size_t)index] = value;
    machine->values[2 * (size_t)index + 1] = -value;
}

static double operate(const Machine *machine, Operation operation) {
    double a = machine->values[operation.a], b = machine->values[operation.b];
    if (operation.code == OP_MULTIPLY) return a * b;
    return operation.code == OP_ADD ? a + b : compute((Opcode)operation.code, a, b);
}

Machine *machine_new(const Description *description, const Plan *plan) {
    const Program *program = plan->program;
    Machine *machine = NEW(Machine);
    machine->program = program;
    machine->values = NEW_ARRAY(double, 2 * program->operations.count);
    machine->results = NEW_ARRAY(double, program->results.count);
    const int *uses = take_census(program).uses;
    for (int i = 1; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!uses[i]) continue;
        if (operation.stage == STAGE_POINT)
            PUSH(machine->steps, i);
        else if (operation.code == OP_CONSTANT)
            store(machine, i, program->constants.items[operation.a]);
        else if (operation.code == OP_PARAMETER)
            store(machine, i, description->params.items[operation.a]->value);
        else
            store(machine, i, operate(machine, operation));
    }
    return machine;
}

const double *machine_run(Machine *machine, const double *point) {
    const Program *program = machine->program;
    for (int step = 0; step < machine->steps.count; step++) {
        int index = machine->steps.items[step];
        Operation operation = program->operations.items[index];
        store(machine, index,
              operation.code == OP_INPUT ? point[operation.a] : operate(machine, operation));
    }
    for (int i = 0; i < program->results.count; i++)
        machine->results[i] = machine->values[program->results.items[i]];
    return machine->results;
}
