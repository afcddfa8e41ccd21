/* Statements with their parts lined up in columns. */
#ifndef TAUGEN_BASE_COLUMNS_H
#define TAUGEN_BASE_COLUMNS_H

#include "base/arena.h"
#include "base/text.h"

enum { MAX_CELLS = 5, STATEMENT_WIDTH = 100 };

typedef struct {
    const char *cells[MAX_CELLS]; /* NULL for an empty one */
} Cells;
typedef LIST(Cells) Columns;

/* A blank line, then a line for each row; nothing if there are no rows. */
void put_columns(Text *text, Columns table);

#endif
