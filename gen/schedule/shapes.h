/* The blocks of a looped program: what each reads and writes, and which are alike. */
#ifndef TAUGEN_SCHEDULE_SHAPES_H
#define TAUGEN_SCHEDULE_SHAPES_H

#include "schedule/schedule.h"

typedef struct {
    int shape; /* equal for blocks that do the same to different values; -1 if the block is dead */
    int pass;  /* as in Block, once every block has found its place */
    IntList inputs, outputs; /* operations, in the order of the shape */
    IntList readers;         /* blocks */
} Piece;

typedef struct {
    const Schedule *schedule;
    Piece *pieces; /* by block */
    int shape_count;
    /* By operation. Addresses in the workspace are filled in as the blocks are scheduled. */
    signed char *spaces;
    int *addresses;
} Shapes;

/* `spaces` and `addresses` must be set for all values that are not in the workspace. */
void find_shapes(Shapes *shapes);
/* The live operations of a block that run at each point. */
IntList block_operations(const Schedule *schedule, int block);

#endif
