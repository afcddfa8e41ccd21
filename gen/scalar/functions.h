/* The elementary functions of a complex value, made of real ones and without a branch. They take
   the principal value, and on a cut the one from above. */
#ifndef TAUGEN_SCALAR_FUNCTIONS_H
#define TAUGEN_SCALAR_FUNCTIONS_H

#include "scalar/pair.h"

/* 1 if x is positive and 0 if it is negative. */
Real step(Program *program, Real x);
/* 1 - step(x), written so that no compiler turns a blend into a difference. */
Real other_step(Program *program, Real x);

Complex c_divide(Program *program, Complex a, Complex b);
Real c_abs(Program *program, Complex z);
Complex c_exp(Program *program, Complex z);
Complex c_sqrt(Program *program, Complex z);
Complex c_log(Program *program, Complex z);
Complex c_power(Program *program, Complex base, Complex exponent);
Complex c_sin(Program *program, Complex z);
Complex c_cos(Program *program, Complex z);
Complex c_tan(Program *program, Complex z);
Complex c_asin(Program *program, Complex z);
Complex c_acos(Program *program, Complex z);
Complex c_atan(Program *program, Complex z);

#endif
