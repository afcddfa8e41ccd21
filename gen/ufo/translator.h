/* What the steps that translate a UFO model share: its contents, the names that are taken, and the
   way to give up on one string while the rest of the model goes on. */
#ifndef TAUGEN_UFO_TRANSLATOR_H
#define TAUGEN_UFO_TRANSLATOR_H

#include "base/map.h"
#include "ufo/modules.h"
#include "ufo/value.h"

typedef struct {
    UfoFiles *files;
    UfoContents contents;
    bool restricted, feynman_gauge;
    Map parameters; /* by the model's names, to a Value */
    Map inputs;     /* the free ones, by their entries, to their names in the text */
    Map taken;      /* the names that the text defines */

    jmp_buf *way_out;
    const Py *origin; /* of the string that is being translated */
    const char *problem;
    int depth;
    size_t steps;
} Translator;

/* The name, or else the nearest one that the text can define and has not yet. */
const char *take_name(Translator *translator, const char *wanted);

/* Whether a particle is a ghost, or a Goldstone boson that the gauge does without. */
bool is_unphysical(const Translator *translator, const UfoObject *particle);
/* The attribute that marks a particle or a vertex with a problem. */
const char *unsupported_text(const char *problem);

typedef void Attempt(Translator *translator, void *context);
/* The value that the step leaves in `result`, or else the problem "file:line: why" if it calls
   cannot() or pass_on(). All else that it allocates is released. */
Value attempt_value(Translator *translator, const Py *origin, Attempt *step, void *context,
                    const Value *result);
_Noreturn void cannot(Translator *translator, const char *format, ...) PRINTF_LIKE(2, 3);
/* Gives up for the problem of an earlier attempt, unless that is NULL. */
void pass_on(Translator *translator, const char *problem);

/* Releases all that was allocated since the mark, but for a copy of the text. */
const char *keep_only(ArenaMark mark, const char *text);

/* The tree of a string. */
const Py *string_tree(Translator *translator, const char *text);
/* Counts work, and fails once the model has taken too much. */
void spend(Translator *translator, size_t steps);
/* Around the use of one definition in another. */
void enter_definition(Translator *translator);
void leave_definition(Translator *translator);

#endif
