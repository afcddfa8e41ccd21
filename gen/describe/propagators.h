/* The `propagator` statement. */
#ifndef TAUGEN_DESCRIBE_PROPAGATORS_H
#define TAUGEN_DESCRIBE_PROPAGATORS_H

#include "describe/scope.h"

/* Adds the propagator to the scope and its description. */
void check_propagator(Scope *scope, const Statement *statement);

#endif
