#include "dirac/number.h"

#include <complex.h>
#include <math.h>

Real real_div(Real a, Real b) {
    double first = a.high / b.high;
    return real_sum_of(first, real_sub(a, real_mul(real(first), b)).high / b.high);
}

Real real_sqrt(Real a) {
    if (a.high == 0) return real(0);
    double first = sqrt(a.high);
    return real_sum_of(first, real_sub(a, real_mul(real(first), real(first))).high / (2 * first));
}

Real real_hypot(Real a, Real b) {
    return real_sqrt(real_add(real_mul(a, a), real_mul(b, b)));
}

Real real_from(long double x) {
    return (Real){(double)x, (double)(x - (double)x)};
}

long double real_rounded(Real a) {
    return (long double)a.high + a.low;
}

void number_add_product(Number *sum, const Number *a, const Number *b) {
    if (!vanishes(*a) && !vanishes(*b)) *sum = plus(*sum, times(*a, *b));
}

Number number_inverse(Number a) {
    Real square = real_add(real_mul(a.re, a.re), real_mul(a.im, a.im));
    return (Number){real_div(a.re, square), real_div(real_neg(a.im), square)};
}

Number number_from(long double _Complex x) {
    return (Number){real_from(creall(x)), real_from(cimagl(x))};
}
