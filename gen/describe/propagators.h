/* The `propagator` statement. */
#ifndef TAUGEN_DESCRIBE_PROPAGATORS_H
#define TAUGEN_DESCRIBE_PROPAGATORS_H

#include "describe/scope.h"

/* Adds the propagator to the scope and its description. */
void check_propagator(Scope *scope, const Statement *statement);
/* Sets the numerator and the denominator that a propagator's or a particle's statement gives. The
   spin must be set. */
void check_own_rules(Scope *scope, const Statement *statement, Propagator *propagator);
/* Those two as attributes, with a blank before each; "" if it has neither. */
const char *own_rules_text(const Propagator *propagator);

#endif
