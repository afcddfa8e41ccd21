/* The `coupling` statement, and the short names of the common structures. */
#ifndef TAUGEN_DESCRIBE_SHORT_FORMS_H
#define TAUGEN_DESCRIBE_SHORT_FORMS_H

#include "describe/scope.h"

/* Adds a coupling to the scope and its description. With `colourless`, it may have no colour. */
void check_coupling(Scope *scope, const Statement *statement, bool colourless);

#endif
