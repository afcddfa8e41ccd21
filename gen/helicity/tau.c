#include "helicity/tau.h"

#include "helicity/momenta.h"

const Tensor *end_momentum(Build *build, LegSet legs, bool row) {
    if (leg_count(legs) == 1) return leg_momentum(build, first_leg(legs));
    return momentum_from(build, row ? all_legs(build->description) ^ legs : legs);
}

const Tensor *tau_left(Build *build, Half half, const Tensor *momentum) {
    const Complex *p = momentum->at;
    if (half == HALF_LEFT) return matrix(build, p[PLUS], p[BAR], C_ZERO, C_ONE);
    return matrix(build, c_neg(p[PERP]), p[PLUS], C_ONE, C_ZERO);
}

const Tensor *tau_right(Build *build, Half half, const Tensor *momentum) {
    const Complex *p = momentum->at;
    if (half == HALF_RIGHT) return matrix(build, p[PLUS], C_ZERO, p[PERP], C_ONE);
    return matrix(build, c_neg(p[BAR]), C_ONE, p[PLUS], C_ZERO);
}

const Tensor *tau_block(Build *build, const Tensor *vector, Half column_half,
                        const Tensor *row_momentum, const Tensor *column_momentum) {
    const Tensor *left =
        tau_left(build, vector ? (Half)(1 - column_half) : column_half, row_momentum);
    const Tensor *right = tau_right(build, column_half, column_momentum);
    if (vector)
        right = tensor_of(build, product_of(PRODUCT_MATRIX + (int)column_half, vector, right));
    return tensor_of(build, product_of(PRODUCT_MATRIX, left, right));
}

int tau_index(Half column_half, int component) {
    return 2 * component + ((int)column_half == component);
}
