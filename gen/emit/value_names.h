/* The names of a program's values in emitted code: those that the planner suggested, and for the
   constants names made of those of the parameters that they come from. */
#ifndef TAUGEN_EMIT_VALUE_NAMES_H
#define TAUGEN_EMIT_VALUE_NAMES_H

#include "base/map.h"
#include "schedule/schedule.h"

typedef struct {
    const char *module;  /* the name that starts those of all routines */
    const char **wanted; /* by operation; NULL for a plain temporary */
    const char **given;  /* by operation, once it has been asked for */
    Map taken;
} ValueNames;

/* Any two kernels of one program agree on the names of its constants. */
ValueNames name_values(const Schedule *schedule, const char *module);
/* An identifier that no other value has. With no name of its own, it is the stem and a count. */
const char *value_name(ValueNames *names, int operation, const char *stem);

#endif
