#include "net/polynomial.h"

#include "base/text.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

/* What is left of numbers that cancel, at most, as a part of their size. */
static const double ROUNDING = 1e-14;

int dual_partner(int basis) {
    return basis == BASIS_X || basis == BASIS_Y ? basis : basis ^ 1;
}

double dual_weight(int basis) {
    return basis < BASIS_X ? 2 : basis < BASIS_PERP ? -1 : -2;
}

Bracket dot_bracket(int a, int b) {
    return (Bracket){.kind = BRACKET_DOT, .length = 2, .vectors = {(FourVector)a, (FourVector)b}};
}

unsigned bracket_slots(const Bracket *bracket) {
    unsigned slots = 0;
    if (bracket->kind == BRACKET_CHAIN) slots = 1U << bracket->row | 1U << bracket->column;
    for (int i = 0; i < bracket->length; i++) {
        int vector = bracket->vectors[i];
        if (vector < VECTOR_INDEX) slots |= 1U << (vector == VECTOR_OPEN ? OPEN_SLOT : vector % 8);
    }
    return slots;
}

unsigned addend_slots(const Addend *addend) {
    unsigned slots = 0;
    for (int i = 0; i < addend->count; i++) slots |= bracket_slots(&addend->brackets[i]);
    return slots;
}

static Bracket *copied_brackets(const Bracket *brackets, int count, int room) {
    Bracket *copy = NEW_ARRAY(Bracket, room);
    for (int i = 0; i < count; i++) copy[i] = brackets[i];
    return copy;
}

Addend addend_of(double complex number, const Bracket *brackets, int count) {
    return (Addend){number, count, copied_brackets(brackets, count, count)};
}

Addend addend_times(Addend a, Addend b) {
    Bracket *brackets = copied_brackets(a.brackets, a.count, a.count + b.count);
    for (int i = 0; i < b.count; i++) brackets[a.count + i] = b.brackets[i];
    return (Addend){a.number * b.number, a.count + b.count, brackets};
}

Addend substituted(Addend addend, int from, int to) {
    Bracket *brackets = copied_brackets(addend.brackets, addend.count, addend.count);
    for (int i = 0; i < addend.count; i++)
        for (int j = 0; j < brackets[i].length; j++)
            if (brackets[i].vectors[j] == from) brackets[i].vectors[j] = (FourVector)to;
    addend.brackets = brackets;
    return addend;
}

void add_multiple(Polynomial *sum, double complex factor, Polynomial polynomial) {
    for (int i = 0; i < polynomial.count; i++) {
        Addend addend = polynomial.items[i];
        addend.number *= factor;
        PUSH(*sum, addend);
    }
}

int compare_brackets(const void *a, const void *b) {
    const Bracket *x = a, *y = b;
    if (x->rank != y->rank && x->kind == y->kind) return x->rank - y->rank;
    size_t start = offsetof(Bracket, kind);
    return memcmp((const char *)a + start, (const char *)b + start, sizeof *x - start);
}

static int compare_addends(const void *a, const void *b) {
    const Addend *x = a, *y = b;
    for (int i = 1; i <= x->count && i <= y->count; i++) {
        int order = compare_brackets(&x->brackets[x->count - i], &y->brackets[y->count - i]);
        if (order) return order;
    }
    return x->count - y->count;
}

/* Like addends stand by their numbers, so that no sorting routine can change their sum. */
static int compare_in_full(const void *a, const void *b) {
    double complex x = ((const Addend *)a)->number, y = ((const Addend *)b)->number;
    int order = compare_addends(a, b);
    if (!order) order = (creal(x) > creal(y)) - (creal(x) < creal(y));
    return order ? order : (cimag(x) > cimag(y)) - (cimag(x) < cimag(y));
}

/* Sorts the vectors of a dot or an epsilon, and returns the factor that this brings. */
static int sort_vectors(Bracket *bracket) {
    FourVector *vectors = bracket->vectors;
    int sign = 1;
    for (int i = 1; i < bracket->length; i++)
        for (int j = i; j && vectors[j - 1] >= vectors[j]; j--) {
            FourVector larger = vectors[j - 1];
            sign = larger == vectors[j] ? 0 : -sign;
            vectors[j - 1] = vectors[j];
            vectors[j] = larger;
        }
    return bracket->kind == BRACKET_DOT ? 1 : sign;
}

static Addend tidied_addend(Addend addend) {
    Bracket *brackets = NEW_ARRAY(Bracket, addend.count);
    int count = 0;
    for (int i = 0; i < addend.count; i++) {
        Bracket bracket = addend.brackets[i];
        if (bracket.kind != BRACKET_CHAIN) addend.number *= sort_vectors(&bracket);
        int a = bracket.vectors[0], b = bracket.vectors[1];
        if (bracket.kind == BRACKET_DOT && is_basis(a) && is_basis(b))
            addend.number *= (dual_partner(a % 8) == b % 8) / dual_weight(a % 8);
        else
            brackets[count++] = bracket;
    }
    qsort(brackets, (size_t)count, sizeof *brackets, compare_brackets);
    return (Addend){addend.number, count, brackets};
}

Polynomial tidied(Polynomial polynomial) {
    Addend *all = NEW_ARRAY(Addend, polynomial.count);
    for (int i = 0; i < polynomial.count; i++) all[i] = tidied_addend(polynomial.items[i]);
    qsort(all, (size_t)polynomial.count, sizeof *all, compare_in_full);
    int kept = 0;
    for (int first = 0, end = 0; first < polynomial.count; first = end) {
        Addend sum = all[first];
        double size = cabs(sum.number);
        for (end++; end < polynomial.count && !compare_addends(&sum, &all[end]); end++)
            sum.number += all[end].number;
        if (cabs(sum.number) > ROUNDING * size) all[kept++] = sum;
    }
    return (Polynomial){all, kept, polynomial.count};
}

bool same_polynomial(Polynomial a, Polynomial b) {
    Polynomial difference = {0};
    add_multiple(&difference, 1, a);
    add_multiple(&difference, -1, b);
    return !tidied(difference).count;
}

Slot *polynomial_slot(Map *map, const void *prefix, size_t size, Polynomial polynomial) {
    Text key = {0};
    put_bytes(&key, prefix, size);
    for (int i = 0; i < polynomial.count; i++) {
        const Addend *addend = &polynomial.items[i];
        /* Adding 0 takes the sign from a zero. */
        double head[3] = {creal(addend->number) + 0, cimag(addend->number) + 0, addend->count};
        put_bytes(&key, (const char *)head, sizeof head);
        put_bytes(&key, (const char *)addend->brackets, (size_t)addend->count * sizeof(Bracket));
    }
    return map_slot(map, key.bytes, key.length);
}
