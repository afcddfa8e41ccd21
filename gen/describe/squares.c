#include "describe/squares.h"

#include "base/text.h"
#include "describe/diagram.h"
#include "describe/formula.h"

#include <string.h>

enum { MAX_SQUARES = 256 }; /* and amplitudes in them */

static const char SQUARE_ADVICE[] =
    "write it as in dot(A, A) + 2 * dot(A, B), with named amplitudes";

static const Diagram *named_amplitude(Scope *scope, const Node *node) {
    const Symbol *symbol = node->kind == NODE_NAME ? resolve(scope, node) : NULL;
    if (!symbol || symbol->kind != SYMBOL_DIAGRAM || symbol->term->diagram.sort != SORT_AMPLITUDE)
        reject(scope, node->place, SQUARE_ADVICE, "'%s' is not the name of an amplitude",
               place_text(node->place));
    return &symbol->term->diagram;
}

static bool is_dot(const Node *node) {
    Node *const *items = node->items.items;
    return node->kind == NODE_SEQUENCE && node->items.count == 2 && items[0]->kind == NODE_NAME &&
           strcmp(items[0]->name, "dot") == 0 && items[1]->kind == NODE_LIST &&
           items[1]->items.count == 2;
}

static void add_products(Scope *scope, WrittenSquare *term, const Node *node, double factor);

static void add_multiple(Scope *scope, WrittenSquare *term, const Node *node, double factor) {
    const Node *rest = NULL;
    for (int i = 0; i < node->items.count; i++) {
        const Node *item = node->items.items[i];
        if (is_number(scope, item)) {
            double value = check_constant(scope, item, "a factor of a square");
            factor = item->inverted ? factor / value : factor * value;
        } else if (rest || item->inverted) {
            reject(scope, item->place, SQUARE_ADVICE, "only a number can multiply or divide a dot");
        } else {
            rest = item;
        }
    }
    if (!rest || !fits_double(factor))
        reject(scope, node->place, SQUARE_ADVICE, "this is not a finite multiple of a dot");
    add_products(scope, term, rest, factor);
}

static void add_products(Scope *scope, WrittenSquare *term, const Node *node, double factor) {
    Node *const *items = node->items.items;
    if (node->kind == NODE_SUM || (node->kind == NODE_LIST && node->items.count == 1)) {
        for (int i = 0; i < node->items.count; i++)
            add_products(scope, term, items[i], items[i]->inverted ? -factor : factor);
    } else if (node->kind == NODE_NEGATE) {
        add_products(scope, term, items[0], -factor);
    } else if (node->kind == NODE_PRODUCT) {
        add_multiple(scope, term, node, factor);
    } else if (is_dot(node)) {
        const Diagram *a = named_amplitude(scope, items[1]->items.items[0]);
        const Diagram *b = named_amplitude(scope, items[1]->items.items[1]);
        PUSH(term->products, (AmplitudeProduct){factor, a, b});
    } else {
        reject(scope, node->place, SQUARE_ADVICE, "'%s' is not a dot of two amplitudes",
               place_text(node->place));
    }
}

void check_square(Graph *graph, WrittenSquares *terms, const Statement *statement) {
    Scope *scope = graph->scope;
    const Node *name = statement->name;
    if (graph->colourless)
        reject(scope, statement->place, "drop the matrix, and let the colour be derived",
               "a 'square' cannot stand beside a colour matrix");
    if (terms->count == MAX_SQUARES)
        reject(scope, statement->place, "add some of them up", "too many squares: the limit is %d",
               MAX_SQUARES);
    for (int i = 0; i < terms->count; i++) {
        const Statement *earlier = terms->items[i].statement;
        if (name && earlier->name && strcmp(name->name, earlier->name->name) != 0) continue;
        reject(
            scope, statement->place,
            formatted("the first is on %s; give each a name of its own, as in 'square NP1 = ...'",
                      line_text(earlier->place, statement->place)),
            "a second 'square'");
    }
    WrittenSquare term = {.statement = statement};
    add_products(scope, &term, statement->value, 1);
    PUSH(*terms, term);
}

static int amplitude_index(Description *description, const Diagram *amplitude) {
    for (int i = 0; i < description->amplitudes.count; i++)
        if (description->amplitudes.items[i] == amplitude) return i;
    if (description->amplitudes.count == MAX_SQUARES)
        fail_at(amplitude->place, "add some of them up",
                "too many amplitudes in the squares: the limit is %d", MAX_SQUARES);
    PUSH(description->amplitudes, amplitude);
    return description->amplitudes.count - 1;
}

static const double *square_matrix(Description *description, WrittenSquare term) {
    int size = description->amplitudes.count;
    double *matrix = NEW_ARRAY(double, size *size);
    for (int i = 0; i < term.products.count; i++) {
        AmplitudeProduct product = term.products.items[i];
        int a = amplitude_index(description, product.a);
        int b = amplitude_index(description, product.b);
        matrix[a * size + b] += product.factor / 2;
        matrix[b * size + a] += product.factor / 2;
    }
    return matrix;
}

void set_squares(Description *description, WrittenSquares terms) {
    for (int i = 0; i < terms.count; i++)
        for (int j = 0; j < terms.items[i].products.count; j++) {
            amplitude_index(description, terms.items[i].products.items[j].a);
            amplitude_index(description, terms.items[i].products.items[j].b);
        }
    for (int i = 0; i < terms.count; i++) {
        const Node *name = terms.items[i].statement->name;
        SquaredTerm square = {name ? name->name : NULL, square_matrix(description, terms.items[i])};
        PUSH(description->squares, square);
    }
}
