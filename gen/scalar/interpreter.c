#include "scalar/interpreter.h"

#include "scalar/census.h"
#include "scalar/prelude.h"

#include <assert.h>
#include <string.h>

struct Machine {
    const Program *program;
    double *values; /* by Real: each value stands beside its negative */
    double *results;
    /* The operations to run at each point, by the last index that they depend on, plus one. When
       an index moves on, those of all earlier levels stay as they are. */
    IntList levels[MAX_INDICES + 1];
    int digits[MAX_INDICES];
    const double *point;
    Machine *prelude; /* in its general form, or NULL */
};

static double value_of(const Machine *machine, Operation operation) {
    if (operation.code == OP_INPUT) return machine->point[operation.a];
    if (operation.code == OP_FLAG) return flag_value(operation, machine->digits[operation.a]);
    if (operation.code == OP_PRELUDE) {
        assert(machine->prelude);
        int general = machine->program->prelude->values.items[operation.a].general;
        return machine->prelude->values[general];
    }
    double a = machine->values[operation.a], b = machine->values[operation.b];
    if (operation.code == OP_MULTIPLY) return a * b;
    return operation.code == OP_ADD ? a + b : compute((Opcode)operation.code, a, b);
}

static void store(Machine *machine, int index, double value) {
    machine->values[2 * (size_t)index] = value;
    machine->values[2 * (size_t)index + 1] = -value;
}

Machine *machine_for(const Program *program, const double *parameters) {
    Machine *machine = NEW(Machine);
    machine->program = program;
    machine->values = NEW_ARRAY(double, 2 * program->operations.count);
    machine->results = NEW_ARRAY(double, result_count(program));
    const int *uses = take_census(program).uses;
    if (prelude_size(program, uses))
        machine->prelude = machine_for(prelude_part(program, uses, PRELUDE_GENERAL), parameters);
    for (int i = 1; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        int level = operation.indices ? 32 - __builtin_clz(operation.indices) : 0;
        if (!uses[i]) continue;
        if (operation.stage == STAGE_POINT)
            PUSH(machine->levels[level], i);
        else if (operation.code == OP_CONSTANT)
            store(machine, i, program->constants.items[operation.a]);
        else if (operation.code == OP_PARAMETER)
            store(machine, i, parameters[operation.a]);
        else
            store(machine, i, value_of(machine, operation));
    }
    return machine;
}

/* Returns where the next results go. */
static double *run_level(Machine *machine, int level, double *results) {
    const Program *program = machine->program;
    const IntList *steps = &machine->levels[level];
    for (int i = 0; i < steps->count; i++)
        store(machine, steps->items[i],
              value_of(machine, program->operations.items[steps->items[i]]));
    if (level == program->indices.count) {
        for (int i = 0; i < program->results.count; i++)
            results[i] += machine->values[program->results.items[i]];
        return program->summed ? results : results + program->results.count;
    }
    for (int digit = 0; digit < program->indices.items[level].size; digit++) {
        machine->digits[level] = digit;
        results = run_level(machine, level + 1, results);
    }
    return results;
}

const double *machine_run(Machine *machine, const double *point) {
    memset(machine->results, 0, (size_t)result_count(machine->program) * sizeof(double));
    machine->point = point;
    if (machine->prelude) machine_run(machine->prelude, point);
    run_level(machine, 0, machine->results);
    return machine->results;
}
