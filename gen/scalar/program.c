#include "scalar/program.h"

#include "base/bounds.h"
#include "base/report.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Equal for operations that differ only in the order or the common sign of their operands. */
static uint64_t identity(const Program *program, Operation operation) {
    if (operation.code == OP_CONSTANT) return bits_of(program->constants.items[operation.a]);
    uint32_t a = (uint32_t)operation.a, b = (uint32_t)operation.b;
    if ((operation.code == OP_ADD || operation.code == OP_MULTIPLY) && a > b) {
        a = (uint32_t)operation.b;
        b = (uint32_t)operation.a;
    }
    if (operation.code == OP_ADD || operation.code == OP_KEEP) {
        if (b) b ^= a & 1;
        a &= ~1U;
    }
    return (uint64_t)a << 32 | b;
}

/* The slot that holds the operation, or the one for it. Operations before `floor` do not count. */
static int *sharing_slot(const Program *program, const Sharing *table, int floor,
                         Operation wanted) {
    uint64_t key = identity(program, wanted);
    uint64_t hash = ((key ^ key >> 29) + wanted.code) * 0x9E3779B97F4A7C15U;
    for (uint32_t at = (uint32_t)(hash >> 32);; at++) {
        int *slot = &table->slots[at & (uint32_t)(table->capacity - 1)];
        if (*slot < floor) return slot;
        Operation found = program->operations.items[*slot];
        if (found.code == wanted.code && identity(program, found) == key) return slot;
    }
}

static void enlarge(const Program *program, Sharing *table, int floor) {
    Sharing old = *table;
    table->capacity = old.capacity ? 4 * old.capacity : 1024;
    table->slots = NEW_ARRAY(int, table->capacity);
    for (int i = 0; i < old.capacity; i++)
        if (old.slots[i] >= floor)
            *sharing_slot(program, table, floor, program->operations.items[old.slots[i]]) =
                old.slots[i];
}

static Real share(Program *program, Operation wanted) {
    bool private = program->private_block && wanted.stage == STAGE_POINT && has_operands(wanted);
    Sharing *table = private ? &program->private_shared : &program->shared;
    int floor = private ? program->blocks.items[program->blocks.count - 1].first : 1;
    if (2 * table->count >= table->capacity) enlarge(program, table, floor);
    int *slot = sharing_slot(program, table, floor, wanted);
    if (*slot < floor) {
        if (program->operations.count >= MAX_OPERATIONS)
            fail("the plan is too large: it needs more than %d operations", MAX_OPERATIONS);
        *slot = program->operations.count;
        table->count++;
        PUSH(program->operations, wanted);
    }
    Operation found = program->operations.items[*slot];
    bool opposite = (wanted.code == OP_ADD || wanted.code == OP_KEEP) && found.a != wanted.a &&
                    found.b != wanted.a;
    return 2 * *slot + opposite;
}

Program *program_new(int input_count, bool looped) {
    Program *program = NEW(Program);
    program->input_count = input_count;
    program->looped = looped;
    program->pass = BEFORE_PASSES;
    PUSH(program->constants, 0.0);
    PUSH(program->operations, (Operation){.code = OP_CONSTANT});
    constant(program, 1);
    open_section(program, "x", "");
    return program;
}

Real constant(Program *program, double value) {
    if (value == 0) return ZERO;
    if (!isfinite(value)) fail("a constant of the description is not finite");
    int known = program->operations.count;
    PUSH(program->constants, fabs(value));
    Real result = share(program, (Operation){.a = program->constants.count - 1});
    if (index_of(result) < known) program->constants.count--;
    return value < 0 ? neg(result) : result;
}

double constant_value(const Program *program, Real value) {
    assert(stage_of(program, value) == STAGE_CONSTANT);
    double size = program->constants.items[program->operations.items[index_of(value)].a];
    return is_negated(value) ? -size : size;
}

Real parameter(Program *program, int index) {
    return share(program, (Operation){index, 0, OP_PARAMETER, STAGE_SETUP});
}

