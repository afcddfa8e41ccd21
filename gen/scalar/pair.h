/* Complex arithmetic on pairs of real values. A part that is zero costs nothing. */
#ifndef TAUGEN_SCALAR_PAIR_H
#define TAUGEN_SCALAR_PAIR_H

#include "scalar/program.h"

typedef struct {
    Real re, im;
} Complex;

#define C_ZERO ((Complex){ZERO, ZERO})
#define C_ONE ((Complex){ONE, ZERO})

static inline Complex c_real(Real value) {
    return (Complex){value, ZERO};
}

static inline Complex c_neg(Complex z) {
    return (Complex){neg(z.re), neg(z.im)};
}

static inline Complex c_conj(Complex z) {
    return (Complex){z.re, neg(z.im)};
}

static inline Complex c_times_i(Complex z) {
    return (Complex){neg(z.im), z.re};
}

static inline bool c_equal(Complex a, Complex b) {
    return a.re == b.re && a.im == b.im;
}

static inline bool c_is_zero(Complex z) {
    return c_equal(z, C_ZERO);
}

static inline bool is_unit(Complex z) {
    return z.im == ZERO && (z.re == ONE || z.re == neg(ONE));
}

Complex complex_constant(Program *program, double _Complex value);
Complex c_add(Program *program, Complex a, Complex b);
Complex c_sub(Program *program, Complex a, Complex b);
Complex c_mul(Program *program, Complex a, Complex b);
/* sum + a b, as chains that fuse into multiply-adds. */
Complex c_mul_add(Program *program, Complex sum, Complex a, Complex b);
Complex c_scale(Program *program, Real factor, Complex z);
Complex c_inverse(Program *program, Complex z);
Real c_norm(Program *program, Complex z); /* |z|^2 */
Stage c_stage(const Program *program, Complex z);

#endif
