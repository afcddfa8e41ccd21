#include "describe/formula_order.h"

#include "base/map.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_PRODUCT = 16 }; /* longer ones are halved, to keep the tree shallow */

typedef struct {
    Expr expr;
    SortKey key;
} Ordered;

typedef struct {
    Param *param;
    SortKey key;
    int depth; /* 0 for an input */
    int use;   /* from 1, or 0 if it has none yet */
} Ranked;

struct FormulaOrder {
    Description *description;
    Ranked *params; /* by their first index */
    LIST(const Param *) used;
    Map results, nodes;
};

typedef LIST(const Expr *) Exprs;

typedef struct {
    Exprs above, below;
    bool negative;
} Product;

static SortKey key_of(const Expr *ordered) {
    return ordered ? ((const Ordered *)ordered)->key : (SortKey){0};
}

/* The one object for a node whose operands are in order. */
static const Expr *unique(FormulaOrder *order, Expr expr) {
    uint64_t bytes[] = {(uint64_t)expr.kind << 2 | (uint64_t)expr.is_complex << 1 |
                            expr.uncontinued,
                        0, (uintptr_t)expr.param, (uintptr_t)expr.a, (uintptr_t)expr.b};
    memcpy(&bytes[1], &expr.number, sizeof expr.number);
    Slot *slot = map_slot(&order->nodes, bytes, sizeof bytes);
    if (slot->constant) return slot->constant;
    Ordered *node = NEW(Ordered);
    node->expr = expr;
    if (expr.param) node->key = order->params[expr.param->index].key;
    mix_integer(&node->key, DETAIL_PARTICLES, bytes[0]);
    mix_real(&node->key, DETAIL_FORMULAE, expr.number);
    mix_key(&node->key, DETAIL_PARTICLES, key_of(expr.a));
    mix_key(&node->key, DETAIL_PARTICLES, key_of(expr.b));
    return slot->constant = node;
}

static const Expr *joined(FormulaOrder *order, ExprKind kind, const Expr *a, const Expr *b) {
    return unique(order, *new_expr(kind, a, b));
}

static const Expr *literal(FormulaOrder *order, double number) {
    return unique(order, (Expr){.kind = EXPR_NUMBER, .number = number});
}

static const Expr *without_sign(FormulaOrder *order, const Expr *expr, bool *negative) {
    if (expr->kind != EXPR_NEGATE && !(expr->kind == EXPR_NUMBER && expr->number < 0)) return expr;
    *negative = !*negative;
    return expr->kind == EXPR_NEGATE ? expr->a : literal(order, -expr->number);
}

static const Expr *with_sign(FormulaOrder *order, const Expr *expr, bool negative) {
    if (!negative || expr_is_zero(expr)) return expr;
    if (expr->kind == EXPR_NUMBER) return literal(order, -expr->number);
    return joined(order, EXPR_NEGATE, expr, NULL);
}

/* Numbers come first, then i, then parameters. */
static int by_operand(const void *left, const void *right) {
    const Expr *a = *(const Expr *const *)left, *b = *(const Expr *const *)right;
    if (a->kind != b->kind) return (int)a->kind - (int)b->kind;
    if (a->number != b->number) return a->number < b->number ? -1 : 1;
    return compare_sort_keys(&((const Ordered *)a)->key, &((const Ordered *)b)->key);
}

static void gather_factors(FormulaOrder *order, Product *product, const Expr *expr) {
    if (expr->kind == EXPR_NEGATE) {
        product->negative = !product->negative;
        gather_factors(order, product, expr->a);
    } else if (expr->kind == EXPR_MULTIPLY) {
        gather_factors(order, product, expr->a);
        gather_factors(order, product, expr->b);
    } else {
        bool divides = expr->kind == EXPR_DIVIDE;
        if (divides) gather_factors(order, product, expr->a);
        const Expr *factor = ordered_formula(order, divides ? expr->b : expr);
        factor = without_sign(order, factor, &product->negative);
        Exprs *side = divides ? &product->below : &product->above;
        if (factor->kind != EXPR_NUMBER || factor->number != 1) PUSH(*side, factor);
    }
}

/* Multiplies or divides by each factor. NULL is 1. */
static const Expr *extended(FormulaOrder *order, const Expr *result, ExprKind kind, Exprs factors,
                            int first, int end) {
    int step = end - first > LONGEST_PRODUCT ? (end - first + 1) / 2 : 1;
    for (int at = first; at < end; at += step) {
        const Expr *next = factors.items[at];
        if (step > 1)
            next = extended(order, NULL, EXPR_MULTIPLY, factors, at,
                            at + step < end ? at + step : end);
        if (!result && kind == EXPR_DIVIDE) result = literal(order, 1);
        result = result ? joined(order, kind, result, next) : next;
    }
    return result;
}

/* Returns how many of them are numbers. */
static int sort_factors(Exprs factors) {
    if (factors.count > 1)
        qsort((void *)factors.items, (size_t)factors.count, sizeof *factors.items, by_operand);
    int count = 0;
    while (count < factors.count && factors.items[count]->kind == EXPR_NUMBER) count++;
    return count;
}

