#include "scalar/pair.h"

#include <complex.h>

/* The order of a call's arguments is up to the compiler, so operations are made in statements of
   their own: their order shows in the emitted code. The same holds throughout the planner. */

Complex complex_constant(Program *program, double complex value) {
    Real re = constant(program, creal(value));
    return (Complex){re, constant(program, cimag(value))};
}

Complex c_add(Program *program, Complex a, Complex b) {
    a.re = add(program, a.re, b.re);
    a.im = add(program, a.im, b.im);
    return a;
}

Complex c_sub(Program *program, Complex a, Complex b) {
    return c_add(program, a, c_neg(b));
}

Complex c_mul(Program *program, Complex a, Complex b) {
    return c_mul_add(program, C_ZERO, a, b);
}

/* sum + a b + c d */
static Real two_products(Program *program, Real sum, Real a, Real b, Real c, Real d) {
    Real first = mul(program, a, b);
    Real second = mul(program, c, d);
    if (first == neg(second)) return sum;
    return add(program, add(program, sum, first), second);
}

Complex c_mul_add(Program *program, Complex sum, Complex a, Complex b) {
    sum.re = two_products(program, sum.re, a.re, b.re, neg(a.im), b.im);
    sum.im = two_products(program, sum.im, a.re, b.im, a.im, b.re);
    return sum;
}

Complex c_scale(Program *program, Real factor, Complex z) {
    return c_mul(program, c_real(factor), z);
}

Complex c_inverse(Program *program, Complex z) {
    if (z.im == ZERO) return c_real(divide(program, ONE, z.re));
    return c_scale(program, divide(program, ONE, c_norm(program, z)), c_conj(z));
}

Real c_norm(Program *program, Complex z) {
    return two_products(program, ZERO, z.im, z.im, z.re, z.re);
}

Stage c_stage(const Program *program, Complex z) {
    Stage re = stage_of(program, z.re), im = stage_of(program, z.im);
    return re > im ? re : im;
}
