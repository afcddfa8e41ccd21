#include "helicity/fierz.h"

typedef struct {
    const Tensor *row, *column;
    int half;
    Complex factor;
} Current;

static const Current *current_of(Build *build, const Tensor *vector) {
    Slot *slot = map_find(&build->currents, &vector, sizeof(const Tensor *));
    return slot ? slot->constant : NULL;
}

void note_current(Build *build, Summand summand, const Tensor *result) {
    Current current = {summand.a, summand.b, summand.product & 1, summand.times};
    if ((summand.product & ~1) != PRODUCT_CURRENT) {
        const Current *known =
            summand.product == PRODUCT_NONE ? current_of(build, summand.a) : NULL;
        if (!known) return;
        current = *known;
        current.factor = c_mul(build->program, current.factor, summand.times);
    }
    map_slot(&build->currents, &result, sizeof(const Tensor *))->constant =
        duplicate(&current, 1, sizeof current);
}

bool is_simple_current(Build *build, const Tensor *vector) {
    return current_of(build, vector) != NULL;
}

static const Tensor *turned(Build *build, const Tensor *spinor) {
    return make_tensor(build, (Tensor){{spinor->at[1], c_neg(spinor->at[0])}});
}

/* On the other half, the matrix is the column times the row. On its own, they change places. */
Summand through_spinors(Build *build, Summand product) {
    const Current *current = current_of(build, product.a);
    bool own_half = current->half == (product.product & 1);
    const Tensor *left = own_half ? turned(build, current->row) : current->column;
    const Tensor *right = own_half ? turned(build, current->column) : current->row;
    bool on_row = (product.product & ~1) == PRODUCT_ROW;
    const Tensor *bracket =
        tensor_of(build, product_of(PRODUCT_PLAIN, on_row ? left : right, product.b));
    return multiple_of(scalar_of(bracket),
                       tensor_of(build, multiple_of(current->factor, on_row ? right : left)));
}