/* A fraction of numbers stands in front, where it is folded. Other divisions come last. */
static const Expr *ordered_product(FormulaOrder *order, const Expr *expr) {
    Product product = {0};
    gather_factors(order, &product, expr);
    int above = sort_factors(product.above), below = sort_factors(product.below);
    if (!above) below = 0;
    const Expr *result = extended(order, NULL, EXPR_MULTIPLY, product.above, 0, above);
    result = extended(order, result, EXPR_DIVIDE, product.below, 0, below);
    result = extended(order, result, EXPR_MULTIPLY, product.above, above, product.above.count);
    result = extended(order, result, EXPR_DIVIDE, product.below, below, product.below.count);
    return with_sign(order, result ? result : literal(order, 1), product.negative);
}

static const Expr *ordered_sum(FormulaOrder *order, const Expr *expr) {
    bool negative[2] = {false, expr->kind == EXPR_SUBTRACT};
    const Expr *sides[2] = {expr->a, expr->b};
    for (int i = 0; i < 2; i++)
        sides[i] = without_sign(order, ordered_formula(order, sides[i]), &negative[i]);
    if (negative[0] != negative[1])
        return joined(order, EXPR_SUBTRACT, sides[negative[0]], sides[negative[1]]);
    bool turned = by_operand(&sides[0], &sides[1]) < 0;
    return with_sign(order, joined(order, EXPR_ADD, sides[turned], sides[!turned]), negative[0]);
}

static const Expr *ordered_node(FormulaOrder *order, const Expr *expr) {
    if (expr->kind == EXPR_NEGATE || expr->kind == EXPR_MULTIPLY || expr->kind == EXPR_DIVIDE)
        return ordered_product(order, expr);
    /* x + 0 may carry a mark. */
    if (expr->kind == EXPR_SUBTRACT || (expr->kind == EXPR_ADD && !expr_is_zero(expr->b)))
        return ordered_sum(order, expr);
    Expr node = *expr;
    node.a = ordered_formula(order, expr->a);
    node.b = ordered_formula(order, expr->b);
    return unique(order, node);
}

const Expr *ordered_formula(FormulaOrder *order, const Expr *expr) {
    if (!expr) return NULL;
    uintptr_t address = (uintptr_t)expr;
    Slot *slot = map_slot(&order->results, &address, sizeof address);
    if (!slot->constant) slot->constant = ordered_node(order, expr);
    return slot->constant;
}

SortKey formula_key(FormulaOrder *order, const Expr *expr) {
    return key_of(ordered_formula(order, expr));
}

static int deepest_parameter(const FormulaOrder *order, const Expr *expr) {
    if (!expr) return 0;
    if (expr->param) return order->params[expr->param->index].depth;
    int a = deepest_parameter(order, expr->a), b = deepest_parameter(order, expr->b);
    return a > b ? a : b;
}

/* The parameters are taken in turn, since a chain of them may be too long to recurse through. */
FormulaOrder *new_formula_order(Description *description) {
    FormulaOrder *order = NEW(FormulaOrder);
    order->description = description;
    order->params = NEW_ARRAY(Ranked, description->params.count + 1);
    for (int i = 0; i < description->params.count; i++) {
        Param *param = description->params.items[i];
        param->formula = ordered_formula(order, param->formula);
        Ranked *ranked = &order->params[i];
        *ranked = (Ranked){.param = param, .key = key_of(param->formula)};
        if (param->formula) ranked->depth = 1 + deepest_parameter(order, param->formula);
        mix_text(&ranked->key, DETAIL_PARTICLES, param->card);
        mix_text(&ranked->key, DETAIL_PARAMETER_NAMES, param->name);
    }
    return order;
}

static void note_parameter(FormulaOrder *order, const Param *param) {
    if (order->params[param->index].use) return;
    PUSH(order->used, param);
    order->params[param->index].use = order->used.count;
}

void note_use(FormulaOrder *order, const Expr *expr) {
    if (!expr) return;
    if (expr->param) note_parameter(order, expr->param);
    note_use(order, expr->a);
    note_use(order, expr->b);
}

/* Widths come last, as in a card. */
static int compare_entries(const char *a, const char *b) {
    size_t length = strlen("DECAY ");
    int order = (strncmp(a, "DECAY ", length) == 0) - (strncmp(b, "DECAY ", length) == 0);
    return order ? order : strcmp(a, b);
}

static int by_rank(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    if (a->depth != b->depth) return a->depth - b->depth;
    const char *first = a->param->card, *second = b->param->card;
    if (!a->depth && (first || second))
        return first && second ? compare_entries(first, second) : first ? -1 : 1;
    if (a->use && b->use) return a->use - b->use;
    if (a->use || b->use) return a->use ? -1 : 1;
    int order = compare_sort_keys(&a->key, &b->key);
    return order ? order : strcmp(a->param->name, b->param->name);
}

void order_parameters(FormulaOrder *order) {
    Description *description = order->description;
    for (int i = 0; i < order->used.count; i++) note_use(order, order->used.items[i]->formula);
    qsort(order->params, (size_t)description->params.count, sizeof *order->params, by_rank);
    for (int i = 0; i < description->params.count; i++) {
        description->params.items[i] = order->params[i].param;
        description->params.items[i]->index = i;
    }
}
