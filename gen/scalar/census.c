#include "scalar/census.h"

enum { DIVISION_COST = 8 };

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

/* Whether the sum takes in a product for the last time, which then needs no instruction. */
static bool fuses(const Program *program, Operation sum, int *unfused_uses) {
    int best = 0;
    for (int side = 0; side < 2; side++) {
        int operand = index_of(side ? sum.b : sum.a);
        Operation source = program->operations.items[operand];
        if (source.code != OP_MULTIPLY || source.stage != STAGE_POINT || source.indices != sum.indices)
            continue;
        if (!best || unfused_uses[operand] < unfused_uses[best]) best = operand;
    }
    return best && --unfused_uses[best] == 0;
}

static long executed_with(const Program *program, const long *instructions, unsigned lanes) {
    long executed = 0;
    for (unsigned indices = 0; indices <= all_indices(program); indices++)
        executed += instructions[indices] * combinations(program, indices & ~lanes);
    return executed;
}

static void choose_lanes(const Program *program, const long *instructions, Census *census) {
    census->executed_on_lanes = census->executed = executed_with(program, instructions, 0);
    for (int i = 0; program->summed && i < program->indices.count; i++)
        for (int j = 0; j <= i; j++) {
            unsigned lanes = 1U << i | 1U << j;
            if (combinations(program, lanes) > INDEX_LANES) continue;
            long executed = executed_with(program, instructions, lanes);
            if (executed >= census->executed_on_lanes) continue;
            census->executed_on_lanes = executed;
            census->lane_indices = lanes;
        }
}

Census take_census(const Program *program) {
    Census census = {.uses = count_uses(program)};
    ArenaMark mark = arena_mark();
    int *unfused_uses = duplicate(census.uses, (size_t)program->operations.count, sizeof(int));
    long *instructions = NEW_ARRAY(long, all_indices(program) + 1);
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!census.uses[i] || operation.stage != STAGE_POINT || !has_operands(operation)) continue;
        long turns = combinations(program, operation.indices), cost = 1;
        if (operation.code == OP_ADD) {
            census.additions += turns;
            cost = !fuses(program, operation, unfused_uses);
        } else if (operation.code == OP_MULTIPLY) {
            census.multiplications += turns;
        } else if (operation.code == OP_DIVIDE || operation.code == OP_SQRT) {
            *(operation.code == OP_DIVIDE ? &census.divisions : &census.roots) += turns;
            cost = DIVISION_COST;
        }
        instructions[operation.indices] += cost;
        census.written += cost;
    }
    census.operations = census.additions + census.multiplications + census.divisions + census.roots;
    choose_lanes(program, instructions, &census);
    arena_release(mark);
    return census;
}
