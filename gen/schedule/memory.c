#include "schedule/memory.h"

#include "scalar/prelude.h"

#include <string.h>

typedef struct {
    int loop, part; /* where it is computed; parts count from 1 through all loops */
    int last_part;  /* to read it */
    int loaded_by;  /* the last part that has it among its loads */
    bool leaves_loop, placed;
    Access access;
} Home;

typedef struct {
    Schedule *schedule;
    const Statement *const *statements;
    Home *homes;              /* by operation */
    int scratch[SPACE_COUNT]; /* where the places start that are used again and again */
    /* Compilers pack stores to neighbouring numbers into vectors, which takes them long and makes
       slower code. So plain numbers lie in two interleaved banks, and a part stores to one. */
    IntList free_places[SPACE_COUNT][2];
} Memory;

typedef void Visit(Memory *memory, int loop, int number, Part *part);

static void visit_parts(Memory *memory, Visit *visit) {
    int number = 0;
    for (int loop = 0; loop < memory->schedule->loops.count; loop++)
        for (int i = 0; i < memory->schedule->loops.items[loop].parts.count; i++)
            visit(memory, loop, ++number, &memory->schedule->loops.items[loop].parts.items[i]);
}

static bool is_last(const Schedule *schedule, int loop, const Part *part) {
    const Loop *last = &schedule->loops.items[schedule->loops.count - 1];
    return loop == schedule->loops.count - 1 && part == &last->parts.items[last->parts.count - 1];
}

static bool is_computed_in(const Memory *memory, Real value, int loop) {
    return memory->homes[index_of(value)].part && memory->homes[index_of(value)].loop == loop;
}

/* What a part reads, with repeats. The last also reads the results that its loop does not make. */
static IntList operands_of(const Memory *memory, int loop, const Part *part) {
    const Program *program = memory->schedule->program;
    IntList operands = {0};
    for (int i = 0; i < part->statements.count; i++) {
        const IntList *own = &memory->statements[part->statements.items[i]]->operands;
        for (int j = 0; j < own->count; j++) PUSH(operands, own->items[j]);
    }
    for (int i = 0; is_last(memory->schedule, loop, part) && i < program->results.count; i++) {
        Real result = program->results.items[i];
        if (stage_of(program, result) != STAGE_CONSTANT && !is_computed_in(memory, result, loop))
            PUSH(operands, index_of(result));
    }
    return operands;
}

static void find_readers(Memory *memory, int loop, int number, Part *part) {
    for (int i = 0; i < part->statements.count; i++)
        memory->homes[part->statements.items[i]] = (Home){.loop = loop, .part = number};
    IntList operands = operands_of(memory, loop, part);
    for (int i = 0; i < operands.count; i++) {
        Home *home = &memory->homes[operands.items[i]];
        home->last_part = number;
        home->leaves_loop |= home->loop != loop;
    }
}

static Space space_of(const Loop *loop) {
    return loop->wide ? SPACE_WIDE : SPACE_NARROW;
}

/* What later loops read is kept for every combination of the loop's indices. */
static void place_arrays(Memory *memory, const Loop *loop) {
    Schedule *schedule = memory->schedule;
    IntList kept = {0};
    for (int i = 0; i < loop->parts.count; i++)
        for (int j = 0; j < loop->parts.items[i].statements.count; j++) {
            int operation = loop->parts.items[i].statements.items[j];
            if (memory->homes[operation].leaves_loop) PUSH(kept, operation);
        }
    int *size = &schedule->sizes[space_of(loop)];
    for (int i = 0; i < kept.count; i++) {
        Home *home = &memory->homes[kept.items[i]];
        home->access =
            (Access){2 * kept.items[i], space_of(loop), loop->indices, kept.count, i, *size};
        home->placed = true;
    }
    *size += kept.count * (int)combinations(schedule->program, loop->indices);
}

static int add_constant(Schedule *schedule, Real value) {
    int offset = schedule->sizes[SPACE_CONSTANT]++;
    PUSH(schedule->setup.stores, (Access){value, SPACE_RESULT, .offset = offset});
    return offset;
}

/* A flag is a short table among the constants: by lane, or by the value of its index. */
static Access place_flag(Schedule *schedule, int operation) {
    const Program *program = schedule->program;
    Operation flag = program->operations.items[operation];
    unsigned lanes = schedule->lane_indices;
    bool on_lanes = flag.indices & lanes;
    int size = program->indices.items[flag.a].size;
    long later = on_lanes ? combinations(program, lanes & ~1U << flag.a) : 1;
    Access access = {2 * operation, SPACE_CONSTANT, on_lanes ? 0 : flag.indices, 1,
                     .offset = schedule->sizes[SPACE_CONSTANT]};
    for (int i = 0; i < (on_lanes ? schedule->lanes : size); i++) {
        bool in_use = !on_lanes || i < combinations(program, lanes);
        int value = in_use ? flag_value(flag, (int)(i / later % size)) : 0;
        add_constant(schedule, value > 0 ? ONE : value ? neg(ONE) : ZERO);
    }
    return access;
}

