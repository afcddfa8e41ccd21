/* A description's expressions as operations of the scalar program. */
#ifndef TAUGEN_HELICITY_PARAMETERS_H
#define TAUGEN_HELICITY_PARAMETERS_H

#include "helicity/build.h"

/* Writes every parameter into Build.parameters. What is not used is dropped later. */
void define_parameters(Build *build);
/* NULL is zero. */
Complex expr_code(Build *build, const Expr *expr);
Real real_code(Build *build, const Expr *expr);

/* A program with no inputs. Its results are the real parts of all parameters, or a zero if there
   are none, and then the masses of the legs. */
Program *formula_program(const Description *description);

#endif
