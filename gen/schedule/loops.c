#include "schedule/loops.h"

#include "schedule/tables.h"

#include <stdlib.h>

typedef enum { PHASE_BEFORE, PHASE_PASSES, PHASE_AFTER } Phase;

typedef LIST(IntList) Runs; /* the blocks of each loop, by row */

static Phase phase_of(int pass) {
    return pass >= 0 ? PHASE_PASSES : pass == BEFORE_PASSES ? PHASE_BEFORE : PHASE_AFTER;
}

static int by_key(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

/* By pass, and then as they were made, which keeps rows that read the same values together. */
static void sort_rows(const Shapes *shapes, IntList run) {
    ArenaMark mark = arena_mark();
    int64_t *keys = NEW_ARRAY(int64_t, run.count);
    for (int i = 0; i < run.count; i++)
        keys[i] = (int64_t)(shapes->pieces[run.items[i]].pass - AFTER_PASSES) << 32 | run.items[i];
    qsort(keys, (size_t)run.count, sizeof *keys, by_key);
    for (int i = 0; i < run.count; i++) run.items[i] = (int)(keys[i] & INT32_MAX);
    arena_release(mark);
}

/* Takes the first block that has not run, with every block of its shape that can run by then. A row
   may read an earlier row of its own loop. */
static void group_phase(const Shapes *shapes, Phase phase, Runs *runs) {
    int count = shapes->schedule->program->blocks.count;
    const Piece *pieces = shapes->pieces;
    int *waiting = NEW_ARRAY(int, count); /* for so many blocks; -1 once it has run */
    IntList *ready = NEW_ARRAY(IntList, shapes->shape_count);
    for (int block = 0; block < count; block++) {
        const Piece *piece = &pieces[block];
        if (piece->shape < 0 || phase_of(piece->pass) != phase) waiting[block] = -1;
        if (!waiting[block]) PUSH(ready[piece->shape], block);
        for (int i = 0; waiting[block] >= 0 && i < piece->readers.count; i++)
            waiting[piece->readers.items[i]] += pieces[piece->readers.items[i]].pass == piece->pass;
    }
    for (int first = 0; first < count; first++) {
        if (waiting[first] < 0) continue;
        IntList *run = &ready[pieces[first].shape];
        for (int row = 0; row < run->count; row++) {
            const Piece *piece = &pieces[run->items[row]];
            waiting[run->items[row]] = -1;
            for (int i = 0; i < piece->readers.count; i++) {
                int reader = piece->readers.items[i];
                if (pieces[reader].pass == piece->pass && --waiting[reader] == 0)
                    PUSH(ready[pieces[reader].shape], reader);
            }
        }
        sort_rows(shapes, *run);
        PUSH(*runs, *run);
        *run = (IntList){0};
    }
}

/* A block's outputs lie side by side. Their place is free again once its last reader has run, and
   the place freed last is taken first, since it is likely to be in the cache. */
typedef struct {
    Shapes *shapes;
    int *unread;          /* by block: readers that have yet to run */
    int *read_last;       /* by block: its last reader so far, plus one */
    IntList *free_places; /* by size */
    int size;
} Memory;

static void place_outputs(Memory *memory, int block) {
    Shapes *shapes = memory->shapes;
    const Piece *piece = &shapes->pieces[block];
    for (int i = piece->inputs.count - 1; i >= 0; i--) {
        int source = shapes->schedule->blocks[piece->inputs.items[i]];
        if (shapes->spaces[piece->inputs.items[i]] != SPACE_WORK) continue;
        if (memory->read_last[source] == block + 1) continue;
        memory->read_last[source] = block + 1;
        const IntList *outputs = &shapes->pieces[source].outputs;
        if (--memory->unread[source] == 0)
            PUSH(memory->free_places[outputs->count], shapes->addresses[outputs->items[0]]);
    }
    memory->unread[block] = piece->readers.count;
    if (!piece->readers.count) return;
    IntList *places = &memory->free_places[piece->outputs.count];
    int address = places->count ? places->items[--places->count] : memory->size;
    if (address == memory->size) memory->size += piece->outputs.count;
    for (int i = 0; i < piece->outputs.count; i++)
        shapes->addresses[piece->outputs.items[i]] = address + i;
}

/* Goes through the blocks in the order in which they will run. */
static int allocate_workspace(Shapes *shapes, Runs runs, int passes) {
    int count = shapes->schedule->program->blocks.count, largest = 0;
    for (int block = 0; block < count; block++)
        if (shapes->pieces[block].outputs.count > largest)
            largest = shapes->pieces[block].outputs.count;
    Memory memory = {shapes, NEW_ARRAY(int, count), NEW_ARRAY(int, count),
                     NEW_ARRAY(IntList, largest + 1), 0};
    int *next = NEW_ARRAY(int, runs.count);
    for (int turn = -1; turn <= passes; turn++) {
        int pass = turn < 0 ? BEFORE_PASSES : turn < passes ? turn : AFTER_PASSES;
        for (int i = 0; i < runs.count; i++)
            while (next[i] < runs.items[i].count &&
                   shapes->pieces[runs.items[i].items[next[i]]].pass == pass)
                place_outputs(&memory, runs.items[i].items[next[i]++]);
    }
    return memory.size;
}

void roll_loops(Schedule *schedule, Shapes *shapes) {
    for (int block = 0; block < schedule->program->blocks.count; block++)
        if (shapes->pieces[block].shape >= 0 && shapes->pieces[block].pass >= schedule->passes)
            schedule->passes = shapes->pieces[block].pass + 1;
    if (schedule->passes == 1) {
        schedule->passes = 0;
        for (int block = 0; block < schedule->program->blocks.count; block++)
            shapes->pieces[block].pass = BEFORE_PASSES;
    }
    Runs runs = {0};
    for (int phase = PHASE_BEFORE; phase <= PHASE_AFTER; phase++)
        group_phase(shapes, (Phase)phase, &runs);
    schedule->workspace = allocate_workspace(shapes, runs, schedule->passes);
    bool *stored = NEW_ARRAY(bool, schedule->program->operations.count);
    for (int i = 0; i < runs.count; i++) add_loop(schedule, shapes, runs.items[i], stored);
}
