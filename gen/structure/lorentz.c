#include "structure/lorentz.h"

#include "structure/contract.h"
#include "structure/notation.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double ROUNDING = 1e-14;

_Static_assert(offsetof(LorentzProduct, number) ==
                   sizeof(uint16_t) * (4 + MAX_PRODUCT_VECTORS + 3 * MAX_CHAINS),
               "products are compared as bytes: no padding");

int product_vectors(LorentzProduct *product, LorentzVector *places[MAX_PRODUCT_VECTORS]) {
    int count = 0;
    for (int i = 0; i < product->chain_count; i++)
        for (int j = 0; j < product->chains[i].length; j++)
            places[count++] = &product->chains[i].slashed[j];
    for (int i = 0; i < 4 * product->epsilon_count; i++)
        places[count++] = &product->epsilons[i / 4][i % 4];
    for (int i = 0; i < 2 * product->dot_count; i++) places[count++] = &product->dots[i / 2][i % 2];
    return count;
}

bool multiply_product(LorentzProduct *product, const LorentzProduct *other) {
    if (product->dot_count + other->dot_count > MAX_DOTS ||
        product->epsilon_count + other->epsilon_count > MAX_EPSILONS ||
        product->chain_count + other->chain_count > MAX_CHAINS)
        return false;
    for (int i = 0; i < other->dot_count; i++)
        memcpy(product->dots[product->dot_count++], other->dots[i], sizeof other->dots[i]);
    for (int i = 0; i < other->epsilon_count; i++)
        memcpy(product->epsilons[product->epsilon_count++], other->epsilons[i],
               sizeof other->epsilons[i]);
    for (int i = 0; i < other->chain_count; i++)
        product->chains[product->chain_count++] = other->chains[i];
    product->number *= other->number;
    return true;
}

void move_product(LorentzProduct *product, const int *to) {
    LorentzVector *places[MAX_PRODUCT_VECTORS];
    for (int i = product_vectors(product, places) - 1; i >= 0; i--)
        if (places[i]->kind != LORENTZ_INDEX) places[i]->number = (uint16_t)to[places[i]->number];
    for (int i = 0; i < product->chain_count; i++) {
        product->chains[i].row = (uint8_t)to[product->chains[i].row];
        product->chains[i].column = (uint8_t)to[product->chains[i].column];
    }
}

/* The projector is then at the wrong end, and each gamma that it passes flips it. */
static void mirror_chain(SpinChain *chain) {
    SpinChain old = *chain;
    chain->row = old.column;
    chain->column = old.row;
    for (int i = 0; i < old.length; i++) chain->slashed[i] = old.slashed[old.length - 1 - i];
    chain->right ^= old.length % 2;
}

void conjugate_product(LorentzProduct *product) {
    LorentzVector *places[MAX_PRODUCT_VECTORS];
    product->number = conj(product->number);
    for (int i = product_vectors(product, places) - 1; i >= 0; i--)
        if (places[i]->kind == LORENTZ_MOMENTUM) product->number = -product->number;
    for (int i = 0; i < product->chain_count; i++) {
        mirror_chain(&product->chains[i]);
        product->chains[i].right ^= 1;
    }
}

/* Reads a chain from its other end, as a bilinear of the charge conjugates. */
static void reverse_chain(LorentzProduct *product, int chain) {
    mirror_chain(&product->chains[chain]);
    if (product->chains[chain].length % 2) product->number = -product->number;
}

int orient_chain(LorentzProduct *product, int chain, const SlotKind *slots) {
    const SpinChain *ends = &product->chains[chain];
    bool alike = slots[ends->row] == slots[ends->column];
    if (alike ? ends->row > ends->column : slots[ends->row] == SLOT_COLUMN)
        reverse_chain(product, chain);
    if (!alike) return -1;
    return slots[ends->row] == SLOT_ROW ? ends->column : ends->row;
}

static int vector_rank(LorentzVector vector) {
    return vector.kind << 14 | vector.number;
}

/* Returns the sign of the permutation. */
static int sort_vectors(LorentzVector *vectors, int count) {
    int sign = 1;
    for (int i = 1; i < count; i++)
        for (int j = i; j > 0 && vector_rank(vectors[j - 1]) > vector_rank(vectors[j]); j--) {
            LorentzVector moved = vectors[j];
            vectors[j] = vectors[j - 1];
            vectors[j - 1] = moved;
            sign = -sign;
        }
    return sign;
}

static int compare_vectors(const LorentzVector *a, const LorentzVector *b, int count) {
    for (int i = 0; i < count; i++)
        if (!same_vector(a[i], b[i])) return vector_rank(a[i]) - vector_rank(b[i]);
    return 0;
}

static int compare_dots(const void *a, const void *b) {
    return compare_vectors(a, b, 2);
}

