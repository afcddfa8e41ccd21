#include "structure/notation.h"

#include "base/text.h"

#include <complex.h>
#include <math.h>

const char *complex_text(double complex number) {
    double re = creal(number), im = cimag(number);
    if (im == 0) return number_text(re);
    const char *part = fabs(im) == 1 ? "i" : formatted("%s * i", number_text(fabs(im)));
    if (re == 0) return formatted("%s%s", im < 0 ? "-" : "", part);
    return formatted("(%s %c %s)", number_text(re), im < 0 ? '-' : '+', part);
}

static bool is_tensor(const LorentzProduct *product, int slot) {
    LorentzProduct copy = *product;
    LorentzVector *places[MAX_PRODUCT_VECTORS];
    for (int i = product_vectors(&copy, places) - 1; i >= 0; i--)
        if (places[i]->kind == LORENTZ_SECOND && places[i]->number == slot) return true;
    return false;
}

static void put_call(Text *text, const LorentzProduct *product, const char *name,
                     const LorentzVector *vectors, int count) {
    static const char *const openings[] = {"first(", "second(", "p(", "mu"};
    put(text, name);
    for (int i = 0; i < count; i++) {
        LorentzVector vector = vectors[i];
        bool bare = vector.kind == LORENTZ_FIELD && !is_tensor(product, vector.number);
        putf(text, "%s%s%d%s", i ? ", " : "(", bare ? "" : openings[vector.kind], vector.number + 1,
             bare || vector.kind == LORENTZ_INDEX ? "" : ")");
    }
    put(text, ")");
}

static void put_chain(Text *text, const LorentzProduct *product, int which, bool projected) {
    const SpinChain *chain = &product->chains[which];
    putf(text, "<%d|", chain->row + 1);
    for (int i = 0; i < chain->length; i++)
        put_call(text, product, " gamma", &chain->slashed[i], 1);
    if (projected) put(text, chain->right ? " PR" : " PL");
    putf(text, "%s%d>", projected || chain->length ? " |" : "", chain->column + 1);
}

static void start_factor(Text *text, size_t start) {
    if (text->length > start) put(text, " * ");
}

/* With `both`, the last chain has no projector. */
static void put_product(Text *text, const LorentzProduct *product, bool first, bool both) {
    double complex number = product->number;
    bool negative = creal(number) != 0 ? creal(number) < 0 : cimag(number) < 0;
    if (negative) number = -number;
    put(text, first ? (negative ? "-" : "") : (negative ? " - " : " + "));
    size_t start = text->length;
    if (number != 1 || !(product->dot_count + product->epsilon_count + product->chain_count))
        put(text, complex_text(number));
    for (int i = 0; i < product->dot_count; i++) {
        start_factor(text, start);
        put_call(text, product, "dot", product->dots[i], 2);
    }
    for (int i = 0; i < product->epsilon_count; i++) {
        start_factor(text, start);
        put_call(text, product, "epsilon", product->epsilons[i], 4);
    }
    for (int i = 0; i < product->chain_count; i++) {
        start_factor(text, start);
        put_chain(text, product, i, !both || i < product->chain_count - 1);
    }
}

static bool are_both_chiralities(const LorentzProduct *left, const LorentzProduct *right) {
    if (!left->chain_count || left->number != right->number) return false;
    LorentzProduct flipped = *left;
    flipped.chains[left->chain_count - 1].right ^= 1;
    return compare_products(&flipped, right) == 0;
}

const char *lorentz_text(const LorentzProduct *products, int count) {
    Text text = {0};
    for (int i = 0; i < count; i++) {
        bool both = i + 1 < count && are_both_chiralities(&products[i], &products[i + 1]);
        put_product(&text, &products[i], i == 0, both);
        i += both;
    }
    return text_string(&text);
}

const char *colours_text(const ColourProduct *product) {
    Text text = {0};
    for (int i = 0; i < product->count; i++) {
        const ColourAtom *atom = &product->atoms[i];
        start_factor(&text, 0);
        put(&text, atom_name(atom->kind));
        for (int j = 0; j < atom_index_count(atom->kind); j++) {
            int index = atom->indices[j];
            bool summed = index >= MAX_COUPLING_SLOTS;
            putf(&text, "%s%s%d", j ? ", " : "(", summed ? "c" : "",
                 index + 1 - (summed ? MAX_COUPLING_SLOTS : 0));
        }
        put(&text, ")");
    }
    return text_string(&text);
}

double complex colours_phase(const ColourProduct *product) {
    double complex phase = 1;
    for (int i = 0; i < product->count; i++)
        if (product->atoms[i].kind == ATOM_F) phase *= -I;
    return phase;
}
