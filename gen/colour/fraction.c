#include "colour/fraction.h"

#include "base/report.h"

#include <assert.h>
#include <stdlib.h>

static int64_t common_divisor(int64_t a, int64_t b) {
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return llabs(a);
}

/* Half the range, so that two products can be added. */
static int64_t product(int64_t a, int64_t b) {
    int64_t result = 0;
    if (__builtin_mul_overflow(a, b, &result) || llabs(result) > INT64_MAX / 2)
        fail("the plan is too large: a colour factor does not fit in 64 bits");
    return result;
}

Fraction fraction(int64_t top, int64_t bottom) {
    assert(bottom != 0);
    if (bottom == 1 || (bottom > 0 && llabs(top) == 1)) return (Fraction){top, bottom};
    int64_t divisor = common_divisor(top, bottom) * (bottom < 0 ? -1 : 1);
    return (Fraction){top / divisor, bottom / divisor};
}

Fraction fraction_add(Fraction a, Fraction b) {
    return fraction(product(a.top, b.bottom) + product(b.top, a.bottom),
                    product(a.bottom, b.bottom));
}

Fraction fraction_multiply(Fraction a, Fraction b) {
    return fraction(product(a.top, b.top), product(a.bottom, b.bottom));
}

Fraction fraction_divide(Fraction a, Fraction b) {
    return fraction(product(a.top, b.bottom), product(a.bottom, b.top));
}

double fraction_value(Fraction a) {
    return (double)a.top / (double)a.bottom;
}
