/* Prints a scalar program as routines: NAME_TAG_setup, which turns the parameters into the
   constants k, and the kernels NAME_TAG_one(k, x, y) and NAME_TAG_lanes(k, x, y). */
#ifndef TAUGEN_EMIT_KERNEL_H
#define TAUGEN_EMIT_KERNEL_H

#include "emit/fill.h"

/* Adds to the variables `tables`, `kernels`, `members`, `setups` and `counts`, and sets `tag`,
   `inputs` and `results` for the entry points that follow. */
void add_kernel(Filler *filler, Program *program, const char *tag, bool with_lanes);
/* Only NAME_TAG_setup, with the results of a program that has no inputs in the place of k. */
void add_setup_only(Filler *filler, Program *program, const char *tag);
void add_table(Filler *filler, const Table *table);

#endif
