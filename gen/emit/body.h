/* Prints the statements of one loop's body. */
#ifndef TAUGEN_EMIT_BODY_H
#define TAUGEN_EMIT_BODY_H

#include "base/map.h"
#include "emit/target.h"
#include "schedule/schedule.h"

typedef struct {
    const Target *target;
    const Schedule *schedule;
    bool lanes;
    const char *reserved; /* a name that no temporary may take */
    const char **names;   /* by operation: scratch space */
    bool used[SPACE_COUNT];
} Printer;

typedef struct {
    const char *statements;
    Strings temporaries;
} Body;

const char *space_name(Space space);
const char *column_name(int column);
/* With `sections`, a comment tells where each new one starts. */
Body print_body(Printer *printer, const Loop *loop, bool sections);
const Section *section_of(const Schedule *schedule, int operation);

#endif
