/* The `coupling` statement, and the short names of the common structures. */
#ifndef TAUGEN_DESCRIBE_SHORT_FORMS_H
#define TAUGEN_DESCRIBE_SHORT_FORMS_H

#include "describe/scope.h"

/* `form` is "vector" or "scalar" on a fermion line, or "vvv" and the like. `colour` is "T", "f" or
   NULL. A boson vertex has its value in `right`. NULL is zero. */
Coupling *short_coupling(Scope *scope, const char *form, const char *colour, const Expr *right,
                         const Expr *left);

/* Adds a coupling to the scope and its description. With `colourless`, it may have no colour. */
void check_coupling(Scope *scope, const Statement *statement, bool colourless);

#endif
