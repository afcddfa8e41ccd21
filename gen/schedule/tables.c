#include "schedule/tables.h"

#include "schedule/statements.h"

/* gfortran refuses a constant array of 65536 entries. */
enum { LONGEST_TABLE = 60000 };

typedef struct {
    const Shapes *shapes;
    IntList blocks;
    IntList leaders; /* for each column, the access whose addresses it holds */
} Tabling;

/* The accesses of a block count its inputs first, then its outputs. */
static int operation_at(const Tabling *tabling, int row, int access) {
    const Piece *piece = &tabling->shapes->pieces[tabling->blocks.items[row]];
    return access < piece->inputs.count ? piece->inputs.items[access]
                                        : piece->outputs.items[access - piece->inputs.count];
}

static int address_at(const Tabling *tabling, int row, int access) {
    return tabling->shapes->addresses[operation_at(tabling, row, access)];
}

static int shift_at(const Tabling *tabling, int row, int access) {
    return address_at(tabling, row, access) - address_at(tabling, 0, access);
}

static bool moves_evenly(const Tabling *tabling, int access, int stride) {
    for (int row = 1; row < tabling->blocks.count; row++)
        if (shift_at(tabling, row, access) != row * stride) return false;
    return true;
}

static bool moves_alike(const Tabling *tabling, int access, int other) {
    for (int row = 1; row < tabling->blocks.count; row++)
        if (shift_at(tabling, row, access) != shift_at(tabling, row, other)) return false;
    return true;
}

static Access tabulate(Tabling *tabling, Loop *loop, int access) {
    int operation = operation_at(tabling, 0, access);
    Access result = {2 * operation, (Space)tabling->shapes->spaces[operation], NO_COLUMN,
                     address_at(tabling, 0, access)};
    if (moves_evenly(tabling, access, 0)) return result;
    for (result.column = 0; result.column < loop->columns.count; result.column++)
        if (moves_alike(tabling, access, tabling->leaders.items[result.column])) break;
    if (result.column == loop->columns.count) {
        int stride = shift_at(tabling, 1, access);
        Column column = {moves_evenly(tabling, access, stride) ? stride : 0, loop->width};
        loop->width += !column.stride;
        PUSH(loop->columns, column);
        PUSH(tabling->leaders, access);
    }
    if (!loop->columns.items[result.column].stride)
        result.offset -= address_at(tabling, 0, tabling->leaders.items[result.column]);
    return result;
}

static const int *table_of(const Tabling *tabling, const Loop *loop) {
    int *table = NEW_ARRAY(int, loop->rows * loop->width), *entry = table;
    for (int row = 0; row < loop->rows; row++)
        for (int i = 0; i < loop->columns.count; i++)
            if (!loop->columns.items[i].stride)
                *entry++ = address_at(tabling, row, tabling->leaders.items[i]);
    return table;
}

static const int *pass_starts_of(const Tabling *tabling, int passes) {
    int *starts = NEW_ARRAY(int, passes + 1);
    for (int row = 0; row < tabling->blocks.count; row++)
        starts[tabling->shapes->pieces[tabling->blocks.items[row]].pass + 1]++;
    for (int pass = 0; pass < passes; pass++) starts[pass + 1] += starts[pass];
    return starts;
}

void add_loop(Schedule *schedule, const Shapes *shapes, IntList blocks, bool *stored) {
    Tabling tabling = {shapes, blocks, {0}};
    const Piece *model = &shapes->pieces[blocks.items[0]];
    Loop loop = {.rows = blocks.count};
    for (int i = 0; i < model->inputs.count + model->outputs.count; i++) {
        Access access = tabulate(&tabling, &loop, i);
        if (i < model->inputs.count)
            PUSH(loop.loads, access);
        else
            PUSH(loop.stores, access);
    }
    if ((long)loop.rows * loop.width > LONGEST_TABLE) {
        int half = blocks.count / 2;
        add_loop(schedule, shapes, (IntList){blocks.items, half, 0}, stored);
        add_loop(schedule, shapes, (IntList){blocks.items + half, blocks.count - half, 0}, stored);
        return;
    }
    loop.table = table_of(&tabling, &loop);
    if (model->pass >= 0) loop.pass_starts = pass_starts_of(&tabling, schedule->passes);
    /* An output may take the place of an input, so all are computed before any is stored. */
    for (int i = 0; i < model->outputs.count; i++) stored[model->outputs.items[i]] = true;
    loop.statements =
        pick_statements(schedule, block_operations(schedule, blocks.items[0]), stored);
    PUSH(schedule->loops, loop);
}
