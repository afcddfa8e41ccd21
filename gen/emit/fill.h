/* Fills in the templates. A template file holds fragments, each after a line "@@ name". In one,
   @key@ stands for a variable. Alone on a line it may stand for any number of lines, which take its
   indentation. Other lines are wrapped if they come out too long. */
#ifndef TAUGEN_EMIT_FILL_H
#define TAUGEN_EMIT_FILL_H

#include "base/map.h"
#include "emit/target.h"

typedef struct {
    const Target *target;
    Map variables;
    bool unwrapped; /* while the text is not in the target's language */
} Filler;

/* A variable that has not been set is empty. */
Text *variable(Filler *filler, const char *key);
void set(Filler *filler, const char *key, const char *value);
void set_number(Filler *filler, const char *key, long value);
/* One fragment of the target's template FILE.in, or "" if there is none of that name. */
const char *fill(Filler *filler, const char *file, const char *fragment);
/* Adds every fragment of the file to the variable of its name. */
void fill_all(Filler *filler, const char *file);
/* Without its newline, for a fragment that is a name or a phrase. */
const char *first_line(const char *text);

#endif
