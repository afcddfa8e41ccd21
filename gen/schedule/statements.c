#include "schedule/statements.h"

#include <stdlib.h>

enum { LONGEST_EXPRESSION = 32 }; /* operations */

IntList pick_statements(const Schedule *schedule, IntList operations, const bool *forced) {
    IntList statements = {0};
    if (!operations.count) return statements;
    int first = operations.items[0], span = operations.items[operations.count - 1] - first + 1;
    int *sizes = NEW_ARRAY(int, span); /* of the expression; 0 once it has a temporary */
    bool *inside = NEW_ARRAY(bool, span);
    for (int i = 0; i < operations.count; i++) {
        int index = operations.items[i], size = 1;
        Operation operation = schedule->program->operations.items[index];
        for (int side = 0; side < 2; side++) {
            int operand = index_of(side ? operation.b : operation.a);
            if (operand < first || !sizes[operand - first]) continue;
            if (schedule->blocks[operand] != schedule->blocks[index]) continue;
            /* A function's argument may be printed more than once. */
            if (operation.code > OP_KEEP && operation.stage == STAGE_POINT) continue;
            inside[operand - first] = true;
            size += sizes[operand - first];
        }
        bool alone = forced[index] || schedule->census.uses[index] > 1 || size > LONGEST_EXPRESSION;
        sizes[index - first] = alone ? 0 : size;
    }
    for (int i = 0; i < operations.count; i++)
        if (!inside[operations.items[i] - first]) PUSH(statements, operations.items[i]);
    return statements;
}

IntList order_statements(const Schedule *schedule, IntList statements) {
    (void)schedule;
    return statements;
}
