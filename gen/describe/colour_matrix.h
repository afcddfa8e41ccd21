/* The `colour matrix` statement. */
#ifndef TAUGEN_DESCRIBE_COLOUR_MATRIX_H
#define TAUGEN_DESCRIBE_COLOUR_MATRIX_H

#include "describe/scope.h"

/* Sets the description's amplitudes and their matrix. */
void check_colour_matrix(Scope *scope, const Statement *statement);

#endif
