#include "describe/expansion.h"

#include "base/text.h"
#include "describe/formula.h"
#include "describe/structures.h"

#include <complex.h>
#include <string.h>

enum { MAX_WORK = 200000, MAX_VALUES = 64, MAX_STRUCTURE_POWER = MAX_DOTS };

void reject_size(Expander *expander, Place place) {
    reject(expander->scope, place,
           formatted("a term can have %d dots, %d epsilons, %d colour tensors and %d gamma "
                     "matrices in a chain, and multiplying out can make %d terms",
                     MAX_DOTS, MAX_EPSILONS, MAX_COLOUR_ATOMS, MAX_SLASHED, MAX_WORK),
           "this structure is too large");
}

void descend(Expander *expander, Place place) {
    if (++expander->depth > 2 * MAX_NESTING) fail_too_deep(place);
    if (++expander->work > 2 * MAX_WORK) reject_size(expander, place);
}

Monomial *new_monomial(Expander *expander, Place place) {
    if ((expander->work += 2) > 2 * MAX_WORK) reject_size(expander, place);
    Monomial *monomial = NEW(Monomial);
    monomial->raw.lorentz.number = 1;
    monomial->matrices.right = NO_PROJECTOR;
    return monomial;
}

static Monomials alone(const Monomial *monomial) {
    Monomials sum = {0};
    PUSH(sum, monomial);
    return sum;
}

/* Moves a's projector through b's gammas. */
static bool multiply_matrices(Monomial *a, const SpinChain *b) {
    SpinChain *chain = &a->matrices;
    if (chain->length + b->length > MAX_SLASHED) return false;
    for (int i = 0; i < b->length; i++) chain->slashed[chain->length++] = b->slashed[i];
    if (chain->right != NO_PROJECTOR) chain->right ^= b->length % 2;
    if (b->right == NO_PROJECTOR) return true;
    if (chain->right != NO_PROJECTOR && chain->right != b->right) a->raw.lorentz.number = 0;
    chain->right = b->right;
    return true;
}

static bool multiply_monomial(Monomial *a, const Monomial *b) {
    ColourProduct *colour = &a->raw.colour;
    a->value_count += b->value_count;
    if (a->value_count > MAX_VALUES || colour->count + b->raw.colour.count > MAX_COLOUR_ATOMS)
        return false;
    for (int i = 0; i < b->raw.colour.count; i++)
        colour->atoms[colour->count++] = b->raw.colour.atoms[i];
    a->raw.value = value_product(a->raw.value, b->raw.value);
    return multiply_product(&a->raw.lorentz, &b->raw.lorentz) && multiply_matrices(a, &b->matrices);
}

static Monomials times(Expander *expander, Monomials a, Monomials b, Place place) {
    Monomials product = {0};
    for (int i = 0; i < a.count; i++)
        for (int j = 0; j < b.count; j++) {
            Monomial *monomial = new_monomial(expander, place);
            *monomial = *a.items[i];
            if (!multiply_monomial(monomial, b.items[j])) reject_size(expander, place);
            if (!fits_double(monomial->raw.lorentz.number))
                reject(expander->scope, place, "make the large numbers parameters",
                       "this has no finite value");
            PUSH(product, monomial);
        }
    return product;
}

static Monomials negated(Expander *expander, Monomials sum, Place place) {
    Monomial *sign = new_monomial(expander, place);
    sign->raw.lorentz.number = -1;
    return times(expander, sum, alone(sign), place);
}

bool is_literal(const Node *node) {
    if (node->kind == NODE_NAME) return strcmp(node->name, "i") == 0;
    if (node->kind == NODE_OPEN || node->kind >= NODE_SEQUENCE) return false;
    for (int i = 0; i < node->items.count; i++)
        if (!is_literal(node->items.items[i])) return false;
    return true;
}

static void reject_arguments(Scope *scope, const Node *head, const Node *node) {
    if (head_position(head, node) >= 0)
        reject(scope, node->place,
               "it stands for a slot, a four-vector or an index; put values outside",
               "the argument '%s' cannot be a number", node->name);
    for (int i = 0; i < node->items.count; i++) reject_arguments(scope, head, node->items.items[i]);
}

/* Signs and plain numbers go into the structure, so that g and -2 * g count as one value. */
static Monomials expand_numbers(Expander *expander, const NameFrame *frame, Node *const *items,
                                int count, Place place) {
    Monomial *monomial = new_monomial(expander, place);
    LIST(Node *) values = {0};
    for (int i = 0; i < count; i++) {
        Node *item = items[i];
        if (frame->arguments) reject_arguments(expander->scope, frame->head, item);
        if (is_literal(item)) {
            monomial->raw.lorentz.number *=
                (double complex)check_product(expander->scope, &item, 1)->value;
            continue;
        }
        if (item->kind == NODE_NEGATE) {
            monomial->raw.lorentz.number = -monomial->raw.lorentz.number;
            item = duplicate(item->items.items[0], 1, sizeof *item);
            item->inverted = items[i]->inverted;
        }
        PUSH(values, item);
    }
    if (values.count)
        monomial->raw.value = &check_product(expander->scope, values.items, values.count)->expr;
    monomial->value_count = values.count > 0;
    return alone(monomial);
}

