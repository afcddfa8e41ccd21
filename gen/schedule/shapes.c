#include "schedule/shapes.h"

#include "base/map.h"

enum { UNPLACED = -3 }; /* beside the values of Block.pass */

static bool runs_at_point(const Schedule *schedule, int index) {
    Operation operation = schedule->program->operations.items[index];
    return schedule->census.uses[index] && operation.stage == STAGE_POINT &&
           has_operands(operation);
}

IntList block_operations(const Schedule *schedule, int block) {
    IntList operations = {0};
    int end = block_end(schedule->program, block);
    for (int i = schedule->program->blocks.items[block].first; i < end; i++)
        if (runs_at_point(schedule, i)) PUSH(operations, i);
    return operations;
}

typedef struct {
    Shapes *shapes;
    bool *leaves_block;
    int *seen_by, *numbers; /* by operation: the last block to meet it, and its number there */
    IntList key, inputs, outputs;
    Map known;
} Finder;

/* How a shape refers to an operand: as a literal, a value of its own, or its n-th input. */
static int operand_code(Finder *finder, int block, Real value) {
    const Schedule *schedule = finder->shapes->schedule;
    int index = index_of(value), sign = is_negated(value);
    if (stage_of(schedule->program, value) == STAGE_CONSTANT) return -value;
    if (finder->seen_by[index] != block + 1) {
        finder->seen_by[index] = block + 1;
        finder->numbers[index] = finder->inputs.count * 8 + 1 + finder->shapes->spaces[index];
        PUSH(finder->inputs, index);
    }
    return 2 * finder->numbers[index] + sign + 2;
}

static IntList copied(IntList list) {
    return (IntList){duplicate(list.items, (size_t)list.count, sizeof(int)), list.count,
                     list.count};
}

static void describe_block(Finder *finder, int block) {
    Shapes *shapes = finder->shapes;
    const Program *program = shapes->schedule->program;
    finder->key.count = finder->inputs.count = finder->outputs.count = 0;
    for (int i = program->blocks.items[block].first; i < block_end(program, block); i++) {
        if (!runs_at_point(shapes->schedule, i)) continue;
        Operation operation = program->operations.items[i];
        int a = operand_code(finder, block, operation.a),
            b = operand_code(finder, block, operation.b);
        bool stored = finder->leaves_block[i] || shapes->spaces[i] == SPACE_RESULT;
        if (stored) PUSH(finder->outputs, i);
        finder->seen_by[i] = block + 1;
        finder->numbers[i] = finder->key.count * 8;
        PUSH(finder->key, operation.code + 64 * (stored ? 1 + shapes->spaces[i] : 0));
        PUSH(finder->key, a);
        PUSH(finder->key, b);
    }
    Piece *piece = &shapes->pieces[block];
    piece->shape = -1;
    if (!finder->key.count) return;
    Slot *slot =
        map_slot(&finder->known, finder->key.items, (size_t)finder->key.count * sizeof(int));
    if (!slot->number) slot->number = ++shapes->shape_count;
    piece->shape = (int)slot->number - 1;
    piece->inputs = copied(finder->inputs);
    piece->outputs = copied(finder->outputs);
    for (int i = 0; i < piece->inputs.count; i++) {
        if (shapes->spaces[piece->inputs.items[i]] != SPACE_WORK) continue;
        IntList *readers =
            &shapes->pieces[shapes->schedule->blocks[piece->inputs.items[i]]].readers;
        if (!readers->count || readers->items[readers->count - 1] != block) PUSH(*readers, block);
    }
}

/* A block that only one pass needs runs in that pass, so that its results need not wait in memory.
   One that the planner has placed stays there, unless something earlier reads it. */
static int pass_of(const Shapes *shapes, int block) {
    int planned = shapes->schedule->program->blocks.items[block].pass, only = UNPLACED;
    bool in_time = planned != BEFORE_PASSES;
    const IntList *readers = &shapes->pieces[block].readers;
    for (int i = 0; i < readers->count; i++) {
        int pass = shapes->pieces[readers->items[i]].pass;
        in_time &= pass == AFTER_PASSES || (planned >= 0 && pass >= planned);
        only = only == UNPLACED || only == pass ? pass : BEFORE_PASSES;
    }
    return in_time ? planned : only >= 0 ? only : BEFORE_PASSES;
}

void find_shapes(Shapes *shapes) {
    const Schedule *schedule = shapes->schedule;
    int count = schedule->program->operations.count, blocks = schedule->program->blocks.count;
    Finder finder = {shapes, NEW_ARRAY(bool, count), NEW_ARRAY(int, count), NEW_ARRAY(int, count),
                     .key = {0}};
    for (int i = 0; i < count; i++) {
        Operation operation = schedule->program->operations.items[i];
        for (int side = 0; side < 2 && runs_at_point(schedule, i); side++) {
            int operand = index_of(side ? operation.b : operation.a);
            finder.leaves_block[operand] |= schedule->blocks[operand] != schedule->blocks[i];
        }
    }
    shapes->pieces = NEW_ARRAY(Piece, blocks);
    for (int block = 0; block < blocks; block++) describe_block(&finder, block);
    for (int block = blocks - 1; block >= 0; block--)
        shapes->pieces[block].pass = pass_of(shapes, block);
}
