#include "net/contraction.h"

#include <assert.h>
#include <complex.h>
#include <math.h>

enum { OPEN_BIT = 1 << OPEN_SLOT };

/* Addends with a part in common: that part, and the sum of what else they hold. */
typedef struct {
    Addend common;
    Polynomial rest;
} Group;

typedef struct {
    LIST(Group) groups; /* in the order in which they first come */
    Map places;
} Grouping;

/* The product of two sums. */
typedef struct {
    Polynomial inner, outer;
} Split;

typedef LIST(Split) Splits;

static const Contraction *contract(Polynomial polynomial);

static Contraction *new_contraction(ContractionKind kind, int index) {
    return duplicate(&(Contraction){kind, .index = index}, 1, sizeof(Contraction));
}

static void add_operand(Contraction *contraction, const Contraction *operand) {
    assert(operand);
    PUSH(contraction->operands, operand);
    contraction->slots |= operand->slots;
}

static Contraction *binary(ContractionKind kind, int index, const Contraction *a,
                           const Contraction *b) {
    Contraction *result = new_contraction(kind, index);
    add_operand(result, a);
    add_operand(result, b);
    return result;
}

static const Contraction *field(int slot) {
    Contraction *result = new_contraction(CONTRACT_FIELD, slot);
    result->slots = 1U << slot;
    return result;
}

static const Contraction *four_vector(int vector) {
    return vector < VECTOR_MOMENTUM ? field(vector % 8) : new_contraction(CONTRACT_VECTOR, vector);
}

static const Contraction *closed_sum(const Contraction *sum) {
    return sum->operands.count == 1 ? sum->operands.items[0] : sum;
}

static void file_under(Grouping *grouping, Addend common, Addend rest) {
    Slot *slot = polynomial_slot(&grouping->places, "", 0, (Polynomial){&common, 1, 1});
    if (!slot->number) {
        PUSH(grouping->groups, (Group){common, {0}});
        slot->number = grouping->groups.count;
    }
    PUSH(grouping->groups.items[slot->number - 1].rest, rest);
}

/* Parts the brackets that depend on any of the slots from the others, which keep the number. */
static void part_brackets(const Addend *addend, unsigned slots, Addend *with, Addend *without) {
    Bracket *lists[2] = {NEW_ARRAY(Bracket, addend->count), NEW_ARRAY(Bracket, addend->count)};
    int counts[2] = {0, 0};
    for (int i = 0; i < addend->count; i++) {
        int side = (bracket_slots(&addend->brackets[i]) & slots) != 0;
        lists[side][counts[side]++] = addend->brackets[i];
    }
    *without = (Addend){addend->number, counts[0], lists[0]};
    *with = (Addend){1, counts[1], lists[1]};
}

/* One bracket, given its vectors. That of the open index is not read. */
static const Contraction *chain_contraction(const Bracket *chain, const Contraction **vectors) {
    bool matrix = chain->row == OPEN_SLOT;
    const Contraction *right = matrix ? new_contraction(CONTRACT_UNIT, 0) : field(chain->column);
    int at = chain->length - 1, half = chain->half;
    for (; at >= 0 && chain->vectors[at] != VECTOR_OPEN; at--, half ^= 1)
        right = binary(matrix ? CONTRACT_ON_MATRIX : CONTRACT_ON_COLUMN, half, vectors[at], right);
    if (matrix) return right;
    const Contraction *left = field(chain->row);
    for (int i = 0; i < at; i++)
        left = binary(CONTRACT_ON_ROW, half ^ (at - i) % 2, vectors[i], left);
    return binary(CONTRACT_CURRENT, half, left, right);
}

/* `sum`, unless it is NULL, stands for the vector at `blank`. */
static const Contraction *bracket_contraction(const Bracket *bracket, int blank,
                                              const Contraction *sum) {
    const Contraction *vectors[MAX_SLASHED] = {0};
    for (int i = 0; i < bracket->length; i++)
        vectors[i] = sum && i == blank ? sum : four_vector(bracket->vectors[i]);
    if (bracket->kind == BRACKET_CHAIN) return chain_contraction(bracket, vectors);
    if (bracket->kind == BRACKET_VALUE) {
        Contraction *value = new_contraction(CONTRACT_VALUE, 0);
        value->value = bracket->value;
        return value;
    }
    const Contraction *rest = vectors[1];
    if (bracket->kind == BRACKET_EPSILON) {
        Contraction *epsilon = binary(CONTRACT_EPSILON, 0, vectors[1], vectors[2]);
        add_operand(epsilon, vectors[3]);
        rest = epsilon;
    }
    return bracket->vectors[0] == VECTOR_OPEN ? rest : binary(CONTRACT_DOT, 0, vectors[0], rest);
}

