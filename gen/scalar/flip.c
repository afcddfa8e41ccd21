#include "scalar/flip.h"

#include <assert.h>

Flip start_flip(Program *program, int index) {
    assert(program->indices.items[index].size == 2);
    return (Flip){program, index, NEW_ARRAY(Real, program->operations.count)};
}

static Real flipped_real(const Flip *flip, Real value);

static Real flipped_operation(const Flip *flip, Operation operation) {
    Program *program = flip->program;
    if (operation.code == OP_FLAG && operation.b == SIGN_FLAG)
        return neg(index_sign(program, flip->index));
    if (operation.code == OP_FLAG)
        return indexed(program, flip->index,
                       (Real[]){operation.b ? ONE : ZERO, operation.b ? ZERO : ONE});
    Real a = flipped_real(flip, operation.a), b = flipped_real(flip, operation.b);
    if (operation.code == OP_ADD) return add(program, a, b);
    if (operation.code == OP_MULTIPLY) return mul(program, a, b);
    if (operation.code == OP_DIVIDE) return divide(program, a, b);
    return call(program, (Opcode)operation.code, a, b);
}

static Real flipped_real(const Flip *flip, Real value) {
    Operation operation = flip->program->operations.items[index_of(value)];
    if (!(operation.indices >> flip->index & 1)) return value;
    Real *image = &flip->images[index_of(value)];
    if (!*image) *image = flipped_operation(flip, operation) + 1;
    return is_negated(value) ? neg(*image - 1) : *image - 1;
}

Complex flipped(const Flip *flip, Complex value) {
    Real re = flipped_real(flip, value.re);
    return (Complex){re, flipped_real(flip, value.im)};
}