static const Symbol *named_structure(const Scope *scope, const Node *node) {
    const Symbol *symbol = node->kind == NODE_NAME ? find_symbol(scope, node->name) : NULL;
    return symbol && symbol->kind == SYMBOL_STRUCTURE ? symbol : NULL;
}

static bool list_follows(const Node *sequence, int at) {
    return at + 1 < sequence->items.count && sequence->items.items[at]->kind == NODE_NAME &&
           sequence->items.items[at + 1]->kind == NODE_LIST;
}

static bool holds_tensors(const Scope *scope, const Node *node, bool in_chain) {
    if (node->kind == NODE_BILINEAR || named_structure(scope, node)) return true;
    if (node->kind == NODE_NAME)
        return is_matrix_name(node->name) && (in_chain || !find_symbol(scope, node->name));
    for (int i = 0; i < node->items.count; i++) {
        const Node *item = node->items.items[i];
        if (node->kind == NODE_SEQUENCE && list_follows(node, i) && is_tensor_function(item->name))
            return true;
        if (holds_tensors(scope, item, in_chain)) return true;
    }
    return false;
}

bool holds_structure(const Scope *scope, const Node *node) {
    return holds_tensors(scope, node, false);
}

static bool is_plain_number(const Expander *expander, const Node *node) {
    return !holds_tensors(expander->scope, node, expander->in_chain);
}

static Monomials expand_product(Expander *expander, NameFrame *frame, const Node *node) {
    LIST(Node *) numbers = {0};
    for (int i = 0; i < node->items.count; i++)
        if (is_plain_number(expander, node->items.items[i])) PUSH(numbers, node->items.items[i]);
    Monomials product = expand_numbers(expander, frame, numbers.items, numbers.count, node->place);
    for (int i = 0; i < node->items.count; i++) {
        const Node *item = node->items.items[i];
        if (is_plain_number(expander, item)) continue;
        if (item->inverted)
            reject(expander->scope, item->place,
                   "a vertex is a polynomial in the momenta, and only a number can divide",
                   "division by a structure");
        product = times(expander, product, expand_node(expander, frame, item), item->place);
    }
    return product;
}

static Monomials expand_sum(Expander *expander, NameFrame *frame, const Node *node) {
    Monomials sum = {0};
    for (int i = 0; i < node->items.count; i++) {
        const Node *item = node->items.items[i];
        Monomials part = expand_node(expander, frame, item);
        if (item->inverted) part = negated(expander, part, item->place);
        for (int j = 0; j < part.count; j++) PUSH(sum, part.items[j]);
    }
    return sum;
}

static Monomials expand_power(Expander *expander, NameFrame *frame, const Node *node) {
    const Node *base = node->items.items[0], *exponent = node->items.items[1];
    if (base->kind == NODE_SEQUENCE && (base->items.count > 2 || !list_follows(base, 0)))
        reject(expander->scope, base->place, "put brackets around the base, or * between factors",
               "it is not clear what this power applies to");
    int power = check_integer(expander->scope, exponent, "the power of a structure", 1,
                              MAX_STRUCTURE_POWER);
    Monomials product = alone(new_monomial(expander, node->place));
    for (int i = 0; i < power; i++) {
        NameFrame copy = *frame;
        copy.indices = (Map){0};
        product = times(expander, product, expand_node(expander, &copy, base), node->place);
    }
    return product;
}

static Monomials expand_named(Expander *expander, NameFrame *frame, const Node *name,
                              const Node *arguments) {
    const Symbol *symbol = resolve(expander->scope, name);
    const Node *head = clause_value(symbol->structure, CLAUSE_SLOTS);
    if (symbol->number_defined >= frame->horizon)
        reject(expander->scope, name->place, "a definition can use only those above it",
               "'%s' is used before it is defined", name->name);
    int wanted = head ? head->items.count : 0, given = arguments ? arguments->items.count : 0;
    if (wanted != given)
        reject(expander->scope, name->place,
               formatted("it is defined on %s", line_text(symbol->place, name->place)),
               "'%s' takes %d argument%s, not %d", name->name, wanted, wanted == 1 ? "" : "s",
               given);
    NameFrame inner = {head, arguments, frame, symbol->number_defined, {0}};
    return expand_node(expander, &inner, symbol->structure->value);
}

