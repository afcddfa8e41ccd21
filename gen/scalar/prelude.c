#include "scalar/prelude.h"

#include "scalar/functions.h"

static const double LEAST_GUARD = 1e-300;

Prelude *prelude_of(Program *program) {
    if (!program->prelude) {
        program->prelude = NEW(Prelude);
        program->prelude->program = program_new(program->input_count);
    }
    return program->prelude;
}

static Real blend(const Prelude *prelude, Real usual, Real general) {
    Program *program = prelude->program;
    Real excess = sub(program, prelude->guard, constant(program, LEAST_GUARD));
    general = mul(program, step(program, excess), general);
    return mul_add(program, general, other_step(program, excess), usual);
}

/* An input is handed over negated. gfortran would make a plain copy in pieces shorter than a
   vector, for which the kernel's load then has to wait. */
Real from_prelude(Program *program, Real usual, Real general) {
    Prelude *prelude = program->prelude;
    if (prelude->program->operations.items[index_of(usual)].code == OP_INPUT && !is_negated(usual))
        return neg(from_prelude(program, neg(usual), neg(general)));
    general = blend(prelude, usual, general);
    for (int i = 0; i < prelude->values.count; i++)
        if (prelude->values.items[i].general == general) return prelude->values.items[i].value;
    Real value = prelude_input(program, prelude->values.count);
    PUSH(prelude->values, (PreludeValue){usual, general, value});
    return value;
}

Program *prelude_part(const Program *program, const int *uses, PreludePart part) {
    const Prelude *prelude = program->prelude;
    Program *copy = duplicate(prelude->program, 1, sizeof *copy);
    if (part == PRELUDE_GUARD) PUSH(copy->results, prelude->guard);
    for (int i = 0; part != PRELUDE_GUARD && i < prelude->values.count; i++) {
        PreludeValue value = prelude->values.items[i];
        if (uses[index_of(value.value)])
            PUSH(copy->results, part == PRELUDE_USUAL ? value.usual : value.general);
    }
    return copy;
}

int prelude_place(const Program *program, const int *uses, int number) {
    int place = 0;
    for (int i = 0; i < number; i++)
        place += uses[index_of(program->prelude->values.items[i].value)] != 0;
    return place;
}

int prelude_size(const Program *program, const int *uses) {
    return program->prelude ? prelude_place(program, uses, program->prelude->values.count) : 0;
}