static int compare_epsilons(const void *a, const void *b) {
    return compare_vectors(a, b, 4);
}

static int compare_chains(const void *left, const void *right) {
    const SpinChain *a = left, *b = right;
    if (a->row != b->row) return a->row - b->row;
    if (a->column != b->column) return a->column - b->column;
    if (a->length != b->length) return a->length - b->length;
    int order = compare_vectors(a->slashed, b->slashed, a->length);
    return order ? order : a->right - b->right;
}

int compare_products(const void *left, const void *right) {
    const LorentzProduct *a = left, *b = right;
    int order = a->epsilon_count - b->epsilon_count;
    if (!order) order = a->dot_count - b->dot_count;
    for (int i = 0; !order && i < a->epsilon_count; i++)
        order = compare_epsilons(a->epsilons[i], b->epsilons[i]);
    for (int i = 0; !order && i < a->dot_count; i++) order = compare_dots(a->dots[i], b->dots[i]);
    for (int i = 0; !order && i < MAX_CHAINS; i++)
        order = compare_chains(&a->chains[i], &b->chains[i]);
    return order;
}

static void number_indices(LorentzProduct *product) {
    LorentzVector *places[MAX_PRODUCT_VECTORS];
    int count = product_vectors(product, places), old[MAX_PRODUCT_VECTORS], known = 0;
    for (int i = 0; i < count; i++) {
        if (places[i]->kind != LORENTZ_INDEX) continue;
        int at = 0;
        while (at < known && old[at] != places[i]->number) at++;
        if (at == known) old[known++] = places[i]->number;
        places[i]->number = (uint16_t)at;
    }
    product->index_count = (uint16_t)known;
}

static void sort_factors(LorentzProduct *product) {
    qsort(product->chains, product->chain_count, sizeof *product->chains, compare_chains);
    number_indices(product);
    for (int i = 0; i < product->dot_count; i++) sort_vectors(product->dots[i], 2);
    for (int i = 0; i < product->epsilon_count; i++)
        product->number *= sort_vectors(product->epsilons[i], 4);
    qsort(product->dots, product->dot_count, sizeof *product->dots, compare_dots);
    qsort(product->epsilons, product->epsilon_count, sizeof *product->epsilons, compare_epsilons);
}

/* Numbers break ties, so that they are added in one order whatever qsort does. */
static int compare_terms(const void *left, const void *right) {
    double complex a = ((const LorentzProduct *)left)->number;
    double complex b = ((const LorentzProduct *)right)->number;
    int order = compare_products(left, right);
    if (!order) order = (creal(a) > creal(b)) - (creal(a) < creal(b));
    return order ? order : (cimag(a) > cimag(b)) - (cimag(a) < cimag(b));
}

static void add_equal_products(LorentzProducts *sum) {
    qsort(sum->items, (size_t)sum->count, sizeof *sum->items, compare_terms);
    int kept = 0;
    for (int i = 0; i < sum->count;) {
        LorentzProduct total = sum->items[i++];
        double size = cabs(total.number);
        for (; i < sum->count && compare_products(&total, &sum->items[i]) == 0; i++) {
            total.number += sum->items[i].number;
            size += cabs(sum->items[i].number);
        }
        if (cabs(total.number) > ROUNDING * size) sum->items[kept++] = total;
    }
    sum->count = kept;
}

static double tidied(double part, double size) {
    return fabs(part - round(part)) <= ROUNDING * size ? round(part) + 0.0 : part;
}

static double complex take_out_factor(LorentzProducts sum) {
    double smallest = INFINITY;
    for (int i = 0; i < sum.count; i++) smallest = fmin(smallest, cabs(sum.items[i].number));
    double complex phase = sum.items[0].number / cabs(sum.items[0].number);
    for (int i = 0; i < sum.count; i++) {
        double complex number = sum.items[i].number * conj(phase) / smallest;
        double size = cabs(number);
        sum.items[i].number = tidied(creal(number), size) + I * tidied(cimag(number), size);
    }
    return phase * smallest;
}

const LorentzStructure *normal_lorentz(LorentzProducts sum, double complex *factor,
                                       bool *too_large) {
    LorentzProducts terms = {0};
    for (int i = 0; i < sum.count && !*too_large; i++)
        *too_large = !contract_product(&terms, sum.items[i]);
    for (int i = 0; i < terms.count; i++) {
        sort_factors(&terms.items[i]);
        *too_large |= terms.items[i].index_count > MAX_SUMMED;
    }
    if (*too_large || !terms.count) return NULL;
    add_equal_products(&terms);
    if (!terms.count) return NULL;
    *factor = take_out_factor(terms);
    LorentzStructure structure = {terms.items, terms.count, lorentz_text(terms.items, terms.count)};
    return duplicate(&structure, 1, sizeof structure);
}
