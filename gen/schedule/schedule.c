#include "schedule/schedule.h"

#include "scalar/prelude.h"
#include "schedule/holds.h"
#include "schedule/memory.h"
#include "schedule/order.h"

/* Instructions in one routine. */
enum { LONGEST_WITH_LOOPS = 1500, LONGEST_ON_LANES = 2000, LONGEST_PART = 500 };
/* Instructions, up to which short vectors may as well run eight lanes in turns, and beyond which a
   second form would make the source too long. */
enum { LONGEST_IN_TURNS = 1000, LONGEST_TWICE = 50000 };
enum { LONGEST_BLOCK = 35 }; /* see has_short_blocks */

static void write_setup(Schedule *schedule) {
    const Program *program = schedule->program;
    Statements statements = pick_statements(schedule, STAGE_SETUP);
    for (int i = 0; i < statements.count; i++)
        PUSH(schedule->setup.statements, statements.items[i].operation);
    for (int i = 0; i < program->operations.count; i++)
        if (schedule->census.uses[i] && program->operations.items[i].code == OP_PARAMETER)
            PUSH(schedule->setup.loads,
                 (Access){2 * i, SPACE_INPUT, .offset = program->operations.items[i].a});
}

/* What depends on one index of the lanes is computed for all of them, which costs no more. */
static unsigned loop_of(const Schedule *schedule, int operation) {
    unsigned indices = schedule->program->operations.items[operation].indices;
    return indices & schedule->lane_indices ? indices | schedule->lane_indices : indices;
}

/* A compiler that makes the lanes out of a loop first puts on them each plain number that the loop
   reads. In a long loop, those crowd the registers. */
static bool has_short_blocks(const Schedule *schedule) {
    return schedule->style.lanes_by_loop && schedule->one_routine && has_few_lanes_form(schedule);
}

/* Cuts the statements into parts of about one length. */
static void add_loop(Schedule *schedule, unsigned indices, Statements statements) {
    Loop loop = {indices & ~schedule->lane_indices,
                 .wide = schedule->style.batch || indices & schedule->lane_indices};
    for (; loop.depth < schedule->nesting.count; loop.depth++) {
        unsigned outer = 1U << schedule->nesting.items[loop.depth];
        if (!(loop.indices & outer)) break;
        loop.indices ^= outer;
    }
    long total = 0, done = 0;
    for (int i = 0; i < statements.count; i++) total += statements.items[i].size;
    long parts = schedule->one_routine ? 1 : 1 + total / LONGEST_PART;
    if (loop.wide && has_short_blocks(schedule)) parts = 1 + total / LONGEST_BLOCK;
    PUSH(loop.parts, (Part){0});
    for (int i = 0; i < statements.count; done += statements.items[i++].size) {
        if (done * parts >= total * loop.parts.count) PUSH(loop.parts, (Part){0});
        PUSH(loop.parts.items[loop.parts.count - 1].statements, statements.items[i].operation);
    }
    PUSH(schedule->loops, loop);
}

/* Loops that share their outer indices need to keep their values for one turn of those only. So the
   index that most of the values depend on goes outermost, and so on, which keeps more in the cache.
 */
static void choose_nesting(Schedule *schedule, const Statements *by_loop) {
    const Program *program = schedule->program;
    unsigned all = all_indices(program), outer = 0;
    while ((outer | schedule->lane_indices) != all) {
        int best = 0;
        long most = -1;
        for (int index = 0; index < program->indices.count; index++) {
            unsigned shared = outer | 1U << index;
            if ((outer | schedule->lane_indices) >> index & 1) continue;
            long values = 0;
            for (unsigned indices = 0; indices < all; indices++)
                if ((indices & shared) == shared)
                    values += by_loop[indices].count *
                              combinations(program, indices & ~schedule->lane_indices);
            if (values <= most) continue;
            most = values;
            best = index;
        }
        PUSH(schedule->nesting, best);
        outer |= 1U << best;
    }
}

/* A loop reads only from loops over some of its indices, and those come earlier in this order. */
static void add_loops(Schedule *schedule, const Statements *by_loop) {
    int count = schedule->nesting.count;
    for (unsigned number = 0; number < 2U << count; number++) {
        unsigned indices = number & 1 ? schedule->lane_indices : 0;
        for (int depth = 0; depth < count; depth++)
            indices |= (number >> (count - depth) & 1) << schedule->nesting.items[depth];
        if (number & 1 && !schedule->lane_indices) continue;
        if (by_loop[indices].count || indices == all_indices(schedule->program))
            add_loop(schedule, indices, by_loop[indices]);
    }
}

static void choose_form(Schedule *schedule, unsigned lane_indices) {
    const Program *program = schedule->program;
    schedule->lane_indices = lane_indices;
    schedule->lanes = schedule->style.batch ? MOST_LANES : lanes_for(program, lane_indices);
    bool repeats = lane_indices != all_indices(program);
    long longest = repeats        ? LONGEST_WITH_LOOPS
                   : lane_indices ? LONGEST_ON_LANES
                                  : LONGEST_STRAIGHT;
    schedule->one_routine = schedule->style.whole || schedule->census.written <= longest;
    schedule->straight = schedule->one_routine && !repeats && !has_short_blocks(schedule);
}

static void write_loops(Schedule *schedule) {
    const Program *program = schedule->program;
    int prepared = prelude_size(program, schedule->census.uses);
    schedule->sizes[SPACE_PRELUDE] = prepared ? prepared + 1 : 0;
    Statements statements = pick_statements(schedule, STAGE_POINT);
    const Statement **by_operation = NEW_ARRAY(const Statement *, program->operations.count);
    Statements *by_loop = NEW_ARRAY(Statements, all_indices(program) + 1);
    for (int i = 0; i < statements.count; i++) {
        by_operation[statements.items[i].operation] = &statements.items[i];
        PUSH(by_loop[loop_of(schedule, statements.items[i].operation)], statements.items[i]);
    }
    if (!schedule->straight) order_for_registers(schedule, by_loop, (int)all_indices(program) + 1);
    choose_nesting(schedule, by_loop);
    add_loops(schedule, by_loop);
    place_values(schedule, by_operation);
    if (schedule->style.holds) choose_holds(schedule, by_operation);
}

Schedule schedule(const Program *program, Style style) {
    Schedule result = {program, style, take_census(program),
                       .sections = sections_by_operation(program)};
    choose_form(&result, style.batch ? 0 : result.census.lane_indices);
    write_setup(&result);
    write_loops(&result);
    return result;
}

bool has_few_lanes_form(const Schedule *wide) {
    long length = wide->census.written;
    return !wide->style.batch && wide->lanes == MOST_LANES && length > LONGEST_IN_TURNS &&
           length <= LONGEST_TWICE;
}

Schedule schedule_on_few_lanes(const Schedule *wide) {
    Schedule result = {wide->program,        wide->style,
                       wide->census,         wide->sections,
                       .setup = wide->setup, .sizes[SPACE_CONSTANT] = wide->sizes[SPACE_CONSTANT]};
    choose_form(&result, result.census.few_lane_indices);
    write_loops(&result);
    return result;
}

bool is_wide(const Schedule *schedule, Space space) {
    if (space == SPACE_CONSTANT || space == SPACE_NARROW) return false;
    if (space == SPACE_PRELUDE) return schedule->style.batch;
    return schedule->style.batch || (schedule->lane_indices && space >= SPACE_TOTAL);
}
