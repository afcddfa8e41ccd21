#include "colour/precise.h"

#include <math.h>

/* a + b without rounding (Knuth). */
static Precise exact_sum(double a, double b) {
    double sum = a + b, from_b = sum - a;
    return (Precise){sum, (a - (sum - from_b)) + (b - from_b)};
}

static Precise precise_integer(int64_t value) {
    int64_t low = value % (INT64_C(1) << 32);
    return exact_sum((double)(value - low), (double)low);
}

Precise precise_fraction(Fraction value) {
    return precise_divide(precise_integer(value.top), precise_integer(value.bottom));
}

Precise precise_add(Precise a, Precise b) {
    Precise high = exact_sum(a.high, b.high), low = exact_sum(a.low, b.low);
    high = exact_sum(high.high, high.low + low.high);
    return exact_sum(high.high, high.low + low.low);
}

Precise precise_subtract(Precise a, Precise b) {
    return precise_add(a, (Precise){-b.high, -b.low});
}

Precise precise_multiply(Precise a, Precise b) {
    double product = a.high * b.high, error = fma(a.high, b.high, -product);
    return exact_sum(product, fma(a.high, b.low, fma(a.low, b.high, error)));
}

/* Long division, with doubles for digits. */
Precise precise_divide(Precise a, Precise b) {
    Precise quotient = {0, 0};
    for (int i = 0; i < 3; i++) {
        Precise digit = {a.high / b.high, 0};
        quotient = precise_add(quotient, digit);
        a = precise_subtract(a, precise_multiply(b, digit));
    }
    return quotient;
}
