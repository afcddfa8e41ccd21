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
    if (operation.code == OP_ADD) {
        b ^= a & 1;
        a &= ~1U;
    }
    return (uint64_t)a << 32 | b;
}

/* The slot of the table that holds the operation, or the empty one for it. */
static int *slot_for(const Program *program, Operation wanted) {
    uint64_t key = identity(program, wanted);
    uint64_t hash = ((key ^ key >> 29) + wanted.code) * 0x9E3779B97F4A7C15U;
    for (uint32_t at = (uint32_t)(hash >> 32);; at++) {
        int *slot = &program->table[at & (uint32_t)(program->table_size - 1)];
        if (!*slot) return slot;
        Operation found = program->operations.items[*slot];
        if (found.code == wanted.code && identity(program, found) == key) return slot;
    }
}

static void enlarge_table(Program *program) {
    program->table_size = program->table_size ? 4 * program->table_size : 4096;
    program->table = NEW_ARRAY(int, program->table_size);
    for (int i = 1; i < program->operations.count; i++)
        *slot_for(program, program->operations.items[i]) = i;
}

static Real share(Program *program, Operation wanted) {
    if (2 * program->operations.count >= program->table_size) enlarge_table(program);
    int *slot = slot_for(program, wanted);
    if (!*slot) {
        if (program->operations.count >= MAX_OPERATIONS)
            fail("the plan is too large: it needs more than %d operations", MAX_OPERATIONS);
        *slot = program->operations.count;
        PUSH(program->operations, wanted);
    }
    Operation found = program->operations.items[*slot];
    return 2 * *slot + (wanted.code == OP_ADD && found.a != wanted.a && found.b != wanted.a);
}

Program *program_new(int input_count) {
    Program *program = NEW(Program);
    program->input_count = input_count;
    open_section(program, "c", "the couplings");
    PUSH(program->constants, 0.0);
    PUSH(program->operations, (Operation){.code = OP_CONSTANT});
    constant(program, 1);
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
    return share(program, (Operation){index, 0, OP_PARAMETER, STAGE_SETUP, 0});
}

Real input(Program *program, int index) {
    assert(index < program->input_count);
    return share(program, (Operation){index, 0, OP_INPUT, STAGE_POINT, 0});
}

Real prelude_input(Program *program, int number) {
    return share(program, (Operation){number, 0, OP_PRELUDE, STAGE_POINT, 0});
}

double compute(Opcode code, double a, double b) {
    static double (*const functions[])(double) = {fabs, sqrt, exp,  log,  sin,  cos,
                                                  tan,  asin, acos, atan, sinh, asinh};
    switch (code) {
    case OP_ADD:
        return a + b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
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
    const Operation *all = program->operations.items;
    uint16_t indices = all[index_of(a)].indices | all[index_of(b)].indices;
    return share(program, (Operation){a, b, (uint8_t)code, (uint8_t)stage, indices});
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

/* By their indices, and then with products after plain values, one of which can start a chain of
   multiply-adds. */
static uint64_t rank_in_sum(const Program *program, Real value) {
    Operation operation = program->operations.items[index_of(value)];
    return (uint64_t)operation.indices << 34 | (uint64_t)(operation.stage == STAGE_POINT) << 33 |
           (uint64_t)(operation.code == OP_MULTIPLY) << 32 | (uint32_t)value;
}

static unsigned indices_of(const Program *program, Real value) {
    return program->operations.items[index_of(value)].indices;
}

/* Adds sorted terms to the sum, leaving out those that cancel. */
static Real add_run(Program *program, Real sum, const Real *terms, int count) {
    for (int i = 0, end = 0; i < count; i = end) {
        int copies = 0;
        for (; end < count && index_of(terms[end]) == index_of(terms[i]); end++)
            copies += is_negated(terms[end]) ? -1 : 1;
        for (; copies; copies += copies < 0 ? 1 : -1)
            sum = add(program, sum, copies < 0 ? neg(terms[i] & ~1) : terms[i] & ~1);
    }
    return sum;
}

Real add_all(Program *program, Real *terms, int count) {
    for (int i = 1; i < count; i++) {
        Real term = terms[i];
        uint64_t rank = rank_in_sum(program, term);
        int at = i;
        for (; at && rank_in_sum(program, terms[at - 1]) > rank; at--) terms[at] = terms[at - 1];
        terms[at] = term;
    }
    /* Terms with the same indices are added up in their own loop. */
    Real sum = ZERO;
    for (int i = 0, end = 0; i < count; i = end) {
        unsigned indices = indices_of(program, terms[i]);
        while (end < count && indices_of(program, terms[end]) == indices) end++;
        if (indices_of(program, sum) & ~indices)
            sum = add(program, sum, add_run(program, ZERO, terms + i, end - i));
        else
            sum = add_run(program, sum, terms + i, end - i);
    }
    return sum;
}

int add_index(Program *program, const char *name, int size) {
    assert(program->indices.count < MAX_INDICES);
    PUSH(program->indices, (Index){name, size});
    return program->indices.count - 1;
}

static Real flag(Program *program, int index, int which) {
    return share(program, (Operation){index, which, OP_FLAG, STAGE_POINT, (uint16_t)(1U << index)});
}

Real indexed(Program *program, int index, const Real *values) {
    Real sum = ZERO;
    for (int i = 0; i < program->indices.items[index].size; i++)
        sum = mul_add(program, sum, flag(program, index, i), values[i]);
    return sum;
}

Real index_sign(Program *program, int index) {
    assert(program->indices.items[index].size == 2);
    return flag(program, index, SIGN_FLAG);
}

long combinations(const Program *program, unsigned indices) {
    long count = 1;
    for (; indices; indices &= indices - 1)
        count *= program->indices.items[__builtin_ctz(indices)].size;
    return count;
}

unsigned all_indices(const Program *program) {
    return (1U << program->indices.count) - 1;
}

long result_count(const Program *program) {
    return program->results.count *
           (program->summed ? 1 : combinations(program, all_indices(program)));
}

void open_section(Program *program, const char *stem, const char *comment) {
    PUSH(program->sections, (Section){program->operations.count, stem, comment});
}

const int *sections_by_operation(const Program *program) {
    int *sections = NEW_ARRAY(int, program->operations.count);
    for (int i = 0, section = 0; i < program->operations.count; i++) {
        while (section + 1 < program->sections.count &&
               program->sections.items[section + 1].first <= i)
            section++;
        sections[i] = section;
    }
    return sections;
}

Real named(Program *program, Real value, const char *name) {
    PUSH(program->names, (ValueName){value, name});
    return value;
}
