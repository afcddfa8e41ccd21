/* The scalar program: a graph of real arithmetic. Its constructors fold zeros, ones, signs and
   constants, and share equal operations, so no later stage ever sees a multiplication by zero.

   A program may have indices, each of which runs over two to five values. An operation depends on
   the indices that its operands do, and is computed once for each combination of just those. */
#ifndef TAUGEN_SCALAR_PROGRAM_H
#define TAUGEN_SCALAR_PROGRAM_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

/* A value: twice the index of an operation, plus one if it is negated. */
typedef int32_t Real;

enum { ZERO = 0, ONE = 2, MAX_INDICES = 14, SIGN_FLAG = -1 };

typedef enum {
    OP_CONSTANT,  /* a: index into Program.constants */
    OP_PARAMETER, /* a: index of an input parameter */
    OP_INPUT,     /* a: index into the point */
    OP_FLAG,      /* of the index a: see flag_value */
    OP_PRELUDE,   /* a: the number of a value of the prelude */
    OP_ADD,       /* from here, a and b are operands; b is ZERO for a function of one */
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_COPYSIGN,
    OP_POWER,
    OP_ABS,
    OP_SQRT,
    OP_EXP,
    OP_LOG,
    OP_SIN,
    OP_COS,
    OP_TAN,
    OP_ASIN,
    OP_ACOS,
    OP_ATAN,
    OP_SINH,
    OP_ASINH,
} Opcode;

/* When a value is known: while generating, once the parameters are set, or at a point. */
typedef enum { STAGE_CONSTANT, STAGE_SETUP, STAGE_POINT } Stage;

typedef struct {
    Real a, b;
    uint8_t code, stage;
    uint16_t indices; /* a bit for each */
} Operation;

/* What a reader of the emitted code is told about a run of operations. */
typedef struct {
    int first;
    const char *stem;    /* of its temporaries' names */
    const char *comment; /* it may have several lines */
} Section;

typedef struct {
    Real value;
    const char *name;
} ValueName;

typedef struct {
    const char *name;
    int size;
} Index;

typedef struct Program {
    LIST(Operation) operations;
    LIST(double) constants;
    LIST(Section) sections;
    LIST(ValueName) names;
    LIST(Index) indices;
    /* If `summed`, each is added up over all indices. Otherwise they are all given for each
       combination in turn, the last index running fastest. */
    LIST(Real) results;
    bool summed;
    int input_count;
    struct Prelude *prelude; /* or NULL */
    int *table;              /* of the operations, for sharing them */
    int table_size;
} Program;

Program *program_new(int input_count);

static inline int index_of(Real value) {
    return value >> 1;
}

static inline bool is_negated(Real value) {
    return value & 1;
}

static inline Real neg(Real value) {
    return value == ZERO ? ZERO : value ^ 1;
}

static inline Stage stage_of(const Program *program, Real value) {
    return (Stage)program->operations.items[index_of(value)].stage;
}

static inline bool has_operands(Operation operation) {
    return operation.code >= OP_ADD;
}

/* 1 where the index has the value b, and 0 elsewhere. If b is SIGN_FLAG: 1, and then -1. */
static inline int flag_value(Operation flag, int digit) {
    return flag.b == SIGN_FLAG ? 1 - 2 * digit : digit == flag.b;
}

Real constant(Program *program, double value);
double constant_value(const Program *program, Real value);
Real parameter(Program *program, int index);
Real input(Program *program, int index);
Real prelude_input(Program *program, int number);
Real add(Program *program, Real a, Real b);
Real sub(Program *program, Real a, Real b);
Real mul(Program *program, Real a, Real b);
/* sum + a b, which is one instruction where the processor fuses. */
Real mul_add(Program *program, Real sum, Real a, Real b);
Real times(Program *program, double factor, Real a);
Real divide(Program *program, Real a, Real b);
/* Any operation from OP_COPYSIGN on. */
Real call(Program *program, Opcode code, Real a, Real b);
/* The result of an operation on numbers. */
double compute(Opcode code, double a, double b);

/* The sum of the terms, which it sorts. Equal sums are shared in whatever order they come. */
Real add_all(Program *program, Real *terms, int count);

/* Returns the new index's number. */
int add_index(Program *program, const char *name, int size);
/* The one of the values that the index selects. */
Real indexed(Program *program, int index, const Real *values);
/* 1 for the first of an index's two values, and -1 for the second. */
Real index_sign(Program *program, int index);
/* The number of combinations of these indices. */
long combinations(const Program *program, unsigned indices);
unsigned all_indices(const Program *program);
/* Of all results, over all combinations. */
long result_count(const Program *program);

void open_section(Program *program, const char *stem, const char *comment);
/* For each operation, its section. */
const int *sections_by_operation(const Program *program);
/* Suggests a name for the value. The first suggestion counts. */
Real named(Program *program, Real value, const char *name);

#endif
