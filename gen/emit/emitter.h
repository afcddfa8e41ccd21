/* What an entry point is written with.

   A single description becomes one unit, ROLE_ALONE. A library is a unit for each kernel, and a
   front that holds the parameters and finds the channels. An entry point's code runs unchanged for
   ROLE_ALONE and ROLE_KERNEL. In the latter, what it adds is offered to the front, which fills in
   templates/LANGUAGE/library/FILE.in for the same FILE: docs/architecture.md lists what such a
   template can call. */
#ifndef TAUGEN_EMIT_EMITTER_H
#define TAUGEN_EMIT_EMITTER_H

#include "emit/catalogue.h"
#include "emit/emit.h"
#include "emit/fill.h"
#include "emit/offer.h"
#include "plan/plan.h"

typedef enum { ROLE_ALONE, ROLE_KERNEL, ROLE_FRONT } Role;

typedef struct {
    Role role;
    const Description *description; /* of a front, only the parameters count */
    const Catalogue *catalogue;     /* NULL for ROLE_ALONE */
    const Request *form;
    const EmitOptions *options; /* with every extra that another needs */
    const char *name;
    Filler filler;
    Offer offer;        /* of a kernel */
    EmittedFiles files; /* beside the unit's own source */
} Emitter;

/* With `name`, `legs` and `momenta` set. */
Emitter start_emitter(Role role, const Description *description, const Request *form,
                      const EmitOptions *options, const char *name);

/* Of `wanted`, only the goal and the inputs count: the form is the emitter's. Both set `tag`,
   `routine`, `inputs`, `results` and `helicity_count` for the templates that follow. */
Plan add_point_kernel(Emitter *emitter, Request wanted, const char *tag);
/* A kernel for one point and one for a batch. `tag` is then that of the batch. */
Plan add_kernel_pair(Emitter *emitter, Request wanted, const char *tag);
Plan add_planned_pair(Emitter *emitter, Plan batch, const char *tag);

/* The entry points of the template FILE.in. */
void add_entries(Emitter *emitter, const char *file);
/* A table for users, NAME_ENDING. Leave `columns` zero for a list. */
Table public_table(const Emitter *emitter, const char *ending, int rows, int columns);
void publish_table(Emitter *emitter, const Table *table);
void add_file(Emitter *emitter, const char *name, const char *text);

/* Sets `banner`: the source, the command, these further words, the values and the operation counts.
 */
void set_banner(Emitter *emitter, const char *title, const char *more);
/* "legs: in ep, in em, ..." */
const char *legs_comment(const Description *description);

#endif
