#include "dirac/square.h"

#include <math.h>

Square square_start(const Description *description, const Recipe *recipe) {
    static const double UNIT = 1;
    int count = description->amplitudes.count, terms = description->squares.count;
    Square square = {.description = description, .recipe = recipe, .term_count = terms ? terms : 1};
    square.amplitudes = NEW_ARRAY(Number, count * recipe->basis_size + 1);
    square.folded = NEW_ARRAY(Number, count * recipe->basis_size + 1);
    square.terms = NEW_ARRAY(long double, square.term_count);
    square.norms = NEW_ARRAY(long double, count);
    square.matrices = NEW_ARRAY(const double *, square.term_count);
    square.matrices[0] = description->colour_matrix ? description->colour_matrix : &UNIT;
    for (int i = 0; i < terms; i++) square.matrices[i] = description->squares.items[i].matrix;
    return square;
}

/* False if the amplitude is zero. */
static bool fold(Square *square, int amplitude, Real diagonal) {
    int size = square->recipe->basis_size;
    const Number *own = &square->amplitudes[amplitude * size];
    Number *folded = &square->folded[amplitude * size];
    bool present = false;
    for (int k = 0; k < size; k++) folded[k] = number(0, 0);
    for (int k = 0; k < size; k++) {
        if (vanishes(own[k])) continue;
        present = true;
        for (int j = k; j < size; j++) {
            Real overlap = square->recipe->overlaps[j][k];
            if (j == k) overlap = real_mul(overlap, real_mul(real(0.5), diagonal));
            if (overlap.high != 0) folded[j] = plus(folded[j], scaled(overlap, own[k]));
        }
    }
    return present;
}

/* With the same for b and a, this makes twice the real part of a times the conjugate of b. */
static Real interference(const Square *square, int a, int b) {
    int size = square->recipe->basis_size;
    Number sum = {0};
    for (int j = 0; j < size; j++) {
        Number mirrored = conjugate(square->amplitudes[a * size + j]);
        number_add_product(&sum, &mirrored, &square->folded[b * size + j]);
    }
    return real_add(sum.re, sum.re);
}

static Real term_value(const Square *square, const double *matrix, Real diagonal) {
    int count = square->description->amplitudes.count;
    Real sum = real(0);
    for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++) {
            Real entry = real(matrix[a * count + b]);
            if (a == b) entry = real_mul(entry, diagonal);
            if (entry.high != 0) sum = real_add(sum, real_mul(entry, interference(square, a, b)));
        }
    }
    return sum;
}

long double square_add(Square *square, long double weight, Real diagonal) {
    bool present = false;
    for (int a = 0; a < square->description->amplitudes.count; a++) {
        present |= fold(square, a, diagonal);
        square->norms[a] += weight * real_rounded(interference(square, a, a));
    }
    Real sum = real(0);
    for (int i = 0; present && i < square->term_count; i++) {
        Real term = term_value(square, square->matrices[i], diagonal);
        square->terms[i] += weight * real_rounded(term);
        sum = real_add(sum, term);
    }
    return weight * real_rounded(sum);
}

long double square_scale(const Square *square) {
    int count = square->description->amplitudes.count;
    long double scale = 0;
    for (int i = 0; i < square->term_count; i++)
        for (int a = 0; a < count; a++)
            for (int b = 0; b < count; b++)
                scale += fabs(square->matrices[i][a * count + b]) * sqrtl(fabsl(square->norms[a])) *
                         sqrtl(fabsl(square->norms[b]));
    return scale;
}