static bool takes_list(const Scope *scope, const Node *name) {
    const Symbol *symbol = find_symbol(scope, name->name);
    if (named_structure(scope, name)) return clause_value(symbol->structure, CLAUSE_SLOTS) != NULL;
    return is_tensor_function(name->name) || is_cast_name(scope, name) ||
           (symbol && symbol->kind == SYMBOL_FUNCTION);
}

static Monomials expand_call(Expander *expander, NameFrame *frame, Node *name, Node *list) {
    if (named_structure(expander->scope, name)) return expand_named(expander, frame, name, list);
    if (is_tensor_function(name->name)) return expand_function(expander, frame, name, list);
    if (!is_plain_number(expander, list))
        reject(expander->scope, list->place, "a vertex is a polynomial in the momenta",
               "'%s' takes a number, not a structure", name->name);
    Node *call = add_item(wrap_node(NODE_SEQUENCE, name, name->place), list);
    return expand_numbers(expander, frame, &call, 1, call->place);
}

/* Factors side by side. */
static Monomials expand_sequence(Expander *expander, NameFrame *frame, const Node *node) {
    Monomials product = {0};
    Node *const *items = node->items.items;
    for (int i = 0; i < node->items.count; i++) {
        bool is_call = list_follows(node, i) && takes_list(expander->scope, items[i]);
        Monomials factor = is_call ? expand_call(expander, frame, items[i], items[i + 1])
                                   : expand_node(expander, frame, items[i]);
        product = i ? times(expander, product, factor, items[i]->place) : factor;
        i += is_call;
    }
    return product;
}

static void close_chain(Expander *expander, Monomials *sum, const Monomial *open, SpinChain chain,
                        Place place) {
    Monomial *closed = new_monomial(expander, place);
    LorentzProduct factor = {.chain_count = 1, .chains = {chain}, .number = 1};
    closed->raw = open->raw;
    closed->value_count = open->value_count;
    if (!multiply_product(&closed->raw.lorentz, &factor)) reject_size(expander, place);
    PUSH(*sum, closed);
}

static Monomials expand_bilinear(Expander *expander, NameFrame *frame, const Node *node) {
    Node *const *items = node->items.items;
    int row = chain_end(expander, frame, items[0], SLOT_ROW);
    int column = chain_end(expander, frame, items[node->items.count - 1], SLOT_COLUMN);
    bool outer = expander->in_chain;
    expander->in_chain = true;
    Monomials sum = {0}, matrices = node->items.count == 3
                                        ? expand_node(expander, frame, items[1])
                                        : alone(new_monomial(expander, node->place));
    expander->in_chain = outer;
    for (int i = 0; i < matrices.count; i++) {
        SpinChain chain = matrices.items[i]->matrices;
        int projector = chain.right;
        chain.row = (uint8_t)row;
        chain.column = (uint8_t)column;
        for (chain.right = 0; chain.right < 2; chain.right++)
            if (projector == NO_PROJECTOR || projector == chain.right)
                close_chain(expander, &sum, matrices.items[i], chain, node->place);
    }
    return sum;
}

static Monomials expand_tensors(Expander *expander, NameFrame *frame, const Node *node) {
    switch (node->kind) {
    case NODE_NAME:
        if (named_structure(expander->scope, node))
            return expand_named(expander, frame, node, NULL);
        return expand_matrix(expander, node);
    case NODE_SUM:
        return expand_sum(expander, frame, node);
    case NODE_PRODUCT:
        return expand_product(expander, frame, node);
    case NODE_NEGATE:
        return negated(expander, expand_node(expander, frame, node->items.items[0]), node->place);
    case NODE_POWER:
        return expand_power(expander, frame, node);
    case NODE_SEQUENCE:
        return expand_sequence(expander, frame, node);
    case NODE_BILINEAR:
        return expand_bilinear(expander, frame, node);
    default:
        if (node->kind != NODE_LIST || node->items.count > 1)
            reject(expander->scope, node->place,
                   "the tensors are dot, epsilon, gamma, sigma, T, f, d, delta, epsilonbar, K6, "
                   "K6bar and T6",
                   "this is not a structure");
        return expand_node(expander, frame, node->items.items[0]);
    }
}

/* The item, without the sign or division that its sum or product gives it. */
static Node *upright(const Node *node) {
    Node *copy = duplicate(node, 1, sizeof *node);
    copy->inverted = false;
    return copy;
}

Monomials expand_node(Expander *expander, NameFrame *frame, const Node *node) {
    descend(expander, node->place);
    Monomials sum;
    if (!is_plain_number(expander, node)) {
        sum = expand_tensors(expander, frame, node);
    } else if (node->kind == NODE_PRODUCT) {
        sum = expand_numbers(expander, frame, node->items.items, node->items.count, node->place);
    } else {
        Node *number = upright(node);
        sum = expand_numbers(expander, frame, &number, 1, node->place);
    }
    expander->depth--;
    return sum;
}
