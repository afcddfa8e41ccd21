#include "schedule/schedule.h"

#include "schedule/loops.h"
#include "schedule/statements.h"

/* Each result gets a block that copies it out, so that results are rolled into loops too. */
static void add_result_blocks(Program *program) {
    program->pass = AFTER_PASSES;
    open_section(program, "result", "the results");
    for (int i = 0; i < program->results.count; i++) {
        open_block(program);
        Operation copy = {program->results.items[i], ZERO, OP_KEEP, STAGE_POINT};
        program->results.items[i] = 2 * program->operations.count;
        PUSH(program->operations, copy);
    }
}

static const int *blocks_by_operation(const Program *program) {
    int *blocks = NEW_ARRAY(int, program->operations.count);
    for (int block = 0; block < program->blocks.count; block++)
        for (int i = program->blocks.items[block].first; i < block_end(program, block); i++)
            blocks[i] = block;
    return blocks;
}

static void note_constant(Schedule *schedule, Shapes *shapes, Real value) {
    int index = index_of(value);
    if (stage_of(schedule->program, value) != STAGE_SETUP || shapes->spaces[index]) return;
    shapes->spaces[index] = SPACE_CONSTANT;
    shapes->addresses[index] = schedule->setup.stores.count;
    Access store = {2 * index, SPACE_RESULT, NO_COLUMN, shapes->addresses[index]};
    PUSH(schedule->setup.stores, store);
}

/* Gives their places to the point's values, and to those of the parameters that it meets. */
static void place_inputs(Schedule *schedule, Shapes *shapes) {
    const Program *program = schedule->program;
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!schedule->census.uses[i] || operation.stage != STAGE_POINT) continue;
        if (operation.code == OP_INPUT) {
            shapes->spaces[i] = SPACE_INPUT;
            shapes->addresses[i] = operation.a;
        } else {
            note_constant(schedule, shapes, operation.a);
            note_constant(schedule, shapes, operation.b);
        }
    }
    for (int i = 0; i < program->results.count; i++)
        note_constant(schedule, shapes, program->results.items[i]);
}

/* The straight-line code of one stage. The loop's stores must be there already. */
static void write_stage(const Schedule *schedule, const Shapes *shapes, Stage stage, Loop *loop) {
    const Program *program = schedule->program;
    bool *forced = NEW_ARRAY(bool, program->operations.count);
    for (int i = 0; i < program->names.count; i++)
        forced[index_of(program->names.items[i].value)] = true;
    IntList operations = {0};
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        Space space = (Space)shapes->spaces[i];
        if (!schedule->census.uses[i]) continue;
        if (operation.stage == stage && has_operands(operation))
            PUSH(operations, i);
        else if (stage == STAGE_SETUP && operation.code == OP_PARAMETER)
            PUSH(loop->loads, (Access){2 * i, SPACE_INPUT, NO_COLUMN, operation.a});
        else if (stage == STAGE_POINT && space != SPACE_WORK)
            PUSH(loop->loads, (Access){2 * i, space, NO_COLUMN, shapes->addresses[i]});
    }
    loop->rows = 1;
    loop->statements = pick_statements(schedule, operations, forced);
}

Schedule schedule(Program *program) {
    if (program->looped) add_result_blocks(program);
    int count = program->operations.count;
    Schedule result = {program, take_census(program), blocks_by_operation(program), .passes = 0};
    Shapes shapes = {&result, .spaces = NEW_ARRAY(signed char, count),
                     .addresses = NEW_ARRAY(int, count)};
    place_inputs(&result, &shapes);
    write_stage(&result, &shapes, STAGE_SETUP, &result.setup);
    if (program->looped) {
        for (int i = 0; i < program->results.count; i++) {
            shapes.spaces[index_of(program->results.items[i])] = SPACE_RESULT;
            shapes.addresses[index_of(program->results.items[i])] = i;
        }
        find_shapes(&shapes);
        roll_loops(&result, &shapes);
        return result;
    }
    Loop body = {0};
    for (int i = 0; i < program->results.count; i++)
        PUSH(body.stores, (Access){program->results.items[i], SPACE_RESULT, NO_COLUMN, i});
    write_stage(&result, &shapes, STAGE_POINT, &body);
    body.statements = order_statements(&result, body.statements);
    PUSH(result.loops, body);
    return result;
}
