#include "structure/contract.h"

#include <string.h>

enum { DIMENSIONS = 4, MAX_PRODUCTS = 100000, MAX_STEPS = 10 * MAX_PRODUCTS };

typedef struct {
    LorentzProducts *sum;
    int steps;
} Contraction;

bool same_vector(LorentzVector a, LorentzVector b) {
    return a.kind == b.kind && a.number == b.number;
}

static bool same_index(LorentzVector a, LorentzVector b) {
    return a.kind == LORENTZ_INDEX && same_vector(a, b);
}

static bool add_dot(LorentzProduct *product, LorentzVector a, LorentzVector b) {
    if (product->dot_count == MAX_DOTS) return false;
    product->dots[product->dot_count][0] = a;
    product->dots[product->dot_count++][1] = b;
    return true;
}

/* A dot with an index is a metric, which hands its other vector on. */
static void contract_dot(LorentzProduct *product, int dot, int side) {
    LorentzVector index = product->dots[dot][side], other = product->dots[dot][1 - side];
    product->dot_count--;
    memmove(product->dots[dot], product->dots[product->dot_count], sizeof product->dots[dot]);
    memset(product->dots[product->dot_count], 0, sizeof product->dots[dot]);
    if (same_vector(index, other)) product->number *= DIMENSIONS;
    LorentzVector *places[MAX_PRODUCT_VECTORS];
    for (int i = product_vectors(product, places) - 1; i >= 0; i--)
        if (same_vector(*places[i], index)) *places[i] = other;
}

static void contract_dots(LorentzProduct *product) {
    for (int dot = 0; dot < product->dot_count; dot++)
        for (int side = 0; side < 2; side++) {
            if (product->dots[dot][side].kind != LORENTZ_INDEX) continue;
            contract_dot(product, dot, side);
            dot = -1;
            break;
        }
}

static void remove_slashed(SpinChain *chain, int at) {
    chain->length--;
    for (int i = at; i < chain->length; i++) chain->slashed[i] = chain->slashed[i + 1];
    chain->slashed[chain->length] = (LorentzVector){0};
}

static bool contract(Contraction *work, LorentzProduct product);

/* a b = 2 a.b - b a brings the two gammas of an index together. */
static bool contract_gammas(Contraction *work, LorentzProduct product, int chain, int first) {
    LorentzVector *slashed = product.chains[chain].slashed;
    LorentzVector a = slashed[first], b = slashed[first + 1];
    LorentzProduct shorter = product;
    remove_slashed(&shorter.chains[chain], first);
    remove_slashed(&shorter.chains[chain], first);
    if (!add_dot(&shorter, a, b)) return false;
    if (same_vector(a, b)) return contract(work, shorter);
    shorter.number *= 2;
    slashed[first] = b;
    slashed[first + 1] = a;
    product.number = -product.number;
    return contract(work, shorter) && contract(work, product);
}

/* The first of the nearest two gammas that have one index, or of a squared momentum; or -1. */
static int contractible_gamma(const SpinChain *chain) {
    for (int gap = 1; gap < chain->length; gap++)
        for (int i = 0; i + gap < chain->length; i++)
            if (same_vector(chain->slashed[i], chain->slashed[i + gap]) &&
                (gap == 1 || chain->slashed[i].kind == LORENTZ_INDEX))
                return i;
    return -1;
}

/* Two epsilons are minus the determinant of the dots of their vectors. */
static bool add_minors(Contraction *work, LorentzProduct product, const LorentzVector *a,
                       const LorentzVector *b, int size) {
    if (size == 0) return contract(work, product);
    for (int i = 0; i < size; i++) {
        LorentzProduct minor = product;
        LorentzVector rest[DIMENSIONS];
        for (int j = 0; j < size - 1; j++) rest[j] = b[j + (j >= i)];
        if (i % 2) minor.number = -minor.number;
        if (!add_dot(&minor, a[0], b[i]) || !add_minors(work, minor, a + 1, rest, size - 1))
            return false;
    }
    return true;
}

static bool contract_epsilons(Contraction *work, const LorentzProduct *product, int a, int b) {
    LorentzProduct rest = *product;
    memset(rest.epsilons, 0, sizeof rest.epsilons);
    rest.epsilon_count = 0;
    rest.number = -rest.number;
    for (int i = 0; i < product->epsilon_count; i++)
        if (i != a && i != b)
            memcpy(rest.epsilons[rest.epsilon_count++], product->epsilons[i],
                   sizeof *rest.epsilons);
    return add_minors(work, rest, product->epsilons[a], product->epsilons[b], DIMENSIONS);
}

static bool share_index(const LorentzVector *a, const LorentzVector *b) {
    for (int i = 0; i < DIMENSIONS * DIMENSIONS; i++)
        if (same_index(a[i / DIMENSIONS], b[i % DIMENSIONS])) return true;
    return false;
}

static bool repeats_vector(const LorentzVector *epsilon) {
    for (int i = 0; i < DIMENSIONS; i++)
        for (int j = 0; j < i; j++)
            if (same_vector(epsilon[i], epsilon[j])) return true;
    return false;
}

static bool contract(Contraction *work, LorentzProduct product) {
    if (++work->steps > MAX_STEPS || work->sum->count == MAX_PRODUCTS) return false;
    contract_dots(&product);
    for (int i = 0; i < product.epsilon_count; i++)
        if (repeats_vector(product.epsilons[i])) return true;
    for (int i = 0; i < product.epsilon_count; i++)
        for (int j = 0; j < i; j++)
            if (share_index(product.epsilons[i], product.epsilons[j]))
                return contract_epsilons(work, &product, j, i);
    for (int i = 0; i < product.chain_count; i++) {
        int first = contractible_gamma(&product.chains[i]);
        if (first >= 0) return contract_gammas(work, product, i, first);
    }
    PUSH(*work->sum, product);
    return true;
}

bool contract_product(LorentzProducts *sum, LorentzProduct product) {
    Contraction work = {sum, 0};
    return contract(&work, product);
}
