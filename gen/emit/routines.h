/* Prints a schedule as whole routines. The caller has set `tag`. */
#ifndef TAUGEN_EMIT_ROUTINES_H
#define TAUGEN_EMIT_ROUTINES_H

#include "emit/fill.h"
#include "schedule/schedule.h"

enum { STACK_BYTES = 256 << 10 }; /* a larger array comes from the heap */

/* NAME_TAG_setup. */
const char *setup_routine(Filler *filler, const Schedule *schedule);
/* NAME_TAG_FORM, after the parts that it calls. */
const char *kernel_routines(Filler *filler, const Schedule *schedule, const char *form);

#endif
