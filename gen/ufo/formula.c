#include "ufo/formula.h"

#include <math.h>
#include <string.h>

enum { MOST_ARGUMENTS = 16, BYTES_PER_STEP = 16, SHORT_LIST = 8 };

/* The arguments of the function whose definition is being read. */
typedef struct {
    int count;
    const char *names[MOST_ARGUMENTS];
    Value values[MOST_ARGUMENTS];
} Arguments;

/* Each letter of `arguments` names one. */
static const struct {
    const char *name, *arguments, *definition;
} built_in[] = {
    {"complexconjugate", "z", "conj(z)"},
    {"conjugate", "z", "conj(z)"},
    {"complex", "z", "z"},
    {"float", "z", "re(z)"},
    {"fabs", "z", "abs(z)"},
    {"pow", "ab", "a**b"},
    {"sec", "z", "1 / cos(z)"},
    {"csc", "z", "1 / sin(z)"},
    {"cot", "z", "1 / tan(z)"},
    {"asec", "z", "acos(1 / z)"},
    {"acsc", "z", "asin(1 / z)"},
    {"acot", "z", "atan(1 / z)"},
    {"sinh", "z", "(exp(z) - exp(-z)) / 2"},
    {"cosh", "z", "(exp(z) + exp(-z)) / 2"},
    {"tanh", "z", "1 - 2 / (exp(2 * z) + 1)"},
    {"asinh", "z", "log(z + sqrt(z**2 + 1))"},
    {"acosh", "z", "log(z + sqrt(z + 1) * sqrt(z - 1))"},
    {"atanh", "z", "(log(1 + z) - log(1 - z)) / 2"},
    {"log10", "z", "log(z) / log(10)"},
    {"arg", "z", "im(log(z))"},
    {"phase", "z", "im(log(z))"},
    {"atan2", "yx", "im(log(x + 1j * y))"},
    {"max", "ab", "(a + b + abs(a - b)) / 2"},
    {"min", "ab", "(a + b - abs(a - b)) / 2"},
    {"cond", "cab", "a if c == 0 else b"},
    {"theta_function", "cab", "a if c else b"},
};

static Value value_of(Translator *translator, const Arguments *arguments, const Py *node);

static bool is_mathematics(const Py *node) {
    const char *name = node->kind == PY_NAME ? node->text : "";
    return strcmp(name, "cmath") == 0 || strcmp(name, "math") == 0;
}

static bool constant(const char *name, Value *value) {
    if (strcmp(name, "pi") == 0)
        *value = (Value){"pi", BINDS_ATOM, .fixed = true, .at = {M_PI, M_PI}};
    else if (strcmp(name, "True") == 0 || strcmp(name, "False") == 0)
        *value = number_value(*name == 'T');
    else
        return false;
    return true;
}

static Value named(Translator *translator, const Arguments *arguments, const char *name) {
    for (int i = 0; arguments && i < arguments->count; i++)
        if (strcmp(arguments->names[i], name) == 0) return arguments->values[i];
    const Slot *slot = map_find(&translator->parameters, name, strlen(name));
    Value value;
    if (!slot && constant(name, &value)) return value;
    if (!slot) cannot(translator, "'%s' is not a parameter that is defined before it", name);
    value = *(const Value *)slot->constant;
    pass_on(translator, value.problem);
    return value;
}

static Value attribute(Translator *translator, const Arguments *arguments, const Py *node) {
    const char *name = node->text;
    Value value;
    if (is_mathematics(node->first)) {
        if (constant(name, &value)) return value;
        if (strcmp(name, "e") == 0 && function_value("exp", number_value(1), &value)) return value;
    } else if (strcmp(name, "real") == 0 || strcmp(name, "imag") == 0) {
        value = value_of(translator, arguments, node->first);
        return real_part(turned_value(value, *name == 'r' ? 0 : -1));
    }
    cannot(translator, "'.%s' is not known", name);
}

static Value defined_by(Translator *translator, const Arguments *given, const char *definition) {
    enter_definition(translator);
    Value value = value_of(translator, given, string_tree(translator, definition));
    leave_definition(translator);
    return value;
}

static bool call_built_in(Translator *translator, const char *name, Arguments *given,
                          Value *result) {
    if (given->count == 2 && strcmp(name, "complex") == 0) {
        given->values[1] = turned_value(given->values[1], 1);
        *result = sum_of_values(given->values, 2);
        return true;
    }
    /* The logarithm, but 0 at 0. */
    if (given->count == 1 && strcmp(name, "reglog") == 0)
        return function_value(is_zero_value(*given->values) ? "re" : "log", *given->values, result);
    if (given->count == 1 && function_value(name, *given->values, result)) return true;
    for (int i = 0; i < COUNT_OF(built_in); i++) {
        if (strcmp(built_in[i].name, name) != 0) continue;
        if ((int)strlen(built_in[i].arguments) != given->count) return false;
        for (int k = 0; k < given->count; k++)
            given->names[k] = copy_string(&built_in[i].arguments[k], 1);
        *result = defined_by(translator, given, built_in[i].definition);
        return true;
    }
    return false;
}

