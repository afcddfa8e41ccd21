#include "scalar/census.h"

#include "scalar/prelude.h"

/* In instructions; docs/speed.md has the measurements. A loop's body runs at half speed once it is
   far too long for the processor's caches of decoded instructions. */
enum { DIVISION_COST = 8, STORE_COST = 2, LOAD_COST = 1, SLOWEST_BODY = 6000 };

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
        if (source.code != OP_MULTIPLY || source.stage != STAGE_POINT ||
            source.indices != sum.indices)
            continue;
        if (!best || unfused_uses[operand] < unfused_uses[best]) best = operand;
    }
    return best && --unfused_uses[best] == 0;
}

int lanes_for(const Program *program, unsigned indices) {
    int lanes = 1;
    while (lanes < combinations(program, indices)) lanes *= 2;
    return lanes;
}

/* Many processors take eight lanes in two halves, so those have to save a good deal. */
static long executed_with(const Program *program, const long *instructions, unsigned lanes) {
    long narrow = 0, wide = 0;
    for (unsigned indices = 0; indices <= all_indices(program); indices++)
        *(indices & lanes ? &wide : &narrow) +=
            instructions[indices] * combinations(program, indices & ~lanes);
    return narrow + wide + (lanes_for(program, lanes) == MOST_LANES ? wide / 3 : 0);
}

static unsigned best_on_lanes(const Program *program, const long *instructions, int most) {
    unsigned best = 0;
    long least = executed_with(program, instructions, 0);
    for (unsigned lanes = 1; program->summed && lanes <= all_indices(program); lanes++) {
        if (combinations(program, lanes) > most) continue;
        long executed = executed_with(program, instructions, lanes);
        if (executed >= least) continue;
        least = executed;
        best = lanes;
    }
    return best;
}

/* A value that crosses from one loop to another is stored once, and loaded once by each loop that
   reads it. `readers` has a bit for each of those, give or take collisions. */
static void count_traffic(const Program *program, Operation reader, uint64_t *readers,
                          long *instructions, long *straight) {
    uint64_t bit = (uint64_t)1 << (reader.indices % 61);
    for (int side = 0; side < 2; side++) {
        int index = index_of(side ? reader.b : reader.a);
        Operation source = program->operations.items[index];
        if (source.indices == reader.indices || !index || readers[index] & bit) continue;
        if (!readers[index]) instructions[source.indices] += STORE_COST;
        if (!readers[index] && !source.indices) straight[0] += LOAD_COST;
        readers[index] |= bit;
        instructions[reader.indices] += LOAD_COST;
    }
}

static void count_prelude(const Program *program, PreludePart part, Census *census) {
    Census own = take_census(prelude_part(program, census->uses, part));
    census->additions += own.additions;
    census->multiplications += own.multiplications;
    census->divisions += own.divisions;
    census->roots += own.roots;
    census->in_prelude += own.operations;
}

Census take_census(const Program *program) {
    Census census = {.uses = count_uses(program)};
    ArenaMark mark = arena_mark();
    int *unfused_uses = duplicate(census.uses, (size_t)program->operations.count, sizeof(int));
    long *instructions = NEW_ARRAY(long, all_indices(program) + 1);
    long *straight = NEW_ARRAY(long, all_indices(program) + 1); /* the same with no loops */
    uint64_t *readers = NEW_ARRAY(uint64_t, program->indices.count ? program->operations.count : 0);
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
        straight[operation.indices] += cost;
        census.written += cost;
        if (operation.indices) count_traffic(program, operation, readers, instructions, straight);
    }
    if (prelude_size(program, census.uses)) {
        count_prelude(program, PRELUDE_GUARD, &census);
        count_prelude(program, PRELUDE_USUAL, &census);
    }
    census.operations = census.additions + census.multiplications + census.divisions + census.roots;
    for (unsigned indices = 0; indices <= all_indices(program); indices++) {
        long length = instructions[indices];
        instructions[indices] += length < SLOWEST_BODY ? length * length / SLOWEST_BODY : length;
    }
    census.executed = executed_with(program, instructions, 0);
    if (program->summed && census.written <= LONGEST_STRAIGHT &&
        combinations(program, all_indices(program)) <= MOST_LANES) {
        census.lane_indices = all_indices(program);
        census.executed_on_lanes = executed_with(program, straight, census.lane_indices);
    } else {
        census.lane_indices = best_on_lanes(program, instructions, MOST_LANES);
        census.executed_on_lanes = executed_with(program, instructions, census.lane_indices);
    }
    census.few_lane_indices = lanes_for(program, census.lane_indices) < MOST_LANES
                                  ? census.lane_indices
                                  : best_on_lanes(program, instructions, MOST_LANES / 2);
    arena_release(mark);
    return census;
}
