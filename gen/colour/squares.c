/* Butterflies split the colour matrix into blocks, and elimination turns those into sums of
   squares, as in L D L^T. */
#include "colour/squares.h"

#include "colour/labels.h"
#include "colour/overlaps.h"
#include "colour/precise.h"

#include <math.h>

/* Relative to the largest entry. A description's own matrix comes rounded to double precision. */
static const double NOISE = 1e-24, GIVEN_NOISE = 1e-14;

typedef struct {
    int size;
    Precise *entries;
    double noise; /* an entry up to this size is zero */
} Matrix;

static Precise *entry(const Matrix *matrix, int row, int column) {
    return &matrix->entries[(size_t)row * (size_t)matrix->size + (size_t)column];
}

static bool vanishes(const Matrix *matrix, int row, int column) {
    return fabs(entry(matrix, row, column)->high) <= matrix->noise;
}

/* Without weights, the overlaps alone. */
static Matrix new_matrix(const Colours *colours, const Basis *basis, const Description *description,
                         const Fraction *overlaps, const double *weights) {
    Matrix matrix = {basis->count, NEW_ARRAY(Precise, basis->count * basis->count), 0};
    for (int i = 0; i < basis->count; i++) {
        int row = colour_label(colours, basis->elements[i]) * description->amplitudes.count;
        for (int j = 0; j < basis->count; j++) {
            double weight = weights ? weights[row + colour_label(colours, basis->elements[j])] : 1;
            *entry(&matrix, i, j) = precise_multiply(
                precise_fraction(overlaps[i * basis->count + j]), (Precise){weight, 0});
        }
    }
    return matrix;
}

const double *weighted_matrix(const Colours *colours, const Basis *basis,
                              const Description *description, const Fraction *overlaps,
                              const double *weights) {
    double *rounded = NEW_ARRAY(double, basis->count * basis->count);
    ArenaMark mark = arena_mark();
    Matrix matrix = new_matrix(colours, basis, description, overlaps, weights);
    for (int i = 0; i < basis->count * basis->count; i++) rounded[i] = matrix.entries[i].high;
    arena_release(mark);
    return rounded;
}

static void mix(Precise *x, Precise *y) {
    Precise sum = precise_add(*x, *y), difference = precise_subtract(*x, *y);
    *x = (Precise){sum.high / 2, sum.low / 2};
    *y = (Precise){difference.high / 2, difference.low / 2};
}

static void apply_butterfly(const Matrix *matrix, Butterfly pair) {
    for (int i = 0; i < matrix->size; i++)
        mix(entry(matrix, pair.first, i), entry(matrix, pair.second, i));
    for (int i = 0; i < matrix->size; i++)
        mix(entry(matrix, i, pair.first), entry(matrix, i, pair.second));
}

/* Takes out of the block the product of one of its columns and one of its rows. */
static Square eliminate(const Matrix *matrix, IntList rows, IntList columns, int row, int column) {
    Precise pivot = *entry(matrix, row, column);
    Square square = {.weight = pivot.high};
    for (int i = 0; i < columns.count; i++) {
        int at = columns.items[i];
        if (vanishes(matrix, row, at)) continue;
        PUSH(square.other, (Coordinate){at, precise_divide(*entry(matrix, row, at), pivot).high});
    }
    for (int i = 0; i < rows.count; i++) {
        int at = rows.items[i];
        if (at < row || vanishes(matrix, at, column)) continue;
        Precise ratio = precise_divide(*entry(matrix, at, column), pivot);
        PUSH(square.sum, (Coordinate){at, ratio.high});
        for (int j = 0; at > row && j < square.other.count; j++) {
            int other = square.other.items[j].element;
            Precise *changed = entry(matrix, at, other);
            *changed =
                precise_subtract(*changed, precise_multiply(ratio, *entry(matrix, row, other)));
        }
    }
    return square;
}

static bool is_square(const Square *square) {
    if (square->sum.count != square->other.count) return false;
    for (int i = 0; i < square->sum.count; i++) {
        Coordinate a = square->sum.items[i], b = square->other.items[i];
        if (a.element != b.element || a.weight != b.weight) return false;
    }
    return true;
}

static void factorise(ColourSum *sum, const Matrix *matrix, IntList rows, IntList columns,
                      double weight) {
    for (int i = 0; weight != 0 && i < rows.count; i++) {
        int row = rows.items[i], first = 0;
        while (first < columns.count && vanishes(matrix, row, columns.items[first])) first++;
        if (first == columns.count) continue;
        Square square = eliminate(matrix, rows, columns, row, columns.items[first]);
        if (is_square(&square)) square.other = (Coordinates){0};
        square.weight *= weight;
        PUSH(sum->squares, square);
    }
}

/* Each pair of labels is a block of its own, so one that is zero by colour leaves nothing. */
static void factorise_by_label(ColourSum *sum, const Matrix *matrix, const Colours *colours,
                               const Basis *basis, int label_count, const double *weights) {
    IntList *members = NEW_ARRAY(IntList, label_count);
    for (int i = 0; i < basis->count; i++) {
        int label = label_count > 1 ? colour_label(colours, basis->elements[i]) : 0;
        PUSH(members[label], i);
    }
    for (int a = 0; a < label_count; a++)
        for (int b = a; b < label_count; b++)
            factorise(sum, matrix, members[a], members[b],
                      (a == b ? 1 : 2) * weights[a * label_count + b]);
}

ColourSum colour_squares(Colours *colours, const Basis *basis, const Description *description,
                         const double *weights) {
    bool given = description->colour_matrix != NULL;
    ColourSum sum = {.size = basis->count};
    Matrix matrix = new_matrix(colours, basis, description, basis_overlaps(colours, basis),
                               given ? weights : NULL);
    if (basis->count > 2 && !given) sum.butterflies = find_butterflies(colours, basis, description);
    for (int i = 0; i < sum.butterflies.count; i++)
        apply_butterfly(&matrix, sum.butterflies.items[i]);
    for (int i = 0; i < basis->count; i++)
        matrix.noise =
            fmax(matrix.noise, (given ? GIVEN_NOISE : NOISE) * entry(&matrix, i, i)->high);
    factorise_by_label(&sum, &matrix, colours, basis, given ? 1 : description->amplitudes.count,
                       given ? &(double){1} : weights);
    return sum;
}
