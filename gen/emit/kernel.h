/* Prints a scalar program as routines: NAME_TAG_setup, which turns the parameters into the
   constants k, and a kernel, NAME_TAG_one(k, x, y) or for a batch NAME_TAG_lanes(k, x, y). */
#ifndef TAUGEN_EMIT_KERNEL_H
#define TAUGEN_EMIT_KERNEL_H

#include "emit/fill.h"
#include "schedule/schedule.h"

typedef struct {
    int constants;
    long results, operations, setup_operations;
} KernelSize;

/* Adds to the variables `kernels`, `members`, `setups` and `counts`, and sets `tag`, `inputs` and
   `results` for the entry points that follow. Without `with_setup`, the kernel takes the constants
   of an earlier one of the same program and tag. */
KernelSize add_kernel(Filler *filler, const Program *program, const char *tag, Style style,
                      bool with_setup);
/* Only NAME_TAG_setup, with the results of a program that has no inputs in the place of k. */
void add_setup_only(Filler *filler, const Program *program, const char *tag);
void add_table(Filler *filler, const Table *table);

#endif