/* A scalar that no polarisation enters, by Horner's rule. Values come first in an addend, so they
   are added up before the point's momenta multiply them. */
static const Contraction *fixed_sum(Polynomial polynomial) {
    Contraction *sum = new_contraction(CONTRACT_SUM, 0);
    Grouping grouping = {0};
    for (int i = 0; i < polynomial.count; i++) {
        Addend rest = polynomial.items[i];
        if (rest.count) {
            rest.count--;
            file_under(&grouping, (Addend){1, 1, rest.brackets + rest.count}, rest);
            continue;
        }
        Contraction *number = new_contraction(CONTRACT_NUMBER, 0);
        number->number = rest.number;
        add_operand(sum, number);
    }
    for (int i = 0; i < grouping.groups.count; i++) {
        const Group *group = &grouping.groups.items[i];
        const Contraction *last = bracket_contraction(group->common.brackets, -1, NULL);
        add_operand(sum, binary(CONTRACT_TIMES, 0, fixed_sum(group->rest), last));
    }
    return closed_sum(sum);
}

/* Where the bracket's last vector without a polarisation stands, or -1. */
static int blank_of(const Bracket *bracket) {
    assert(bracket);
    if (bracket->kind == BRACKET_DOT && bracket->vectors[0] == VECTOR_OPEN) return -1;
    int at = bracket->length - 1;
    while (at >= 0 && bracket->vectors[at] < VECTOR_MOMENTUM) at--;
    return at;
}

/* Addends whose one bracket is the same but for such a vector. Those are added up first. */
static const Contraction *merged_brackets(Polynomial alike) {
    Polynomial factors = {0}, vectors = {0};
    Addend first = {0};
    bool differ = false;
    for (int i = 0; i < alike.count; i++) {
        Addend own, factor;
        part_brackets(&alike.items[i], ~0U, &own, &factor);
        if (!i) first = own;
        differ |= compare_brackets(own.brackets, first.brackets) != 0;
        PUSH(factors, factor);
        int blank = blank_of(own.brackets);
        if (blank < 0) continue;
        Bracket vector = dot_bracket(VECTOR_OPEN, own.brackets->vectors[blank]);
        PUSH(vectors, addend_times(factor, (Addend){1, 1, &vector}));
    }
    const Contraction *sum = differ ? contract(tidied(vectors)) : NULL;
    const Contraction *bracket = bracket_contraction(first.brackets, blank_of(first.brackets), sum);
    return differ ? bracket : binary(CONTRACT_TIMES, 0, fixed_sum(factors), bracket);
}

/* Addends in which one bracket holds all the slots. */
static void add_single_brackets(Contraction *sum, Polynomial polynomial) {
    Grouping grouping = {0};
    for (int i = 0; i < polynomial.count; i++) {
        Addend own, factor;
        part_brackets(&polynomial.items[i], ~0U, &own, &factor);
        Bracket pattern = *own.brackets;
        if (blank_of(&pattern) >= 0) pattern.vectors[blank_of(&pattern)] = VECTOR_INDEX;
        file_under(&grouping, addend_of(1, &pattern, 1), polynomial.items[i]);
    }
    for (int i = 0; i < grouping.groups.count; i++)
        add_operand(sum, merged_brackets(grouping.groups.items[i].rest));
}

static bool falls_apart(const Addend *addend, unsigned inner) {
    for (int i = 0; i < addend->count; i++) {
        unsigned slots = bracket_slots(&addend->brackets[i]);
        if (slots & inner && slots & ~inner) return false;
    }
    return true;
}

/* Takes a bracket out of the addend, if it holds it. */
static bool remove_bracket(Addend *addend, const Bracket *bracket) {
    for (int i = 0; i < addend->count; i++) {
        if (compare_brackets(&addend->brackets[i], bracket)) continue;
        Addend after = {1, addend->count - i - 1, addend->brackets + i + 1};
        *addend = addend_times((Addend){addend->number, i, addend->brackets}, after);
        return true;
    }
    return false;
}

