/* Which operations get a statement of their own. */
#ifndef TAUGEN_SCHEDULE_STATEMENTS_H
#define TAUGEN_SCHEDULE_STATEMENTS_H

#include "schedule/schedule.h"

typedef struct {
    int operation;
    int size;         /* about how many instructions it takes */
    IntList operands; /* the other statements, inputs and constants of the setup that it reads */
} Statement;

typedef LIST(Statement) Statements;

/* All statements of a stage, in the order of their operations. An operation stands inside the one
   that uses it, unless it has a name, is used twice or elsewhere, or would make a long line. */
Statements pick_statements(const Schedule *schedule, Stage stage);

#endif
