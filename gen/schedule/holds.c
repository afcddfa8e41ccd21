#include "schedule/holds.h"

#include <assert.h>

enum { LONGEST_WAIT = 24 }; /* instructions between two uses, for which a register is kept */

typedef struct {
    bool wide; /* the current part loads it, with a number on each lane */
    int run;   /* the latest, counting from 1 */
    long used_at;
} Loaded;

static void hold_in_part(Part *part, const Statement *const *statements, Loaded *loaded) {
    LIST(Hold) runs = {0}; /* of uses that follow each other closely */
    for (int i = 0; i < part->loads.count; i++)
        loaded[index_of(part->loads.items[i].value)].wide =
            part->loads.items[i].space == SPACE_WIDE;
    long time = 0;
    for (int i = 0; i < part->statements.count; i++) {
        const Statement *statement = statements[part->statements.items[i]];
        for (int j = 0; j < statement->operands.count; j++) {
            Loaded *value = &loaded[statement->operands.items[j]];
            if (!value->wide) continue;
            if (!value->run || time - value->used_at >= LONGEST_WAIT) {
                PUSH(runs, (Hold){statement->operands.items[j], i, i});
                value->run = runs.count;
            }
            assert(runs.items);
            runs.items[value->run - 1].last = i;
            value->used_at = time;
        }
        time += statement->size;
    }
    for (int i = 0; i < runs.count; i++)
        if (runs.items[i].last > runs.items[i].first) PUSH(part->holds, runs.items[i]);
    for (int i = 0; i < part->loads.count; i++)
        loaded[index_of(part->loads.items[i].value)] = (Loaded){0};
}

void choose_holds(Schedule *schedule, const Statement *const *statements) {
    Loaded *loaded = NEW_ARRAY(Loaded, schedule->program->operations.count);
    for (int i = 0; i < schedule->loops.count; i++)
        for (int j = 0; j < schedule->loops.items[i].parts.count; j++)
            hold_in_part(&schedule->loops.items[i].parts.items[j], statements, loaded);
}