/* The sum is the result times `*factor`, which has all that is fixed and common to its addends. */
static Polynomial primitive_part(Polynomial sum, Addend *factor) {
    Addend first = sum.items[0];
    *factor = (Addend){.number = first.number};
    Polynomial result = {0};
    add_multiple(&result, 1 / first.number, sum);
    for (const Bracket *at = first.brackets; at < first.brackets + first.count; at++) {
        if (bracket_slots(at)) continue;
        Addend *fewer = duplicate(result.items, (size_t)result.count, sizeof *fewer);
        int holders = 0;
        while (holders < result.count && remove_bracket(&fewer[holders], at)) holders++;
        if (holders < result.count) continue;
        result = (Polynomial){fewer, holders, holders};
        *factor = addend_times(*factor, (Addend){1, 1, at});
    }
    return result;
}

/* The addends that fall apart there, as products of a sum over the inner slots and one over the
   rest. A lone outer addend leaves its fixed factor to the inner sum, where it is cheaper. */
static Splits split_at(Polynomial polynomial, unsigned inner) {
    Grouping grouping = {0};
    for (int i = 0; i < polynomial.count; i++) {
        if (!falls_apart(&polynomial.items[i], inner)) continue;
        Addend outside, inside;
        part_brackets(&polynomial.items[i], ~inner, &outside, &inside);
        file_under(&grouping, outside, inside);
    }
    Splits splits = {0};
    Map places = {0};
    for (int i = 0; i < grouping.groups.count; i++) {
        const Group *group = &grouping.groups.items[i];
        Addend factor;
        Polynomial primitive = primitive_part(tidied(group->rest), &factor);
        Slot *slot = polynomial_slot(&places, "", 0, primitive);
        if (!slot->number) {
            PUSH(splits, (Split){primitive, {0}});
            slot->number = splits.count;
        }
        assert(splits.items);
        PUSH(splits.items[slot->number - 1].outer, addend_times(factor, group->common));
    }
    for (Split *split = splits.items; split < splits.items + splits.count; split++) {
        if (split->outer.count > 1) continue;
        Addend whole = split->outer.items[0], factor;
        part_brackets(&whole, ~0U, split->outer.items, &factor);
        for (int i = 0; i < split->inner.count; i++)
            split->inner.items[i] = addend_times(factor, split->inner.items[i]);
    }
    return splits;
}

/* The work for each addend that these products take care of. A vector or a matrix has four
   entries, and a sum over fewer slots is needed less often. */
static double split_cost(Splits splits, unsigned inner, unsigned slots) {
    double work = 0, addends = 0;
    bool all_inside = (slots & ~inner) == OPEN_BIT;
    for (const Split *split = splits.items; split < splits.items + splits.count; split++) {
        double entries = slots & OPEN_BIT ? 4 : 1;
        work += entries + split->inner.count * (all_inside ? 1 : 0.25);
        work += all_inside ? 0 : entries * (split->outer.count - 1) * 0.25;
        addends += split->inner.count * split->outer.count;
    }
    return addends > 0 ? work / addends : INFINITY;
}

/* The inner slots of the cheapest split, or 0 if no addend falls apart. */
static unsigned best_split(Polynomial polynomial, unsigned slots) {
    unsigned closed = slots & ~(unsigned)OPEN_BIT, best = 0;
    double least = INFINITY;
    for (unsigned inner = closed; inner; inner = (inner - 1) & closed) {
        if (inner == slots) continue;
        ArenaMark mark = arena_mark();
        double cost = split_cost(split_at(polynomial, inner), inner, slots);
        arena_release(mark);
        if (cost >= least) continue;
        least = cost;
        best = inner;
    }
    return best;
}

static const Bracket *chain_through(const Addend *addend, unsigned slots) {
    for (int i = 0; i < addend->count; i++)
        if (addend->brackets[i].kind == BRACKET_CHAIN &&
            bracket_slots(&addend->brackets[i]) & slots)
            return &addend->brackets[i];
    return NULL;
}

