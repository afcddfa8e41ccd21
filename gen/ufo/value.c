#include "ufo/value.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

enum { LARGEST_WHOLE_POWER = 64 };

static Value real_number(double number) {
    static const char *const digits[] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
    double size = fabs(number);
    const char *text = size < 10 && size == floor(size) ? digits[(int)size] : number_text(size);
    return (Value){text, BINDS_ATOM, number < 0 ? 2 : 0, .fixed = true, .at = {number, number}};
}

Value number_value(double complex number) {
    if (cimag(number) == 0) return real_number(creal(number));
    Value parts[] = {real_number(creal(number)), turned_value(real_number(cimag(number)), 1)};
    return sum_of_values(parts, 2);
}

Value opaque_value(const char *text, Binding binding) {
    return (Value){text, binding, .at = {1, 1}};
}

bool is_zero_value(Value value) {
    return value.fixed && value.at[AT_DEFAULTS] == 0;
}

static const char *bound_text(Value value, Binding least) {
    return value.binding < least ? formatted("(%s)", value.text) : value.text;
}

/* Writes " * x", or " / x" for "1 / x", after the factors so far. */
static void put_factor(Text *text, const char *factor) {
    if (!text->length) {
        put(text, factor);
    } else if (strncmp(factor, "1 / ", 4) == 0) {
        put(text, factor + 1);
    } else if (strcmp(factor, "1") != 0) {
        put(text, " * ");
        put(text, factor);
    }
}

/* The same value, with its turns in its text. */
static Value unturned(Value value) {
    if (!value.turns) return value;
    Text text = {0};
    if (value.turns % 2) put(&text, "i");
    put_factor(&text, bound_text(value, BINDS_PRODUCT));
    value.text = value.turns >= 2 ? formatted("-%s", text.bytes) : text.bytes;
    value.binding = value.turns >= 2 ? BINDS_SUM : BINDS_PRODUCT;
    value.is_complex |= value.turns % 2;
    value.turns = 0;
    return value;
}

const char *value_text(Value value, Binding least) {
    return bound_text(unturned(value), least);
}

Value turned_value(Value value, int turns) {
    static const double complex phases[] = {1, I, -1, -I};
    if (is_zero_value(value)) return value;
    value.turns = (value.turns + turns) & 3;
    for (int k = 0; k < VALUE_POINTS; k++) value.at[k] *= phases[turns & 3];
    return value;
}

static Value zero_if_so(Value value) {
    return is_zero_value(value) ? real_number(0) : value;
}

Value sum_of_values(const Value *terms, int count) {
    Value sum = {.binding = BINDS_SUM, .fixed = true};
    const Value *first = NULL;
    int left = 0;
    bool mixed = false;
    for (int i = 0; i < count; i++) {
        if (is_zero_value(terms[i])) continue;
        if (!left++) first = &terms[i];
        mixed |= (terms[i].turns - first->turns) % 2;
    }
    if (left < 2) return first ? *first : real_number(0);
    sum.turns = mixed ? first->turns & 2 : first->turns;
    Text text = {0};
    for (int i = 0; i < count; i++) {
        if (is_zero_value(terms[i])) continue;
        Value term = terms[i];
        int turns = (term.turns - sum.turns) & 3;
        term.turns = turns % 2;
        term = unturned(term);
        if (text.length) put(&text, turns >= 2 ? " - " : " + ");
        put(&text, bound_text(term, turns >= 2 ? BINDS_PRODUCT : BINDS_SUM));
        sum.is_complex |= term.is_complex;
        sum.fixed &= term.fixed;
        for (int k = 0; k < VALUE_POINTS; k++) sum.at[k] += term.at[k];
    }
    sum.text = text.bytes;
    return zero_if_so(sum);
}

Value product_of_values(const Value *factors, int count) {
    Value product = real_number(1);
    Text text = {0};
    int left = 0;
    for (int i = 0; i < count; i++) {
        if (is_zero_value(factors[i])) return real_number(0);
        left += strcmp(factors[i].text, "1") != 0;
    }
    for (int i = 0; i < count; i++) {
        const Value *factor = &factors[i];
        product.turns = (product.turns + factor->turns) & 3;
        product.is_complex |= factor->is_complex;
        product.fixed &= factor->fixed;
        for (int k = 0; k < VALUE_POINTS; k++) product.at[k] *= factor->at[k];
        if (strcmp(factor->text, "1") == 0) continue;
        if (left > 1) put_factor(&text, bound_text(*factor, BINDS_PRODUCT));
        product.text = left > 1 ? text.bytes : factor->text;
        product.binding = left > 1 ? BINDS_PRODUCT : factor->binding;
    }
    return product;
}

Value inverse_value(Value value) {
    if (strcmp(value.text, "1") != 0) {
        Text text = {0};
        put(&text, "1 / ");
        put(&text, bound_text(value, BINDS_POWER));
        value.text = text.bytes;
        value.binding = BINDS_PRODUCT;
    }
    value.turns = -value.turns & 3;
    for (int k = 0; k < VALUE_POINTS; k++) value.at[k] = 1 / value.at[k];
    return value;
}

