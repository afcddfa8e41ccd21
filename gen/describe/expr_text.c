/* Checked arithmetic, back as text. */
#include "base/text.h"
#include "describe/expr.h"
#include "syntax/tree.h"

typedef enum { LEVEL_SUM, LEVEL_PRODUCT, LEVEL_SIGNED, LEVEL_POWER, LEVEL_ATOM } Level;

const char *function_name(ExprKind kind) {
    static const char *const names[] = {"conj", "re",  "im",  "abs",  "exp",  "sqrt", "log",
                                        "sin",  "cos", "tan", "asin", "acos", "atan"};
    return names[kind - EXPR_CONJ];
}

static const char *call_name(const Expr *expr) {
    if (expr->kind >= EXPR_CONJ) return function_name(expr->kind);
    if (expr->uncontinued) return "uncontinued";
    bool cast = expr->kind == EXPR_ADD && expr->is_complex && expr_is_zero(expr->b);
    return cast ? "complex" : NULL;
}

static Level level_of(const Expr *expr) {
    if (call_name(expr)) return LEVEL_ATOM;
    if (expr->kind == EXPR_NEGATE || (expr->kind == EXPR_NUMBER && expr->number < 0))
        return LEVEL_SIGNED;
    if (expr->kind < EXPR_NEGATE) return LEVEL_ATOM;
    if (expr->kind <= EXPR_SUBTRACT) return LEVEL_SUM;
    return expr->kind <= EXPR_DIVIDE ? LEVEL_PRODUCT : LEVEL_POWER;
}

static void put_expr(Text *text, const Expr *expr, Level least);

static void put_operation(Text *text, const Expr *expr) {
    static const char *const signs[] = {" + ", " - ", " * ", " / ", "^", "^"};
    Level level = level_of(expr);
    put_expr(text, expr->a, level == LEVEL_POWER ? LEVEL_ATOM : level);
    put(text, signs[expr->kind - EXPR_ADD]);
    if (expr->kind == EXPR_INTEGER_POWER)
        put(text, number_text(expr->number));
    else
        put_expr(text, expr->b, level == LEVEL_SUM ? LEVEL_PRODUCT : LEVEL_SIGNED);
}

static void put_expr(Text *text, const Expr *expr, Level least) {
    const char *call = call_name(expr);
    if (call || level_of(expr) < least) {
        putf(text, "%s(", call ? call : "");
        put_expr(text, call ? expr->a : expr, LEVEL_SUM);
        put(text, ")");
    } else if (expr->kind == EXPR_NUMBER) {
        put(text, number_text(expr->number));
    } else if (expr->kind == EXPR_I || expr->kind == EXPR_PARAM) {
        put(text, expr->param ? name_text(expr->param->name) : "i");
    } else if (expr->kind == EXPR_NEGATE) {
        put(text, "-");
        put_expr(text, expr->a, LEVEL_POWER);
    } else {
        put_operation(text, expr);
    }
}

static const char *text_at(const Expr *expr, Level least) {
    Text text = {0};
    put_expr(&text, expr, least);
    return text_string(&text);
}

const char *expr_text(const Expr *expr) {
    return text_at(expr, LEVEL_SUM);
}

const char *factor_text(const Expr *expr) {
    return text_at(expr, LEVEL_PRODUCT);
}