static Value call_library(Translator *translator, const char *name, Arguments *given) {
    UfoObjects functions = translator->contents.of[CLASS_FUNCTION];
    spend(translator, (size_t)functions.count);
    for (int i = functions.count - 1; i >= 0; i--) {
        const UfoObject *function = functions.items[i];
        if (strcmp(text_field(function, "name"), name) != 0) continue;
        Datum names = as_list(need_field(function, "arguments"));
        if (names.count != given->count) break;
        for (int k = 0; k < names.count; k++)
            given->names[k] = need_kind(&names.items[k], DATUM_STRING)->text;
        return defined_by(translator, given, text_field(function, "expression"));
    }
    cannot(translator, "no function '%s' of %d argument%s is defined as data", name, given->count,
           given->count == 1 ? "" : "s");
}

static Value call(Translator *translator, const Arguments *arguments, const Py *node) {
    const Py *callee = node->first;
    Arguments given;
    given.count = 0;
    /* As in z.conjugate(). */
    if (callee->kind == PY_ATTRIBUTE && !is_mathematics(callee->first))
        given.values[given.count++] = value_of(translator, arguments, callee->first);
    for (const Py *part = callee->next; part; part = part->next) {
        if (given.count == MOST_ARGUMENTS)
            cannot(translator, "a function has more than %d arguments", MOST_ARGUMENTS);
        given.values[given.count++] = value_of(translator, arguments, part);
    }
    Value value;
    if (call_built_in(translator, last_name(callee), &given, &value)) return value;
    return call_library(translator, last_name(callee), &given);
}

static Value sum_or_product(Translator *translator, const Arguments *arguments, const Py *node) {
    int count = count_parts(node), i = 0;
    Value few[SHORT_LIST], *parts = count <= SHORT_LIST ? few : NEW_ARRAY(Value, count);
    bool is_sum = node->kind == PY_SUM;
    FOR_PARTS(part, node) {
        Value value = value_of(translator, arguments, part);
        if (!is_sum && is_zero_value(value)) {
            if (part->inverse) cannot(translator, "it divides by zero");
            return value;
        }
        if (part->inverse) value = is_sum ? turned_value(value, 2) : inverse_value(value);
        parts[i++] = value;
    }
    return is_sum ? sum_of_values(parts, count) : product_of_values(parts, count);
}

/* Our language has no conditions, so the truth must not depend on a free input. */
static double complex decided(Translator *translator, const Arguments *arguments, const Py *node) {
    Value value = value_of(translator, arguments, node);
    if (!value.fixed) cannot(translator, "it has a condition that depends on a free input");
    return value.at[AT_DEFAULTS];
}

static Value logic(Translator *translator, const Arguments *arguments, const Py *node) {
    double complex first = decided(translator, arguments, node->first);
    const Py *second = node->first->next;
    if (node->kind == PY_NOT) return number_value(first == 0);
    if (node->kind == PY_COMPARE) {
        double complex difference = first - decided(translator, arguments, second);
        double gap = cimag(difference) != 0 ? cabs(difference) : creal(difference);
        return number_value(python_compare(node->text, gap, 0));
    }
    if (node->kind == PY_IF)
        return value_of(translator, arguments, first != 0 ? second : second->next);
    if ((first != 0) == (node->kind == PY_OR)) return number_value(first);
    return value_of(translator, arguments, second);
}

static Value unchecked(Translator *translator, const Arguments *arguments, const Py *node) {
    switch ((PyKind)node->kind) {
    case PY_NUMBER:
    case PY_IMAGINARY:
        return turned_value(number_value(node->number), node->kind == PY_IMAGINARY);
    case PY_NAME:
        return named(translator, arguments, node->text);
    case PY_ATTRIBUTE:
        return attribute(translator, arguments, node);
    case PY_CALL:
        return call(translator, arguments, node);
    case PY_SUM:
    case PY_PRODUCT:
        return sum_or_product(translator, arguments, node);
    case PY_NEGATE:
        return turned_value(value_of(translator, arguments, node->first), 2);
    case PY_POWER: {
        Value base = value_of(translator, arguments, node->first);
        return power_value(base, value_of(translator, arguments, node->first->next));
    }
    case PY_COMPARE:
    case PY_NOT:
    case PY_AND:
    case PY_OR:
    case PY_IF:
        return logic(translator, arguments, node);
    default:
        cannot(translator, "it is not a formula, at character %d of the string",
               node->place.offset + 1);
    }
}

static Value value_of(Translator *translator, const Arguments *arguments, const Py *node) {
    Value value = unchecked(translator, arguments, node);
    spend(translator, 1 + strlen(value.text) / BYTES_PER_STEP);
    double complex number = value.at[AT_DEFAULTS];
    if (value.fixed && !(isfinite(creal(number)) && isfinite(cimag(number))))
        cannot(translator, "a constant in it is not finite");
    return value;
}

Value formula_value(Translator *translator, const Py *tree) {
    return value_of(translator, NULL, tree);
}

static void translate_text(Translator *translator, void *context) {
    Value *value = context;
    *value = formula_value(translator, string_tree(translator, value->text));
}

Value datum_value(Translator *translator, const Datum *datum) {
    if (datum->kind == DATUM_NUMBER) return number_value(datum->number);
    if (datum->kind != DATUM_STRING)
        return (Value){.problem = located(datum->origin, "the value is not a string or a number")};
    Value value = {.text = datum->text};
    return attempt_value(translator, datum->origin, translate_text, &value, &value);
}
