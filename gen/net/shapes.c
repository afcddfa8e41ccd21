#include "net/shapes.h"

#include <string.h>

typedef struct {
    Net *net;
    VertexParts *parts;
    VertexPart part; /* the next one; its order starts as row, vectors, scalars, column */
    Polynomial left;
} Search;

static Addend brackets_of(const Bracket *brackets, int count) {
    Addend addend = {1, count, brackets};
    return tidied((Polynomial){&addend, 1, 1}).items[0];
}

/* Takes out the addends that are a value times these brackets, and returns the sum of the values.
 */
static Polynomial take(Polynomial *polynomial, Addend wanted) {
    Polynomial values = {0}, others = {0};
    for (int i = 0; i < polynomial->count; i++) {
        Addend addend = polynomial->items[i];
        bool same = addend.count == wanted.count + 1;
        for (int j = 0; same && j < wanted.count; j++)
            same = !compare_brackets(&addend.brackets[j + 1], &wanted.brackets[j]);
        if (same)
            PUSH(values, (Addend){addend.number, 1, addend.brackets});
        else
            PUSH(others, addend);
    }
    *polynomial = others;
    return values;
}

static Polynomial combination(double a, Polynomial x, double b, Polynomial y) {
    Polynomial sum = {0};
    add_multiple(&sum, a, x);
    add_multiple(&sum, b, y);
    return tidied(sum);
}

static void add_part(Search *search, VertexPart part, Polynomial value, int sign) {
    if (!value.count) return;
    part.value = sum_value(&search->net->values, value, &part.sign);
    part.sign *= sign;
    PUSH(*search->parts, part);
}

static int field_in(const Search *search, int slot) {
    return VECTOR_FIELD + search->part.order[slot];
}

static void take_insertions(Search *search) {
    VertexPart part = search->part;
    bool vector = part.rule == RULE_FFV;
    Bracket chain = {.kind = BRACKET_CHAIN, .length = vector};
    chain.row = (uint8_t)part.order[0];
    chain.column = (uint8_t)part.order[2];
    if (vector) chain.vectors[0] = (FourVector)field_in(search, 1);
    for (; chain.half < 2; chain.half++) {
        part.pieces[0] = chain.half ^ vector;
        part.pieces[2] = chain.half;
        add_part(search, part, take(&search->left, brackets_of(&chain, 1)), 1);
    }
}

/* Scalars, with two vectors or none. */
static void take_contact(Search *search) {
    Bracket dot = dot_bracket(field_in(search, 0), field_in(search, 1));
    bool vectors = search->part.rule == RULE_VVS || search->part.rule == RULE_VVSS;
    add_part(search, search->part, take(&search->left, brackets_of(&dot, vectors)), 1);
}

/* Each vector meets the difference of the next two momenta, give or take the sum of all three. */
static void take_differences(Search *search) {
    int vectors = search->part.rule == RULE_VVV ? 3 : 1;
    Polynomial left = search->left, value = {0};
    for (int slot = 0; slot < vectors; slot++) {
        Bracket dots[2] = {
            [1] = dot_bracket(field_in(search, (slot + 1) % 3), field_in(search, (slot + 2) % 3))};
        Polynomial found[3];
        for (int i = 0; i < 3; i++) {
            int momentum = VECTOR_MOMENTUM + search->part.order[(slot + i) % 3];
            dots[0] = dot_bracket(field_in(search, slot), momentum);
            found[i] = take(&left, brackets_of(dots, vectors == 3 ? 2 : 1));
        }
        if (!slot) value = combination(1, found[1], -1, found[0]);
        if (!same_polynomial(value, combination(1, found[1], -1, found[0])) ||
            !same_polynomial(value, combination(1, found[0], -1, found[2])))
            return;
    }
    search->left = left;
    add_part(search, search->part, value, 1);
}

/* Three products of two dots whose values add up to zero: one of them less each of the others.
   Product k joins slot 0 to slot k + 1. */