/* The place of a value that no statement of the kernel computes. */
static Access place_given(Schedule *schedule, int index) {
    Operation operation = schedule->program->operations.items[index];
    if (operation.code == OP_FLAG) return place_flag(schedule, index);
    if (operation.code == OP_INPUT) return (Access){2 * index, SPACE_INPUT, .offset = operation.a};
    if (operation.code == OP_PRELUDE)
        return (Access){2 * index, SPACE_PRELUDE,
                        .offset =
                            prelude_place(schedule->program, schedule->census.uses, operation.a)};
    return (Access){2 * index, SPACE_CONSTANT, .offset = add_constant(schedule, 2 * index)};
}

static void add_results(Memory *memory, int loop, int number, Part *part) {
    Schedule *schedule = memory->schedule;
    const Program *program = schedule->program;
    bool totals = program->summed && program->indices.count;
    if (totals) schedule->sizes[SPACE_TOTAL] = program->results.count;
    for (int i = 0; loop == schedule->loops.count - 1 && i < program->results.count; i++) {
        Real result = program->results.items[i];
        bool here = is_computed_in(memory, result, loop)
                        ? memory->homes[index_of(result)].part == number
                        : is_last(schedule, loop, part);
        if (!here) continue;
        PUSH(part->stores,
             (Access){result, totals ? SPACE_TOTAL : SPACE_RESULT,
                      totals ? 0 : all_indices(program), program->results.count, i, 0});
    }
}

static void free_place(Memory *memory, Space space, int offset) {
    PUSH(memory->free_places[space][space == SPACE_NARROW ? offset % 2 : 0], offset);
}

static int take_place(Memory *memory, Space space, int part) {
    IntList *bank = &memory->free_places[space][space == SPACE_NARROW ? part % 2 : 0];
    while (!bank->count)
        free_place(memory, space, memory->schedule->sizes[space]++ - memory->scratch[space]);
    return bank->items[--bank->count];
}

/* What only later parts of the same loop read takes a place that is free again afterwards. */
static void add_accesses(Memory *memory, int loop, int number, Part *part) {
    Schedule *schedule = memory->schedule;
    Space space = space_of(&schedule->loops.items[loop]);
    for (int i = 0; i < part->statements.count; i++) {
        Home *home = &memory->homes[part->statements.items[i]];
        if (home->last_part <= number || schedule->straight) continue;
        if (!home->placed) {
            home->access = (Access){2 * part->statements.items[i], space,
                                    .offset = take_place(memory, space, number),
                                    .base = memory->scratch[space]};
            home->placed = true;
        }
        PUSH(part->stores, home->access);
    }
    add_results(memory, loop, number, part);
    IntList operands = operands_of(memory, loop, part);
    for (int i = 0; i < operands.count; i++) {
        Home *home = &memory->homes[operands.items[i]];
        bool at_hand = schedule->straight ? home->part || home->loaded_by : home->part == number;
        if (at_hand || home->loaded_by == number) continue;
        if (!home->placed) home->access = place_given(schedule, operands.items[i]);
        home->placed = true;
        home->loaded_by = number;
        PUSH(part->loads, home->access);
        if (home->part && !home->leaves_loop && home->last_part == number)
            free_place(memory, space, home->access.offset);
    }
}

/* The constants that another form of the kernel has placed. */
static void adopt_constants(Memory *memory) {
    const Accesses *stores = &memory->schedule->setup.stores;
    for (int i = 0; i < stores->count; i++) {
        Access store = stores->items[i];
        if (stage_of(memory->schedule->program, store.value) != STAGE_SETUP) continue;
        memory->homes[index_of(store.value)] =
            (Home){.placed = true, .access = {store.value, SPACE_CONSTANT, .offset = store.offset}};
    }
}

void place_values(Schedule *schedule, const Statement *const *statements) {
    Memory memory = {schedule, statements,
                     .homes = NEW_ARRAY(Home, schedule->program->operations.count)};
    adopt_constants(&memory);
    visit_parts(&memory, find_readers);
    for (int i = 0; !schedule->straight && i < schedule->loops.count; i++)
        place_arrays(&memory, &schedule->loops.items[i]);
    memcpy(memory.scratch, schedule->sizes, sizeof memory.scratch);
    visit_parts(&memory, add_accesses);
}
