#include "helicity/parameters.h"

#include "base/text.h"
#include "scalar/functions.h"

#include <stdlib.h>

static Complex integer_power(Program *program, Complex base, int exponent) {
    Complex power = C_ONE;
    for (int rest = abs(exponent); rest; rest /= 2) {
        if (rest % 2) power = c_mul(program, power, base);
        if (rest > 1) base = c_mul(program, base, base);
    }
    return exponent < 0 ? c_divide(program, C_ONE, power) : power;
}

static Complex function_code(Program *program, const Expr *expr, Complex a, Complex b) {
    static const struct {
        Opcode real;
        Complex (*of_complex)(Program *, Complex);
    } functions[] = {
        [EXPR_POWER] = {OP_POWER, NULL}, [EXPR_SQRT] = {OP_SQRT, c_sqrt},
        [EXPR_LOG] = {OP_LOG, c_log},    [EXPR_SIN] = {OP_SIN, c_sin},
        [EXPR_COS] = {OP_COS, c_cos},    [EXPR_TAN] = {OP_TAN, c_tan},
        [EXPR_ASIN] = {OP_ASIN, c_asin}, [EXPR_ACOS] = {OP_ACOS, c_acos},
        [EXPR_ATAN] = {OP_ATAN, c_atan},
    };
    if (!expr->is_complex) return c_real(call(program, functions[expr->kind].real, a.re, b.re));
    if (!functions[expr->kind].of_complex) return c_power(program, a, b);
    return functions[expr->kind].of_complex(program, a);
}

Complex expr_code(Build *build, const Expr *expr) {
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
        return c_divide(program, a, b);
    case EXPR_INTEGER_POWER:
        return integer_power(program, a, (int)expr->number);
    case EXPR_CONJ:
        return c_conj(a);
    case EXPR_RE:
        return c_real(a.re);
    case EXPR_IM:
        return c_real(a.im);
    case EXPR_ABS:
        return c_real(c_abs(program, a));
    case EXPR_EXP:
        return c_exp(program, a);
    default:
        return function_code(program, expr, a, b);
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
        named(build->program, value->re, formatted(value->im ? "%s_re" : "%s", param->name));
        if (value->im) named(build->program, value->im, formatted("%s_im", param->name));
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
