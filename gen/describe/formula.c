#include "describe/formula.h"

#include "base/text.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum {
    LONGEST_RUN = 16, /* longer sums and products are halved, to keep the tree shallow */
    MAX_DEPTH = 5 * MAX_NESTING,
    MAX_INTEGER_POWER = 64,
};

const Formula *number_formula(double number) {
    Formula formula = {{.kind = EXPR_NUMBER, .number = number}, true, number, 0};
    return duplicate(&formula, 1, sizeof formula);
}

const Formula *param_formula(const Param *param, const Formula *definition) {
    if (definition && expr_is_zero(&definition->expr)) return definition;
    Formula formula = {{.kind = EXPR_PARAM, .param = param}, false, param->value, 0};
    if (definition) {
        formula.expr.is_complex = definition->expr.is_complex;
        formula.constant = definition->constant;
        formula.value = definition->value;
    }
    return duplicate(&formula, 1, sizeof formula);
}

Scope *new_scope(Dialect dialect) {
    static const Formula unit = {{.kind = EXPR_I, .is_complex = true}, true, I, 0};
    Scope *scope = NEW(Scope);
    scope->dialect = dialect;
    scope->description = NEW(Description);
    define(scope, "pi", (Place){0}, SYMBOL_NUMBER)->number = number_formula(M_PI);
    define(scope, "i", (Place){0}, SYMBOL_NUMBER)->number = &unit;
    define(scope, "dot", (Place){0}, SYMBOL_DOT);
    for (ExprKind kind = EXPR_CONJ; kind <= EXPR_ATAN; kind++)
        define(scope, function_name(kind), (Place){0}, SYMBOL_FUNCTION)->function = kind;
    return scope;
}

bool can_define(const char *name) {
    static const char *const taken[] = {"pi", "i", "dot", "complex", "uncontinued"};
    for (int i = 0; i < COUNT_OF(taken); i++)
        if (strcmp(name, taken[i]) == 0) return false;
    for (ExprKind kind = EXPR_CONJ; kind <= EXPR_ATAN; kind++)
        if (strcmp(name, function_name(kind)) == 0) return false;
    return is_identifier(name);
}

static bool is_zero(const Formula *formula) {
    return formula && expr_is_zero(&formula->expr);
}

static bool gives_zero(ExprKind kind, const Formula *a, const Formula *b) {
    if (kind == EXPR_IM) return !a->expr.is_complex;
    if (kind == EXPR_MULTIPLY) return is_zero(a) || is_zero(b);
    return kind == EXPR_DIVIDE && is_zero(a);
}

/* `shape` gives the kind, and the exponent of an integer power. */
static const Formula *operate(Scope *scope, Place place, Expr shape, const Formula *a,
                              const Formula *b) {
    ExprKind kind = shape.kind;
    if (kind == EXPR_DIVIDE && is_zero(b))
        reject(scope, place, "it is zero whatever the inputs are", "division by zero");
    if (gives_zero(kind, a, b)) return number_formula(0);
    Formula *result = NEW(Formula);
    result->expr = *new_expr(kind, &a->expr, b ? &b->expr : NULL);
    result->expr.number = shape.number;
    result->constant = a->constant && (!b || b->constant);
    result->value = expr_apply(&result->expr, a->value, b ? b->value : 0);
    result->depth = 1 + (b && b->depth > a->depth ? b->depth : a->depth);
    if (result->depth > MAX_DEPTH) fail_too_deep(place);
    if (result->constant && !fits_double(result->value))
        reject(scope, place, "a function of a real value is real: write i * sqrt(2) for sqrt(-2)",
               "'%s' has no finite value", place_text(place));
    return result->constant && result->value == 0 ? number_formula(0) : result;
}

typedef struct {
    ExprKind plain, inverse;
} Operators;

/* Combines the items, counting each as inverted only relative to the first. */
static const Formula *check_run(Scope *scope, Operators operators, Node *const *items, int count) {
    int step = count > LONGEST_RUN ? (count + 1) / 2 : 1;
    if (count == 1) return check_formula(scope, items[0]);
    const Formula *result = check_run(scope, operators, items, step);
    for (int at = step; at < count; at += step) {
        int length = count - at < step ? count - at : step;
        bool inverse = items[at]->inverted != items[0]->inverted;
        result = operate(scope, items[at]->place,
                         (Expr){.kind = inverse ? operators.inverse : operators.plain}, result,
                         check_run(scope, operators, items + at, length));
    }
    return result;
}

const Formula *check_product(Scope *scope, Node *const *items, int count) {
    const Formula *run = check_run(scope, (Operators){EXPR_MULTIPLY, EXPR_DIVIDE}, items, count);
    if (!items[0]->inverted) return run;
    return operate(scope, items[0]->place, (Expr){.kind = EXPR_DIVIDE}, number_formula(1), run);
}

static const Formula *check_power(Scope *scope, const Node *node) {
    const Node *base = node->items.items[0];
    const Formula *exponent = check_formula(scope, node->items.items[1]);
    long double power = creall(exponent->value);
    if (exponent->constant && !exponent->expr.is_complex && power == floorl(power) &&
        fabsl(power) <= MAX_INTEGER_POWER)
        return operate(scope, node->place,
                       (Expr){.kind = EXPR_INTEGER_POWER, .number = (double)power},
                       check_formula(scope, base), NULL);
    return operate(scope, node->place, (Expr){.kind = EXPR_POWER}, check_formula(scope, base),
                   exponent);
}

static const Node *only_item(Scope *scope, const Node *list) {
    if (list->items.count > 1)
        reject(scope, list->items.items[1]->place, "write decimals with a point, not a comma",
               "these brackets can hold only one value");
    return list->items.items[0];
}