static void take_four_vectors(Search *search) {
    Polynomial left = search->left, values[3];
    for (int k = 0; k < 3; k++) {
        Bracket dots[2] = {
            dot_bracket(field_in(search, 0), field_in(search, k + 1)),
            dot_bracket(field_in(search, k ? 1 : 2), field_in(search, k < 2 ? 3 : 2))};
        values[k] = take(&left, brackets_of(dots, 2));
    }
    if (!same_polynomial(values[0], combination(-1, values[1], -1, values[2]))) return;
    search->left = left;
    int pivot = values[0].count ? 0 : 1;
    for (int k = 1; k < 3; k++)
        if (same_polynomial(values[0], values[3 - k])) pivot = k;
    for (int absent = 0; absent < 3; absent++) {
        if (absent == pivot) continue;
        int other = 3 - pivot - absent;
        VertexPart part = search->part;
        part.order[1] = absent + 1;
        part.order[2] = (pivot < other ? pivot : other) + 1;
        part.order[3] = (pivot < other ? other : pivot) + 1;
        add_part(search, part, values[other], pivot < other ? -1 : 1);
    }
}

static const struct {
    const char *slots;
    Rule rule;
    void (*take)(Search *);
} SHAPES[] = {
    {"rvc", RULE_FFV, take_insertions},     {"rsc", RULE_FFS, take_insertions},
    {"vvv", RULE_VVV, take_differences},    {"vss", RULE_VSS, take_differences},
    {"vvs", RULE_VVS, take_contact},        {"vvss", RULE_VVSS, take_contact},
    {"sss", RULE_SSS, take_contact},        {"ssss", RULE_SSSS, take_contact},
    {"vvvv", RULE_VVVV, take_four_vectors},
};

const char *shape_name(Rule rule) {
    int i = 0;
    while (SHAPES[i].rule != rule) i++;
    return SHAPES[i].slots;
}

Polynomial take_shapes(Net *net, VertexParts *parts, const VertexUse *use,
                       const ColourProduct *colour, Polynomial polynomial) {
    static const struct {
        SlotKind kind;
        char letter;
    } sequence[] = {{SLOT_ROW, 'r'},
                    {SLOT_VECTOR, 'v'},
                    {SLOT_SCALAR, 's'},
                    {SLOT_COLUMN, 'c'},
                    {SLOT_TENSOR, 't'}};
    Search search = {net, parts, {.colour = colour}, polynomial};
    char slots[MAX_COUPLING_SLOTS + 1] = {0};
    for (int i = 0, count = 0; i < COUNT_OF(sequence); i++)
        for (int slot = 0; slot < use->slot_count; slot++) {
            if (use->kinds[slot] != sequence[i].kind) continue;
            slots[count] = sequence[i].letter;
            search.part.order[count++] = slot;
        }
    for (int i = 0; i < COUNT_OF(SHAPES); i++) {
        if (strcmp(slots, SHAPES[i].slots) != 0) continue;
        search.part.rule = SHAPES[i].rule;
        SHAPES[i].take(&search);
    }
    return search.left;
}

/* Exchanges `count` slots from `first` on with as many from `second` on, and takes the sign. */
typedef struct {
    Rule rule;
    int first, second, count, sign;
} Symmetry;

VertexPart in_standard_order(VertexPart part, const int *ranks) {
    static const Symmetry symmetries[] = {
        {RULE_VVV, 0, 1, 1, -1},  {RULE_VVV, 1, 2, 1, -1},  {RULE_VVS, 0, 1, 1, 1},
        {RULE_VSS, 1, 2, 1, -1},  {RULE_SSS, 0, 1, 1, 1},   {RULE_SSS, 1, 2, 1, 1},
        {RULE_VVVV, 0, 1, 1, -1}, {RULE_VVVV, 2, 3, 1, -1}, {RULE_VVVV, 0, 2, 2, 1},
        {RULE_VVSS, 0, 1, 1, 1},  {RULE_VVSS, 2, 3, 1, 1},  {RULE_SSSS, 0, 1, 1, 1},
        {RULE_SSSS, 1, 2, 1, 1},  {RULE_SSSS, 2, 3, 1, 1},
    };
    for (const Symmetry *at = symmetries; at < symmetries + COUNT_OF(symmetries); at++) {
        int *a = part.order + at->first, *b = part.order + at->second;
        if (at->rule != part.rule || ranks[*a] < ranks[*b]) continue;
        for (int i = 0; i < at->count; i++) {
            int slot = a[i];
            a[i] = b[i];
            b[i] = slot;
        }
        part.sign *= at->sign;
        return in_standard_order(part, ranks);
    }
    return part;
}
