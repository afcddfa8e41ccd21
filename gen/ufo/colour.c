#include "ufo/colour.h"

#include "ufo/bounds.h"
#include "ufo/formula.h"

#include <math.h>
#include <string.h>

enum { MOST_INDICES = 16, OCTET = 8 };

/* The colours are those of the legs that may stand there. A delta takes any, and its opposite. */
typedef struct {
    const char *name, *ours;
    int count, colours[3];
} Kind;

static const Kind kinds[] = {
    {"T", "T", 3, {8, 3, -3}},
    {"Identity", "delta", 2, {0}},
    {"f", "f", 3, {8, 8, 8}},
    {"d", "d", 3, {8, 8, 8}},
    {"Epsilon", "epsilon", 3, {3, 3, 3}},
    {"EpsilonBar", "epsilonbar", 3, {-3, -3, -3}},
    {"K6", "K6", 3, {6, -3, -3}},
    {"K6Bar", "K6bar", 3, {-6, 3, 3}},
    {"T6", "T6", 3, {8, 6, -6}},
    {"T", "delta", 2, {0}},
    {"T6", "delta", 2, {0}},
};

typedef struct {
    const char *name; /* of a summed index, in the string; NULL for a leg, or one of our own */
    int uses, colour; /* the colour of its first use, or 0 */
} Index;

typedef struct {
    Translator *translator;
    const char *string;
    int legs;
    Index indices[MAX_UFO_LEGS + MOST_INDICES]; /* the legs first */
    int count;
    LIST(Value) factors;
    Value result;
} Product;

static int new_index(Product *product, const char *name) {
    if (product->count == product->legs + MOST_INDICES)
        cannot(product->translator, "the colour has more than %d summed indices", MOST_INDICES);
    product->indices[product->count].name = name;
    return product->count++;
}

static int index_of(Product *product, const Py *node) {
    if (node->kind == PY_NUMBER && node->number == floor(node->number) && node->number >= 1 &&
        node->number <= product->legs)
        return (int)node->number - 1;
    bool is_negative = node->kind == PY_NEGATE && node->first->kind == PY_NUMBER;
    if (!is_negative && node->kind != PY_STRING)
        cannot(product->translator, "a colour index is neither a leg nor negative");
    const char *name = is_negative ? number_text(node->first->number) : node->text;
    for (int i = product->legs; i < product->count; i++)
        if (product->indices[i].name && strcmp(product->indices[i].name, name) == 0) return i;
    return new_index(product, name);
}

static int opposite(int colour) {
    return colour == OCTET ? colour : -colour;
}

static void use_index(Product *product, const Kind *kind, int number, int colour) {
    Index *index = &product->indices[number];
    bool is_leg = number < product->legs;
    if (is_leg && (index->colour == 1 || (colour && colour != index->colour)))
        cannot(product->translator, "leg %d, of colour %d, cannot stand where it does in %s",
               number + 1, index->colour, kind->name);
    if (!is_leg && colour && index->colour && colour != opposite(index->colour))
        cannot(product->translator, "a summed index joins the colours %d and %d", index->colour,
               colour);
    if (!is_leg) index->colour = colour;
    index->uses++;
}

static void add_tensor(Product *product, const Kind *kind, const int *numbers) {
    Text text = {0};
    put(&text, kind->ours);
    for (int k = 0; k < kind->count && k < COUNT_OF(kind->colours); k++) {
        int number = numbers[k], colour = kind->colours[k];
        if (!colour && numbers[0] < product->legs && k)
            colour = opposite(product->indices[numbers[0]].colour);
        use_index(product, kind, number, number < product->legs ? colour : kind->colours[k]);
        put(&text, k ? ", " : "(");
        char name = (char)(number < product->legs ? '1' + number : 'a' + number - product->legs);
        put_bytes(&text, &name, 1);
    }
    put(&text, ")");
    PUSH(product->factors, opaque_value(text.bytes, BINDS_ATOM));
}

/* T(a, b, i, j) is a product of generators from i to j, and Tr(a, b, c) a closed one. */
static void add_generators(Product *product, const int *octets, int count, int from, int to) {
    for (int i = 0; i < count; i++) {
        int next = i + 1 < count ? new_index(product, NULL) : to;
        add_tensor(product, &kinds[0], (int[]){octets[i], from, next});
        from = next;
    }
}

/* False if it is no colour tensor. */
static bool add_call(Product *product, const Py *call) {
    const char *name = last_name(call->first);
    bool is_trace = strcmp(name, "Tr") == 0, known = is_trace;
    for (int i = 0; i < COUNT_OF(kinds); i++) known |= strcmp(kinds[i].name, name) == 0;
    if (!known) return false;
    int numbers[MOST_INDICES] = {0}, count = 0;
    for (const Py *part = call->first->next; part; part = part->next) {
        if (count == MOST_INDICES) cannot(product->translator, "%s has too many indices", name);
        numbers[count++] = index_of(product, part);
    }
    const Kind *kind = NULL;
    for (int i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].count == count && strcmp(kinds[i].name, name) == 0) kind = &kinds[i];
    if (kind) {
        add_tensor(product, kind, numbers);
    } else if (is_trace && count) {
        int closing = new_index(product, NULL);
        add_generators(product, numbers, count, closing, closing);
    } else if (strcmp(name, "T") == 0 && count > 3) {
        add_generators(product, numbers, count - 2, numbers[count - 2], numbers[count - 1]);
    } else {
        cannot(product->translator, "%s cannot have %d indices", name, count);
    }
    return true;
}

static void add_factor(Product *product, const Py *node) {
    if (node->kind == PY_NEGATE) PUSH(product->factors, number_value(-1));
    if (node->kind != PY_PRODUCT && node->kind != PY_NEGATE) {
        if (node->kind != PY_CALL || !add_call(product, node))
            PUSH(product->factors, formula_value(product->translator, node));
        return;
    }
    FOR_PARTS(part, node) {
        if (!part->inverse) {
            add_factor(product, part);
            continue;
        }
        Value divisor = formula_value(product->translator, part);
        if (is_zero_value(divisor)) cannot(product->translator, "it divides by zero");
        PUSH(product->factors, inverse_value(divisor));
    }
}

static void translate(Translator *translator, void *context) {
    Product *product = context;
    add_factor(product, string_tree(translator, product->string));
    for (int i = 0; i < product->count; i++) {
        const Index *index = &product->indices[i];
        if (i >= product->legs && index->uses != 2)
            cannot(translator, "a summed colour index does not stand exactly twice");
        if (i < product->legs && index->uses != (index->colour != 1))
            cannot(translator, "the colour of leg %d does not stand exactly once", i + 1);
    }
    product->result = product_of_values(product->factors.items, product->factors.count);
}

Value colour_value(Translator *translator, const int *colours, int legs, const Datum *string) {
    Product product = {translator, need_kind(string, DATUM_STRING)->text, legs, .count = legs};
    for (int i = 0; i < legs; i++) product.indices[i].colour = colours[i];
    return attempt_value(translator, string->origin, translate, &product, &product.result);
}
