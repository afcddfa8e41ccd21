/* The scalar program: a graph of real arithmetic. Its constructors fold zeros, ones, signs and
   constants, and share equal operations, so no later stage ever sees a multiplication by zero. */
#ifndef TAUGEN_SCALAR_PROGRAM_H
#define TAUGEN_SCALAR_PROGRAM_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

/* A value: twice the index of an operation, plus one if it is negated. */
typedef int32_t Real;

enum { ZERO = 0, ONE = 2 };

typedef enum {
    OP_CONSTANT,  /* a: index into Program.constants */
    OP_PARAMETER, /* a: index of an input parameter */
    OP_INPUT,     /* a: index into the point */
    OP_ADD,       /* from here, a and b are operands; b is ZERO for a function of one */
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_KEEP, /* the value of a, in memory: see keep() */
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
} Opcode;

/* When a value is known: while generating, once the parameters are set, or at a point. */
typedef enum { STAGE_CONSTANT, STAGE_SETUP, STAGE_POINT } Stage;

typedef struct {
    Real a, b;
    uint8_t code, stage;
} Operation;

/* Operations made together. In a looped program, blocks of one shape become rows of one loop. */
typedef struct {
    int first; /* operation; the block ends where the next one starts */
    int section;
    int pass; /* the turn of the outermost loop that it belongs to, or one of: */
} Block;

enum { BEFORE_PASSES = -1, AFTER_PASSES = -2 };

/* What a reader of the emitted code is told about a run of blocks. */
typedef struct {
    const char *stem; /* of its temporaries' names */
    const char *comment;
} Section;

typedef struct {
    Real value;
    const char *name;
} ValueName;

typedef struct {
    int *slots;
    int count, capacity;
} Sharing;

typedef struct Program {
    LIST(Operation) operations;
    LIST(double) constants;
    LIST(Block) blocks;
    LIST(Section) sections;
    LIST(ValueName) names;
    LIST(Real) results;
    int input_count;
    bool looped;
    int pass;           /* of the blocks to come */
    bool private_block; /* the open block shares no operation with others */
    Sharing shared, private_shared;
} Program;

Program *program_new(int input_count, bool looped);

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

Real constant(Program *program, double value);
double constant_value(const Program *program, Real value);
Real parameter(Program *program, int index);
Real input(Program *program, int index);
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

/* In a looped program, marks a result of the open block. Kept values lie side by side in memory
   and carry no sign, which makes the blocks that read them alike. */
Real keep(Program *program, Real value);

void open_section(Program *program, const char *stem, const char *comment);
/* A block that shares its operations with all other such blocks. */
void open_block(Program *program);
/* A block that, in a looped program, shares none, so that its shape depends on itself alone. */
void open_private_block(Program *program);
int block_end(const Program *program, int block);
/* Suggests a name for the value. It must be one that no language has for a keyword. */
Real named(Program *program, Real value, const char *name);

#endif
