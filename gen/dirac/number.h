/* Numbers of about 31 digits, each the sum of two doubles (Dekker 1971). They are the same on every
   processor, and can lose 15 digits to a cancellation and still judge a double. The error of a sum
   is measured against its terms, as in ordinary floating point. */
#ifndef TAUGEN_DIRAC_NUMBER_H
#define TAUGEN_DIRAC_NUMBER_H

#include <stdbool.h>

typedef struct {
    double high, low;
} Real;

typedef struct {
    Real re, im;
} Number;

static inline Real real(double x) {
    return (Real){x, 0};
}

static inline Real real_neg(Real a) {
    return (Real){-a.high, -a.low};
}

static inline Real real_abs(Real a) {
    return a.high < 0 ? real_neg(a) : a;
}

static inline Real real_sum_of(double large, double small) {
    double sum = large + small;
    return (Real){sum, small - (sum - large)};
}

static inline Real real_add(Real a, Real b) {
    double sum = a.high + b.high, from_b = sum - a.high;
    double error = (a.high - (sum - from_b)) + (b.high - from_b);
    return real_sum_of(sum, error + (a.low + b.low));
}

static inline Real real_sub(Real a, Real b) {
    return real_add(a, real_neg(b));
}

/* The leading 26 bits, so that products of halves are exact. */
static inline double upper_half(double x) {
    double spread = 134217729.0 * x;
    return spread - (spread - x);
}

static inline Real real_mul(Real a, Real b) {
    double a1 = upper_half(a.high), a2 = a.high - a1, b1 = upper_half(b.high), b2 = b.high - b1;
    double product = a.high * b.high;
    double error = ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2;
    return real_sum_of(product, error + (a.high * b.low + a.low * b.high));
}

Real real_div(Real a, Real b);
Real real_sqrt(Real a);
Real real_hypot(Real a, Real b);
Real real_from(long double x);
long double real_rounded(Real a);

static inline Number number(double re, double im) {
    return (Number){{re, 0}, {im, 0}};
}

static inline Number as_number(Real re) {
    return (Number){re, {0, 0}};
}

static inline bool vanishes(Number a) {
    return a.re.high == 0 && a.im.high == 0;
}

static inline Number negative(Number a) {
    return (Number){real_neg(a.re), real_neg(a.im)};
}

static inline Number conjugate(Number a) {
    return (Number){a.re, real_neg(a.im)};
}

/* a i^turns */
static inline Number turned(Number a, int turns) {
    if (turns & 1) a = (Number){real_neg(a.im), a.re};
    return turns & 2 ? negative(a) : a;
}

static inline Number plus(Number a, Number b) {
    return (Number){real_add(a.re, b.re), real_add(a.im, b.im)};
}

static inline Number minus(Number a, Number b) {
    return plus(a, negative(b));
}

static inline Number scaled(Real factor, Number a) {
    return (Number){real_mul(factor, a.re), real_mul(factor, a.im)};
}

static inline Number times(Number a, Number b) {
    if (a.im.high == 0) return scaled(a.re, b);
    if (b.im.high == 0) return scaled(b.re, a);
    return plus(scaled(a.re, b), turned(scaled(a.im, b), 1));
}

/* *sum += a b */
void number_add_product(Number *sum, const Number *a, const Number *b);
Number number_inverse(Number a);
Number number_from(long double _Complex x);

#endif
