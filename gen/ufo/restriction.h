/* A model's inputs, and what a restriction does to them. The rules are MadGraph's. */
#ifndef TAUGEN_UFO_RESTRICTION_H
#define TAUGEN_UFO_RESTRICTION_H

#include "ufo/translator.h"

typedef struct UfoInput {
    const char *name, *block; /* as the model spells them */
    const Datum *indices;
    const char *entry; /* such as "MASS 6" */
    double value;      /* the default */
    double judged;     /* the value in the restriction */
    bool keeps_one;    /* it is a mass or a width, which the value 1 does not freeze */

    bool frozen; /* at its value, 0 or 1 */
    const struct UfoInput *follows;
    bool opposite; /* to the input that it follows */
} UfoInput;
typedef LIST(UfoInput) UfoInputs;

/* The x of the restrict_x.dat that a name such as NULL, "full" or "massless" asks for, or NULL for
   none. Fails if the model lacks it. */
const char *chosen_restriction(const UfoFiles *files, const char *asked);
/* Sets the defaults, and freezes and merges the inputs. `restriction` may be NULL. */
void restrict_inputs(UfoFiles *files, const char *restriction, UfoInputs inputs);
/* The size below which a restriction drops a coupling, given the sizes of all. */
double smallest_coupling(const double *sizes, int count);

#endif
