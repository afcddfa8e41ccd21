#include "schedule/statements.h"

#include <stdlib.h>

/* In operations. Statements that are reordered are kept short, which leaves more ways to do so. */
enum { LONGEST_EXPRESSION = 32, LONGEST_REORDERED = 8 };

static bool is_computed(const Schedule *schedule, int index, Stage stage) {
    Operation operation = schedule->program->operations.items[index];
    return schedule->census.uses[index] && operation.stage == stage && has_operands(operation);
}

/* By operation: whether it stands inside another. */
static bool *find_inner(const Schedule *schedule, Stage stage) {
    const Program *program = schedule->program;
    int *sizes = NEW_ARRAY(int, program->operations.count); /* 0 for what cannot stand inside */
    bool *inner = NEW_ARRAY(bool, program->operations.count);
    int longest =
        stage == STAGE_POINT && !schedule->straight ? LONGEST_REORDERED : LONGEST_EXPRESSION;
    for (int i = 0; i < program->names.count; i++)
        sizes[index_of(program->names.items[i].value)] = -1;
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!is_computed(schedule, i, stage)) continue;
        int size = 1;
        /* On the lanes, a function's argument may be printed more than once. */
        for (int side = 0; side < 2 && (operation.code <= OP_DIVIDE || stage == STAGE_SETUP);
             side++) {
            int operand = index_of(side ? operation.b : operation.a);
            inner[operand] = sizes[operand] > 0 &&
                             schedule->sections[operand] == schedule->sections[i] &&
                             program->operations.items[operand].indices == operation.indices;
            if (inner[operand]) size += sizes[operand];
        }
        if (!sizes[i] && schedule->census.uses[i] == 1 && size < longest) sizes[i] = size;
    }
    return inner;
}

static void describe(const Program *program, const bool *inner, int index, Statement *statement) {
    Operation operation = program->operations.items[index];
    statement->size += operation.code != OP_MULTIPLY || index == statement->operation;
    for (int side = 0; side < 2; side++) {
        int operand = index_of(side ? operation.b : operation.a), known = 0;
        while (known < statement->operands.count && statement->operands.items[known] != operand)
            known++;
        if (inner[operand])
            describe(program, inner, operand, statement);
        else if (known == statement->operands.count &&
                 stage_of(program, 2 * operand) != STAGE_CONSTANT)
            PUSH(statement->operands, operand);
    }
}

Statements pick_statements(const Schedule *schedule, Stage stage) {
    const bool *inner = find_inner(schedule, stage);
    Statements statements = {0};
    for (int i = 0; i < schedule->program->operations.count; i++) {
        if (!is_computed(schedule, i, stage) || inner[i]) continue;
        Statement statement = {.operation = i};
        describe(schedule->program, inner, i, &statement);
        PUSH(statements, statement);
    }
    return statements;
}