Real input(Program *program, int index) {
    assert(index < program->input_count);
    return share(program, (Operation){index, 0, OP_INPUT, STAGE_POINT});
}

double compute(Opcode code, double a, double b) {
    static double (*const functions[])(double) = {fabs, sqrt, exp,  log,  sin,
                                                  cos,  tan,  asin, acos, atan};
    switch (code) {
    case OP_ADD:
        return a + b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_KEEP:
        return a;
    case OP_COPYSIGN:
        return copysign(a, b);
    case OP_POWER:
        return pow(a, b);
    default:
        assert(code >= OP_ABS);
        return functions[code - OP_ABS](a);
    }
}

static Real operate(Program *program, Opcode code, Real a, Real b) {
    Stage first = stage_of(program, a), second = stage_of(program, b);
    Stage stage = first > second ? first : second;
    if (stage == STAGE_CONSTANT) {
        /* Only what IEEE 754 rounds exactly is folded: output must not depend on our libm. */
        if (code <= OP_SQRT && code != OP_POWER)
            return constant(program,
                            compute(code, constant_value(program, a), constant_value(program, b)));
        stage = STAGE_SETUP;
    }
    return share(program, (Operation){a, b, (uint8_t)code, (uint8_t)stage});
}

Real add(Program *program, Real a, Real b) {
    if (a == ZERO) return b;
    if (b == ZERO) return a;
    if (a == neg(b)) return ZERO;
    return operate(program, OP_ADD, a, b);
}

Real sub(Program *program, Real a, Real b) {
    return add(program, a, neg(b));
}

Real mul(Program *program, Real a, Real b) {
    if (a == ZERO || b == ZERO) return ZERO;
    int sign = (a ^ b) & 1;
    a &= ~1;
    b &= ~1;
    Real product = a == ONE ? b : b == ONE ? a : operate(program, OP_MULTIPLY, a, b);
    return sign ? neg(product) : product;
}

Real mul_add(Program *program, Real sum, Real a, Real b) {
    return add(program, sum, mul(program, a, b));
}

Real times(Program *program, double factor, Real a) {
    return mul(program, constant(program, factor), a);
}

Real divide(Program *program, Real a, Real b) {
    if (b == ZERO) fail("the description divides by zero");
    if (a == ZERO) return ZERO;
    int sign = (a ^ b) & 1;
    Real quotient = (b & ~1) == ONE ? a & ~1 : operate(program, OP_DIVIDE, a & ~1, b & ~1);
    return sign ? neg(quotient) : quotient;
}

Real call(Program *program, Opcode code, Real a, Real b) {
    assert(code >= OP_COPYSIGN);
    return operate(program, code, code == OP_ABS ? a & ~1 : a, b);
}

Real keep(Program *program, Real value) {
    Operation operation = program->operations.items[index_of(value)];
    if (!program->looped || operation.stage != STAGE_POINT || operation.code == OP_KEEP)
        return value;
    return share(program, (Operation){value, ZERO, OP_KEEP, STAGE_POINT});
}

void open_section(Program *program, const char *stem, const char *comment) {
    PUSH(program->sections, (Section){stem, comment});
    open_block(program);
}

void open_block(Program *program) {
    Block block = {program->operations.count, program->sections.count - 1, program->pass};
    int last = program->blocks.count - 1;
    if (last >= 0 && program->blocks.items[last].first == block.first) program->blocks.count--;
    PUSH(program->blocks, block);
    program->private_block = false;
}

void open_private_block(Program *program) {
    open_block(program);
    program->private_block = program->looped;
    program->private_shared.count = 0;
}

int block_end(const Program *program, int block) {
    return block + 1 < program->blocks.count ? program->blocks.items[block + 1].first
                                             : program->operations.count;
}

Real named(Program *program, Real value, const char *name) {
    PUSH(program->names, (ValueName){value, name});
    return value;
}
