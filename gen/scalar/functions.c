#include "scalar/functions.h"

/* Added to a value, it turns a zero of either sign positive and leaves all else as it is. */
static const double TINY = 1e-300;

static Real apply(Program *program, Opcode code, Real x) {
    return call(program, code, x, ZERO);
}

static Real nonzero(Program *program, Real x) {
    return add(program, x, constant(program, TINY));
}

Real step(Program *program, Real x) {
    Real half = constant(program, 0.5);
    return add(program, half, call(program, OP_COPYSIGN, half, x));
}

Real other_step(Program *program, Real x) {
    Real half = constant(program, 0.5);
    return sub(program, half, call(program, OP_COPYSIGN, half, x));
}

Complex c_divide(Program *program, Complex a, Complex b) {
    if (b.im != ZERO) return c_mul(program, a, c_inverse(program, b));
    a.re = divide(program, a.re, b.re);
    a.im = divide(program, a.im, b.re);
    return a;
}

Real c_abs(Program *program, Complex z) {
    if (z.im == ZERO) return apply(program, OP_ABS, z.re);
    return apply(program, OP_SQRT, c_norm(program, z));
}

Complex c_exp(Program *program, Complex z) {
    Complex phase = C_ONE;
    if (z.im != ZERO) {
        phase.re = apply(program, OP_COS, z.im);
        phase.im = apply(program, OP_SIN, z.im);
    }
    return z.re == ZERO ? phase : c_scale(program, apply(program, OP_EXP, z.re), phase);
}

/* The larger part comes from a sum, and the smaller one from their product. */
Complex c_sqrt(Program *program, Complex z) {
    Real size = c_abs(program, z);
    size = add(program, size, apply(program, OP_ABS, z.re));
    Real large = apply(program, OP_SQRT, times(program, 0.5, size));
    Real small = apply(program, OP_ABS, z.im);
    small = divide(program, small, nonzero(program, add(program, large, large)));
    Real right = step(program, z.re), left = other_step(program, z.re);
    Complex root = c_real(mul_add(program, mul(program, right, large), left, small));
    root.im = mul_add(program, mul(program, left, large), right, small);
    if (z.im != ZERO) root.im = call(program, OP_COPYSIGN, root.im, nonzero(program, z.im));
    return root;
}

/* Four times the angle of the fourth root, whose tangent is at most 1. */
static Real angle_of(Program *program, Complex z) {
    Complex root = c_sqrt(program, z);
    Real base = nonzero(program, add(program, c_abs(program, root), root.re));
    return times(program, 4, apply(program, OP_ATAN, divide(program, root.im, base)));
}

Complex c_log(Program *program, Complex z) {
    Real size = apply(program, OP_LOG, c_abs(program, z));
    return (Complex){size, angle_of(program, z)};
}

Complex c_power(Program *program, Complex base, Complex exponent) {
    Real size = c_abs(program, base), angle = angle_of(program, base);
    Complex rest = c_scale(program, angle, c_times_i(exponent));
    rest.im =
        mul_add(program, rest.im, exponent.im, apply(program, OP_LOG, nonzero(program, size)));
    size = call(program, OP_POWER, size, exponent.re);
    return c_scale(program, size, c_exp(program, rest));
}

/* a cosh y + i b sinh y */
static Complex hyperbolic(Program *program, Real a, Real b, Real y) {
    if (y == ZERO) return c_real(a);
    Real odd = apply(program, OP_SINH, y);
    Real even = mul(program, a, apply(program, OP_SQRT, mul_add(program, ONE, odd, odd)));
    return (Complex){even, mul(program, b, odd)};
}

Complex c_sin(Program *program, Complex z) {
    Real sine = apply(program, OP_SIN, z.re);
    return hyperbolic(program, sine, apply(program, OP_COS, z.re), z.im);
}

Complex c_cos(Program *program, Complex z) {
    Real sine = apply(program, OP_SIN, z.re);
    return hyperbolic(program, apply(program, OP_COS, z.re), neg(sine), z.im);
}

Complex c_tan(Program *program, Complex z) {
    Complex sine = c_sin(program, z);
    return c_divide(program, sine, c_cos(program, z));
}

/* The roots of 1 - z and 1 + z. Where z is just above a cut, 1 - z is just below. */
static void roots_about(Program *program, Complex z, Complex *less, Complex *more) {
    *less = c_conj(c_sqrt(program, c_sub(program, C_ONE, c_conj(z))));
    *more = c_sqrt(program, c_add(program, C_ONE, z));
}

Complex c_asin(Program *program, Complex z) {
    Complex less, more;
    roots_about(program, z, &less, &more);
    Real angle = angle_of(program, (Complex){c_mul(program, less, more).re, z.re});
    return (Complex){angle, apply(program, OP_ASINH, c_mul(program, c_conj(less), more).im)};
}

Complex c_acos(Program *program, Complex z) {
    Complex less, more;
    roots_about(program, z, &less, &more);
    Real angle = times(program, 2, angle_of(program, (Complex){more.re, less.re}));
    return (Complex){angle, apply(program, OP_ASINH, c_mul(program, c_conj(more), less).im)};
}

Complex c_atan(Program *program, Complex z) {
    Complex turned = c_times_i(z), above = c_add(program, C_ONE, turned);
    Complex product = c_mul(program, above, c_conj(c_sub(program, C_ONE, turned)));
    Real angle = times(program, 0.5, angle_of(program, product));
    Real twice = add(program, z.im, z.im);
    Real rise = apply(program, OP_ASINH, divide(program, twice, c_abs(program, product)));
    return (Complex){angle, times(program, 0.5, rise)};
}
