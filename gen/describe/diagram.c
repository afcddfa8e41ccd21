#include "describe/diagram.h"

#include "base/text.h"
#include "describe/couplings.h"
#include "describe/formula.h"

#include <assert.h>
#include <complex.h>

static Use use_of(const Term *term) {
    return (Use){term, term->diagram.place, false};
}

bool is_number(Scope *scope, const Node *node) {
    if (is_cast(scope, node)) return true;
    if (node->kind == NODE_NAME) {
        SymbolKind kind = resolve(scope, node)->kind;
        return kind == SYMBOL_NUMBER || kind == SYMBOL_FUNCTION;
    }
    if (node->kind == NODE_OPEN || node->kind >= NODE_LINE) return false;
    for (int i = 0; i < node->items.count; i++)
        if (!is_number(scope, node->items.items[i])) return false;
    return true;
}

static _Noreturn void reject_number(Scope *scope, Place place) {
    reject(scope, place, "a number multiplies a diagram with *, as in 2 * line t tG(g) tb",
           "'%s' is a number, where a diagram belongs", place_text(place));
}

static _Noreturn void reject_structure(Scope *scope, Place place) {
    reject(scope, place, "define a coupling with it, as in 'coupling V(a, b, c) = ...'",
           "'%s' is a structure, where a diagram belongs", place_text(place));
}

static Use negated(Graph *graph, Place place, Use use) {
    Term *term = scaled_term(graph, place, &number_formula(-1)->expr, use);
    return (Use){term, place, !use.negative};
}

static Use check_sum(Graph *graph, const Node *node) {
    Uses terms = {0};
    for (int i = 0; i < node->items.count; i++) {
        const Node *item = node->items.items[i];
        Use use = check_diagram(graph, item);
        if (item->inverted) use = negated(graph, item->place, use);
        PUSH(terms, use);
    }
    return use_of(sum_term(graph, node->place, terms));
}

static Use check_scaled(Graph *graph, const Node *node) {
    Scope *scope = graph->scope;
    LIST(Node *) numbers = {0};
    const Node *diagram = NULL;
    for (int i = 0; i < node->items.count; i++) {
        Node *item = node->items.items[i];
        if (is_number(scope, item)) {
            PUSH(numbers, item);
            continue;
        }
        if (item->inverted)
            reject(scope, item->place, "only a number can divide", "division by a diagram");
        if (diagram)
            reject(scope, item->place,
                   "the factors of a line stand side by side, and dot(a, b) contracts currents",
                   "* cannot multiply two diagrams");
        diagram = item;
    }
    if (!diagram) reject_number(scope, node->place);
    const Formula *factor = check_product(scope, numbers.items, numbers.count);
    Use use = check_diagram(graph, diagram);
    Term *term =
        scaled_term(graph, node->place, add_factor(scope, &factor->expr, node->place), use);
    return (Use){term, node->place,
                 use.negative != (factor->constant && creall(factor->value) < 0)};
}

static bool takes_arguments(const Symbol *symbol) {
    return symbol->kind == SYMBOL_DOT || symbol->kind == SYMBOL_COUPLING ||
           (symbol->kind == SYMBOL_FUNCTION && symbol->function == EXPR_CONJ) ||
           (symbol->kind == SYMBOL_PROPAGATOR && symbol->propagator->spin != SPIN_FERMION);
}

/* A coupling with one spin chain is an insertion, unless it is given its fermions too. */
static bool is_vertex(const Symbol *symbol, int arguments) {
    return symbol->kind == SYMBOL_COUPLING &&
           (fermion_slot_count(symbol->coupling) != 2 || arguments == symbol->coupling->slot_count);
}

static int argument_count(const Symbol *symbol) {
    if (symbol->kind == SYMBOL_COUPLING) return symbol->coupling->slot_count - 2;
    return symbol->kind == SYMBOL_DOT ? 2 : 1;
}

static const char *usage(const Symbol *symbol) {
    if (symbol->kind == SYMBOL_DOT) return "write dot(a, b), with two currents";
    if (symbol->kind == SYMBOL_FUNCTION) return "write conj(x), with a row or a column";
    if (symbol->kind == SYMBOL_PROPAGATOR)
        return formatted("a boson propagator goes around a current: %s(...)", symbol->name);
    if (is_vertex(symbol, 0))
        return formatted("write %s(a, b, ...), with * for an open slot", symbol->name);
    if (argument_count(symbol) > 1)
        return "give an insertion all its bosons, with * for an open one";
    return formatted("write %s(boson), or %s(*) to leave it open", symbol->name, symbol->name);
}