static Value whole_power(Value base, int exponent) {
    if (exponent < 0) return inverse_value(whole_power(base, -exponent));
    if (exponent < 2) return exponent ? base : real_number(1);
    Value power = base;
    if (strcmp(base.text, "1") != 0) {
        power.text = formatted("%s^%d", bound_text(base, BINDS_ATOM), exponent);
        power.binding = BINDS_POWER;
    }
    power.turns = (base.turns * exponent) & 3;
    for (int k = 0; k < VALUE_POINTS; k++)
        for (int i = 1; i < exponent; i++) power.at[k] *= base.at[k];
    return zero_if_so(power);
}

/* A real argument stays real, unless the result has an imaginary part at the defaults. */
static Value continued(Value argument, double complex result) {
    if (argument.is_complex || cimag(result) == 0 || isnan(cimag(result))) return argument;
    argument.text = formatted("complex(%s)", argument.text);
    argument.binding = BINDS_ATOM;
    argument.is_complex = true;
    return argument;
}

/* On a cut, the value is that from above. */
static double complex from_above(double complex z) {
    return cimag(z) == 0 ? creal(z) : z;
}

Value power_value(Value base, Value exponent) {
    double complex n = exponent.at[AT_DEFAULTS];
    if (exponent.fixed && n == floor(creal(n)) && cabs(n) <= LARGEST_WHOLE_POWER)
        return whole_power(base, (int)creal(n));
    base = unturned(base);
    exponent = unturned(exponent);
    Value power = {.binding = BINDS_POWER, .fixed = base.fixed && exponent.fixed};
    for (int k = 0; k < VALUE_POINTS; k++) {
        double complex a = from_above(base.at[k]), b = exponent.at[k];
        bool is_real = !cimag(a) && !cimag(b) && (creal(a) >= 0 || b == floor(creal(b)));
        power.at[k] = is_real ? pow(creal(a), creal(b)) : cpow(a, b);
    }
    base = continued(base, power.at[AT_DEFAULTS]);
    power.is_complex = base.is_complex || exponent.is_complex;
    power.text = formatted("%s^%s", bound_text(base, BINDS_ATOM), bound_text(exponent, BINDS_ATOM));
    return zero_if_so(power);
}

static Value call_value(const char *name, Value argument) {
    argument.text = formatted("%s(%s)", name, argument.text);
    argument.binding = BINDS_ATOM;
    return argument;
}

Value real_part(Value value) {
    if (!value.is_complex) return value.turns % 2 ? real_number(0) : value;
    int turns = value.turns;
    Value part = call_value(turns % 2 ? "im" : "re", value);
    part.turns = turns == 1 || turns == 2 ? 2 : 0;
    part.is_complex = false;
    for (int k = 0; k < VALUE_POINTS; k++) part.at[k] = creal(value.at[k]);
    return zero_if_so(part);
}

static Value imaginary_part(Value value) {
    return real_part(turned_value(value, -1));
}

static Value conjugate(Value value) {
    if (value.is_complex) value = call_value("conj", value);
    value.turns = -value.turns & 3;
    for (int k = 0; k < VALUE_POINTS; k++) value.at[k] = conj(value.at[k]);
    return value;
}

static Value modulus(Value value) {
    value = call_value("abs", value);
    value.turns = 0;
    value.is_complex = false;
    for (int k = 0; k < VALUE_POINTS; k++) value.at[k] = cabs(value.at[k]);
    return zero_if_so(value);
}

static Value analytic(const char *name, double complex function(double complex), Value argument) {
    double complex at[VALUE_POINTS];
    for (int k = 0; k < VALUE_POINTS; k++) at[k] = function(from_above(argument.at[k]));
    Value result = call_value(name, continued(unturned(argument), at[AT_DEFAULTS]));
    memcpy(result.at, at, sizeof at);
    return zero_if_so(result);
}

bool function_value(const char *name, Value argument, Value *result) {
    static const struct {
        const char *name;
        double complex (*analytic)(double complex);
        Value (*other)(Value);
    } functions[] = {
        {"sqrt", csqrt, NULL},        {"conj", NULL, conjugate}, {"re", NULL, real_part},
        {"im", NULL, imaginary_part}, {"abs", NULL, modulus},    {"exp", cexp, NULL},
        {"log", clog, NULL},          {"sin", csin, NULL},       {"cos", ccos, NULL},
        {"tan", ctan, NULL},          {"asin", casin, NULL},     {"acos", cacos, NULL},
        {"atan", catan, NULL},
    };
    for (int i = 0; i < COUNT_OF(functions); i++) {
        if (strcmp(functions[i].name, name) != 0) continue;
        *result = functions[i].other ? functions[i].other(argument)
                                     : analytic(name, functions[i].analytic, argument);
        return true;
    }
    return false;
}
