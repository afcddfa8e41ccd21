#include "scalar/census.h"

enum { DIVISION_COST = 8, ROW_COST = 3 };

static int *count_uses(const Program *program) {
    int *uses = NEW_ARRAY(int, program->operations.count);
    for (int i = 0; i < program->results.count; i++) uses[index_of(program->results.items[i])]++;
    for (int i = program->operations.count - 1; i > 0; i--) {
        Operation operation = program->operations.items[i];
        if (!uses[i] || !has_operands(operation)) continue;
        uses[index_of(operation.a)]++;
        uses[index_of(operation.b)]++;
    }
    return uses;
}

/* A product disappears when every use is a sum that has not yet taken another product. */
static long count_fused(const Program *program, const int *uses) {
    int *taken = NEW_ARRAY(int, program->operations.count);
    long fused = 0;
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!uses[i] || operation.code != OP_ADD || operation.stage != STAGE_POINT) continue;
        int best = 0;
        for (int side = 0; side < 2; side++) {
            int operand = index_of(side ? operation.b : operation.a);
            Operation source = program->operations.items[operand];
            if (source.code != OP_MULTIPLY || source.stage != STAGE_POINT) continue;
            if (!best || uses[operand] - taken[operand] < uses[best] - taken[best]) best = operand;
        }
        if (best && ++taken[best] == uses[best]) fused++;
    }
    return fused;
}

/* In a loop, a block loads what it reads, two at a time, and stores what it keeps. */
static long memory_cost(const Program *program, const int *uses) {
    int *reader = NEW_ARRAY(int, program->operations.count);
    long loads = 0, others = 0;
    for (int block = 0; block < program->blocks.count; block++) {
        int first = program->blocks.items[block].first, end = block_end(program, block);
        long before = loads;
        for (int i = first; i < end; i++) {
            Operation operation = program->operations.items[i];
            if (!uses[i] || operation.stage != STAGE_POINT || !has_operands(operation)) continue;
            others += operation.code == OP_KEEP;
            for (int side = 0; side < 2; side++) {
                int operand = index_of(side ? operation.b : operation.a);
                if (!operand || operand >= first || reader[operand] == first) continue;
                reader[operand] = first;
                loads++;
            }
        }
        if (loads > before) others += ROW_COST;
    }
    return loads / 2 + others;
}

Census take_census(const Program *program) {
    Census census = {.uses = count_uses(program)};
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!census.uses[i] || operation.stage != STAGE_POINT) continue;
        census.additions += operation.code == OP_ADD;
        census.multiplications += operation.code == OP_MULTIPLY;
        census.divisions += operation.code == OP_DIVIDE;
        census.roots += operation.code == OP_SQRT;
    }
    census.operations = census.additions + census.multiplications + census.divisions + census.roots;
    ArenaMark mark = arena_mark();
    census.instructions = census.operations - count_fused(program, census.uses);
    census.cost = census.instructions + (DIVISION_COST - 1) * (census.divisions + census.roots);
    if (program->looped) census.cost += memory_cost(program, census.uses);
    arena_release(mark);
    return census;
}