static Use check_call(Graph *graph, const Symbol *symbol, Place place, const Node *list) {
    static const char *const counts[] = {"one", "two", "three", "four", "five", "six"};
    int wanted = argument_count(symbol), given = list->items.count;
    if (!is_vertex(symbol, given) && given != wanted)
        reject(graph->scope, place, usage(symbol), "'%s' takes %s argument%s, not %d", symbol->name,
               counts[wanted - 1], wanted == 1 ? "" : "s", given);
    Uses slots = {0};
    for (int i = 0; i < given; i++) {
        const Node *item = list->items.items[i];
        bool open = item->kind == NODE_OPEN && symbol->kind == SYMBOL_COUPLING;
        Use use = open ? (Use){.place = item->place} : check_diagram(graph, item);
        PUSH(slots, use);
    }
    assert(slots.count > 0);
    if (is_vertex(symbol, given)) return use_of(vertex_term(graph, place, symbol, slots));
    if (symbol->kind == SYMBOL_COUPLING)
        return use_of(insertion_term(graph, place, symbol->coupling, slots));
    if (symbol->kind == SYMBOL_FUNCTION)
        return use_of(conjugate_term(graph, place, slots.items[0]));
    if (symbol->kind == SYMBOL_PROPAGATOR)
        return use_of(propagated_term(graph, place, symbol->propagator, slots.items[0]));
    return use_of(dot_term(graph, place, slots.items[0], slots.items[1]));
}

/* Brackets after a name are its arguments if it takes any, and otherwise the next factor. */
static Uses check_factors(Graph *graph, const Node *node) {
    Uses factors = {0};
    if (node->kind != NODE_SEQUENCE) {
        Use use = check_diagram(graph, node);
        PUSH(factors, use);
        return factors;
    }
    resolve_sequence(graph->scope, node);
    Node *const *items = node->items.items;
    for (int i = 0; i < node->items.count; i++) {
        const Symbol *symbol = items[i]->kind == NODE_NAME ? resolve(graph->scope, items[i]) : NULL;
        bool is_call = symbol && takes_arguments(symbol) && i + 1 < node->items.count &&
                       items[i + 1]->kind == NODE_LIST;
        Use use = is_call ? check_call(graph, symbol, span(items[i]->place, items[i + 1]->place),
                                       items[i + 1])
                          : check_diagram(graph, items[i]);
        PUSH(factors, use);
        i += is_call;
    }
    return factors;
}

static Use check_name(Graph *graph, const Node *node) {
    const Symbol *symbol = resolve(graph->scope, node);
    if (symbol->kind == SYMBOL_DIAGRAM) return (Use){symbol->term, node->place, false};
    if (takes_arguments(symbol))
        reject(graph->scope, node->place, usage(symbol), "'%s' has no argument", symbol->name);
    if (symbol->kind == SYMBOL_STRUCTURE) reject_structure(graph->scope, node->place);
    if (symbol->kind != SYMBOL_PROPAGATOR) reject_number(graph->scope, node->place);
    return use_of(propagator_term(graph, node->place, symbol->propagator));
}

Use check_diagram(Graph *graph, const Node *node) {
    Node *const *items = node->items.items;
    switch (node->kind) {
    case NODE_NAME:
        return check_name(graph, node);
    case NODE_SUM:
        return check_sum(graph, node);
    case NODE_PRODUCT:
        return check_scaled(graph, node);
    case NODE_NEGATE:
        return negated(graph, node->place, check_diagram(graph, items[0]));
    case NODE_LINE:
        return use_of(chain_term(graph, node->place, check_factors(graph, items[0]), true));
    case NODE_SEQUENCE: {
        Uses factors = check_factors(graph, node);
        if (factors.count == 1) return factors.items[0];
        return use_of(chain_term(graph, node->place, factors, false));
    }
    case NODE_LIST:
        if (node->items.count > 1)
            reject(graph->scope, node->place, "only a boson vertex or dot takes several arguments",
                   "this list follows no vertex");
        return check_diagram(graph, items[0]);
    case NODE_BILINEAR:
        reject_structure(graph->scope, node->place);
    case NODE_OPEN:
        reject(graph->scope, node->place, "* stands for a slot of a coupling, as in eZ(*)",
               "nothing can be left open here");
    default:
        if (!is_number(graph->scope, node))
            reject(graph->scope, node->place, "the amplitude is squared for you",
                   "a diagram cannot be part of a power");
        reject_number(graph->scope, node->place);
    }
}
