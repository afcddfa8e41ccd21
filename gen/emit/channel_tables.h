/* The tables by which a library's front finds a channel, and the code that reads them. */
#ifndef TAUGEN_EMIT_CHANNEL_TABLES_H
#define TAUGEN_EMIT_CHANNEL_TABLES_H

#include "emit/emitter.h"

void add_channel_tables(Emitter *emitter);
int most_legs(const Catalogue *catalogue);

/* A table of any length, NAME_ENDING: a list, or rows of so many columns. In Fortran, a public one
   counts from 1 and a private one from 0. */
void add_long_table(Emitter *emitter, const Table *table);
void add_list(Emitter *emitter, const char *ending, bool is_public, int columns, IntList numbers);
/* 0 in C and 1 in Fortran: where users' numbers of channels and legs start. */
int first_number(const Emitter *emitter);

#endif
