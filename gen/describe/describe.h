/* From the text of a .tau file to a checked description. */
#ifndef TAUGEN_DESCRIBE_DESCRIBE_H
#define TAUGEN_DESCRIBE_DESCRIBE_H

#include "describe/description.h"
#include "syntax/tree.h"

/* Shows the mistakes and gives up, if there are any. */
Description *describe(const Source *source);
/* The same for statements that have been parsed from the source, and perhaps rewritten. */
Description *describe_statements(const Source *source, Statements statements);

/* The index of the leg with this name or this number from 1, or else of the one leg that is this
   particle, such as e-. `context` starts the error. */
int leg_named(const Description *description, const char *name, const char *context);
/* Applies one `--helicity LEG=H`. LEG is as for leg_named, and H is a helicity, or
   several of them with commas. The average and the symmetry factor follow. */
void restrict_helicity(Description *description, const char *setting);
/* Applies `--beams P1,P2`, which adds the inputs pol1 and pol2. */
void polarise_beams(Description *description, const char *degrees);

#endif