/* The spinor that is left if the chain through this slot is open there. */
static const Contraction *open_spinor(Polynomial polynomial, int slot) {
    Contraction *sum = new_contraction(CONTRACT_SUM, 0);
    Grouping grouping = {0};
    for (int i = 0; i < polynomial.count; i++) {
        Addend rest = polynomial.items[i];
        Bracket chain = *chain_through(&rest, 1U << slot);
        Bracket ends = {.kind = BRACKET_CHAIN, .row = chain.row, .column = chain.column};
        remove_bracket(&rest, &chain);
        chain.row = chain.column = OPEN_SLOT;
        file_under(&grouping, addend_of(1, &ends, 1), addend_times(rest, (Addend){1, 1, &chain}));
    }
    for (int i = 0; i < grouping.groups.count; i++) {
        const Bracket *ends = grouping.groups.items[i].common.brackets;
        const Contraction *matrix = contract(tidied(grouping.groups.items[i].rest));
        add_operand(sum, ends->row == slot
                             ? binary(CONTRACT_ON_COLUMN, 0, matrix, field(ends->column))
                             : binary(CONTRACT_ON_ROW, 0, matrix, field(ends->row)));
    }
    return closed_sum(sum);
}

/* The chain of a scalar that has just one, unless the spinors are better multiplied on their own.
 */
static const Bracket *only_chain(Polynomial polynomial, unsigned slots) {
    const Bracket *chain = slots & OPEN_BIT ? NULL : chain_through(polynomial.items, slots);
    if (!chain) return NULL;
    unsigned ends = 1U << chain->row | 1U << chain->column;
    if (chain_through(polynomial.items, slots & ~bracket_slots(chain))) return NULL;
    bool apart = slots != ends;
    for (int i = 0; i < polynomial.count; i++) apart &= falls_apart(&polynomial.items[i], ends);
    return apart ? NULL : chain;
}

/* The polynomial is tidy and not zero, and its addends all hold the same slots. */
static const Contraction *contract(Polynomial polynomial) {
    unsigned slots = addend_slots(polynomial.items);
    if (!slots) return fixed_sum(polynomial);
    const Bracket *chain = only_chain(polynomial, slots);
    if (chain)
        return binary(CONTRACT_CLOSE, 0, field(chain->row), open_spinor(polynomial, chain->row));
    Contraction *sum = new_contraction(CONTRACT_SUM, 0);
    for (unsigned inner = 0; (inner = best_split(polynomial, slots));) {
        Splits splits = split_at(polynomial, inner);
        for (int i = 0; i < splits.count; i++) {
            const Contraction *scalar = contract(tidied(splits.items[i].inner));
            const Contraction *rest = contract(tidied(splits.items[i].outer));
            add_operand(sum, binary(CONTRACT_TIMES, 0, scalar, rest));
        }
        Polynomial left = {0};
        for (int i = 0; i < polynomial.count; i++)
            if (!falls_apart(&polynomial.items[i], inner)) PUSH(left, polynomial.items[i]);
        polynomial = left;
    }
    add_single_brackets(sum, polynomial);
    return closed_sum(sum);
}

/* Makes up for the factors of 2 in the products that the bracket becomes. */
static double bracket_scale(const Bracket *bracket) {
    bool open = bracket_slots(bracket) & OPEN_BIT;
    if (bracket->kind == BRACKET_DOT) return open ? 1 : 0.5;
    if (bracket->kind == BRACKET_EPSILON) return open ? 0.5 : 0.25;
    return open ? 2 : 1;
}

static double size_of(double complex number) {
    return fmax(fabs(creal(number)), fabs(cimag(number)));
}

/* The size that most of the numbers have. */
static double usual_size(Polynomial polynomial) {
    Map counts = {0};
    double usual = 1;
    int64_t most = 0;
    for (int i = 0; i < polynomial.count; i++) {
        double size = size_of(polynomial.items[i].number);
        if (++map_slot(&counts, &size, sizeof size)->number <= most) continue;
        most++;
        usual = size;
    }
    return usual;
}

void order_contractions(GeneralRule *rule, Polynomial polynomial) {
    for (int open = 0; open < rule->slot_count; open++) {
        Polynomial opened = {0};
        for (int i = 0; i < polynomial.count; i++) {
            Addend addend = substituted(polynomial.items[i], VECTOR_FIELD + open, VECTOR_OPEN);
            for (int j = 0; j < addend.count; j++)
                addend.number *= bracket_scale(&addend.brackets[j]);
            PUSH(opened, addend);
        }
        rule->scales[open] = usual_size(opened);
        for (int i = 0; i < opened.count; i++) opened.items[i].number /= rule->scales[open];
        opened = tidied(opened);
        rule->contractions[open] =
            is_fermion_slot(rule->kinds[open]) ? open_spinor(opened, open) : contract(opened);
    }
}
