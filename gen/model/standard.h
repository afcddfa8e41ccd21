/* The built-in model and its variants. templates/sm.tau is the default, and the files of
   templates/sm replace or add some of its statements. */
#ifndef TAUGEN_MODEL_STANDARD_H
#define TAUGEN_MODEL_STANDARD_H

#include "input/assignments.h"
#include "input/card.h"

typedef struct {
    const char *name; /* such as "sm-ckm_no_b_mass" */
    Place place;      /* of that name, if it stands in a file */
    Card *card;       /* or NULL: it chooses the form of the quark mixing */
    Statements own;   /* of a model that extends it, whose names and entries stay its own */
    bool complex_masses;
    bool prefers_gf; /* M_W and G_F are the inputs, unless the name chooses others */
} Variant;

typedef struct {
    Statements statements;
    Words massive, massless; /* fermions whose default differs from that of the statements */
    Assignments defaults;    /* likewise */
} Standard;

/* Whether it is sm or loop_sm, with any restriction. */
bool is_standard(const char *name);
/* The part of such a name from the first word that is no restriction, or NULL. */
const char *unknown_restriction(const char *name);
Standard standard_model(Variant variant);
bool is_built_in(Place place);

#endif