void resolve_sequence(Scope *scope, const Node *sequence) {
    for (int i = 0; i < sequence->items.count; i++)
        if (sequence->items.items[i]->kind == NODE_NAME) resolve(scope, sequence->items.items[i]);
}

bool is_cast_name(const Scope *scope, const Node *node) {
    if (node->kind != NODE_NAME) return false;
    if (strcmp(node->name, "complex") != 0 && strcmp(node->name, "uncontinued") != 0) return false;
    const Symbol *symbol = find_symbol(scope, node->name);
    return !symbol || symbol->kind == SYMBOL_NUMBER;
}

bool is_cast(const Scope *scope, const Node *node) {
    return node->kind == NODE_SEQUENCE && node->items.count == 2 &&
           is_cast_name(scope, node->items.items[0]) && node->items.items[1]->kind == NODE_LIST;
}

/* It is x + 0, with a mark. */
static const Formula *check_cast(Scope *scope, const Node *node) {
    const Formula *value = check_formula(scope, only_item(scope, node->items.items[1]));
    if (is_zero(value)) return value;
    value = operate(scope, node->place, (Expr){.kind = EXPR_ADD}, value, number_formula(0));
    Formula *cast = duplicate(value, 1, sizeof *value);
    if (strcmp(node->items.items[0]->name, "complex") == 0)
        cast->expr.is_complex = true;
    else
        cast->expr.uncontinued = true;
    return cast;
}

static const Formula *check_call(Scope *scope, const Node *node) {
    if (is_cast(scope, node)) return check_cast(scope, node);
    resolve_sequence(scope, node);
    Node *const *items = node->items.items;
    const Symbol *head = items[0]->kind == NODE_NAME ? resolve(scope, items[0]) : NULL;
    int used = head && head->kind == SYMBOL_FUNCTION && items[1]->kind == NODE_LIST ? 2 : 1;
    if (used == 1) check_formula(scope, items[0]);
    if (used == 1 || node->items.count > 2)
        reject(scope, items[used]->place, "write * to multiply",
               "an operator is missing before '%s'", place_text(items[used]->place));
    const Formula *value = check_formula(scope, only_item(scope, items[1]));
    return operate(scope, node->place, (Expr){.kind = head->function}, value, NULL);
}

static const Formula *check_name(Scope *scope, const Node *node) {
    const Symbol *symbol = resolve(scope, node);
    if (symbol->kind == SYMBOL_NUMBER) return symbol->number;
    if (symbol->kind == SYMBOL_FUNCTION)
        reject(scope, node->place, formatted("write %s(x)", node->name),
               "the function '%s' has no argument", node->name);
    reject(scope, node->place, "only numbers and the names of 'param' and 'let' can stand here",
           "'%s' is not a number", node->name);
}

const Formula *check_formula(Scope *scope, const Node *node) {
    switch (node->kind) {
    case NODE_NUMBER:
        return number_formula(node->number);
    case NODE_NAME:
        return check_name(scope, node);
    case NODE_SUM:
        return check_run(scope, (Operators){EXPR_ADD, EXPR_SUBTRACT}, node->items.items,
                         node->items.count);
    case NODE_PRODUCT:
        return check_product(scope, node->items.items, node->items.count);
    case NODE_NEGATE:
        return operate(scope, node->place, (Expr){.kind = EXPR_NEGATE},
                       check_formula(scope, node->items.items[0]), NULL);
    case NODE_POWER:
        return check_power(scope, node);
    case NODE_LIST:
        return check_formula(scope, only_item(scope, node));
    case NODE_SEQUENCE:
        return check_call(scope, node);
    default:
        reject(scope, node->place, "only numbers and the names of 'param' and 'let' can stand here",
               "'%s' is not a number", place_text(node->place));
    }
}

const Formula *check_real(Scope *scope, const Node *node, const char *what) {
    const Formula *formula = check_formula(scope, node);
    if (formula->expr.is_complex)
        reject(scope, node->place, "re(...), im(...) and abs(...) are real",
               "%s must be real, but '%s' is complex", what, place_text(node->place));
    return formula;
}

double check_constant(Scope *scope, const Node *node, const char *what) {
    const Formula *formula = check_real(scope, node, what);
    if (!formula->constant)
        reject(scope, node->place, "only a 'let' or a coupling can follow the inputs",
               "%s must be a constant, but '%s' depends on an input", what,
               place_text(node->place));
    return (double)creall(formula->value);
}

int check_integer(Scope *scope, const Node *node, const char *what, int least, int most) {
    if (node->kind != NODE_NUMBER || node->number != floor(node->number) || node->number < least ||
        node->number > most)
        reject(scope, node->place, formatted("give a whole number from %d to %d", least, most),
               "%s cannot be %s", what, place_text(node->place));
    return (int)node->number;
}

const Expr *check_optional(Scope *scope, const Node *node) {
    const Formula *formula = node ? check_formula(scope, node) : NULL;
    return !formula || is_zero(formula) ? NULL : &formula->expr;
}

const Expr *add_factor(Scope *scope, const Expr *expr, Place place) {
    Factor factor = {duplicate(expr, 1, sizeof *expr), place, expr};
    PUSH(scope->description->factors, factor);
    return factor.expr;
}

const Expr *check_size(Scope *scope, const Node *node, const char *what) {
    if (!node) return NULL;
    const Formula *formula = check_real(scope, node, what);
    if (creall(formula->value) < 0)
        reject(scope, node->place, "masses and widths are positive or zero, for antiparticles too",
               "%s cannot be negative, but '%s' is %s", what, place_text(node->place),
               number_text((double)creall(formula->value)));
    return is_zero(formula) ? NULL : &formula->expr;
}
