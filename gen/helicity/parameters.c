#include "helicity/parameters.h"

#include "base/text.h"

#include <stdlib.h>

static Complex quotient(Program *program, Complex a, Complex b) {
    if (b.im != ZERO) return c_mul(program, a, c_inverse(program, b));
    a.re = divide(program, a.re, b.re);
    a.im = divide(program, a.im, b.re);
    return a;
}

static Complex integer_power(Program *program, Complex base, int exponent) {
    Complex power = C_ONE;
    for (int rest = abs(exponent); rest; rest /= 2) {
        if (rest % 2) power = c_mul(program, power, base);
        if (rest > 1) base = c_mul(program, base, base);
    }
    return exponent < 0 ? quotient(program, C_ONE, power) : power;
}

static Complex exponential(Program *program, Complex z) {
    Complex phase = C_ONE;
    if (z.im != ZERO) {
        phase.re = call(program, OP_COS, z.im, ZERO);
        phase.im = call(program, OP_SIN, z.im, ZERO);
    }
    return z.re == ZERO ? phase : c_scale(program, call(program, OP_EXP, z.re, ZERO), phase);
}

Complex expr_code(Build *build, const Expr *expr) {
    static const Opcode functions[] = {
        [EXPR_POWER] = OP_POWER, [EXPR_SQRT] = OP_SQRT, [EXPR_LOG] = OP_LOG,
        [EXPR_SIN] = OP_SIN,     [EXPR_COS] = OP_COS,   [EXPR_TAN] = OP_TAN,
        [EXPR_ASIN] = OP_ASIN,   [EXPR_ACOS] = OP_ACOS, [EXPR_ATAN] = OP_ATAN,
    };
    if (!expr) return C_ZERO;
    Program *program = build->program;
    Complex a = expr_code(build, expr->a);
    Complex b = expr_code(build, expr->b);
    switch (expr->kind) {
    case EXPR_NUMBER:
        return c_real(constant(program, expr->number));
    case EXPR_I:
        return c_times_i(C_ONE);
    case EXPR_PARAM:
        return build->parameters[expr->param->index];
    case EXPR_NEGATE:
        return c_neg(a);
    case EXPR_ADD:
        return c_add(program, a, b);
    case EXPR_SUBTRACT:
        return c_sub(program, a, b);
    case EXPR_MULTIPLY:
        return c_mul(program, a, b);
    case EXPR_DIVIDE:
        return quotient(program, a, b);
    case EXPR_INTEGER_POWER:
        return integer_power(program, a, (int)expr->number);
    case EXPR_CONJ:
        return c_conj(a);
    case EXPR_RE:
        return c_real(a.re);
    case EXPR_IM:
        return c_real(a.im);
    case EXPR_ABS:
        if (a.im == ZERO) return c_real(call(program, OP_ABS, a.re, ZERO));
        return c_real(call(program, OP_SQRT, c_norm(program, a), ZERO));
    case EXPR_EXP:
        return exponential(program, a);
    default:
        return c_real(call(program, functions[expr->kind], a.re, b.re));
    }
}

Real real_code(Build *build, const Expr *expr) {
    return expr_code(build, expr).re;
}

void define_parameters(Build *build) {
    const Description *description = build->description;
    build->parameters = NEW_ARRAY(Complex, description->params.count);
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        Complex *value = &build->parameters[i];
        if (param->formula)
            *value = expr_code(build, param->formula);
        else if (param == build->request->varying)
            value->re = input(build->program, 4 * description->leg_count);
        else
            value->re = parameter(build->program, i);
        if (value->im == ZERO) named(build->program, value->re, formatted("par_%s", param->name));
    }
}

Program *formula_program(const Description *description) {
    Request request = {0};
    Build build = {description, &request, .program = program_new(0)};
    define_parameters(&build);
    for (int i = 0; i < description->params.count; i++)
        PUSH(build.program->results, build.parameters[i].re);
    if (!description->params.count) PUSH(build.program->results, ZERO);
    for (int i = 0; i < description->leg_count; i++) {
        Real mass = real_code(&build, description->legs[i].mass);
        PUSH(build.program->results, mass);
    }
    return build.program;
}
