#include "describe/colour_matrix.h"

#include "base/text.h"
#include "describe/formula.h"
#include "describe/term.h"

#include <math.h>

static const double ROUNDING = 1e-13; /* relative to the largest entry */

static const Diagram *row_amplitude(Scope *scope, const Node *name) {
    const Symbol *symbol = resolve(scope, name);
    if (symbol->kind != SYMBOL_DIAGRAM || symbol->term->diagram.sort != SORT_AMPLITUDE)
        reject(scope, name->place, "each row starts with the name of an amplitude",
               "'%s' is not an amplitude", name->name);
    for (int i = 0; i < scope->description->amplitudes.count; i++)
        if (scope->description->amplitudes.items[i] == &symbol->term->diagram)
            reject(scope, name->place, "each amplitude has one row", "'%s' has a second row",
                   name->name);
    return &symbol->term->diagram;
}

/* Eliminates by the largest diagonal entry until none is positive. What is left must be zero. */
static bool is_semidefinite(const double *matrix, size_t size, double noise) {
    double *rest = duplicate(matrix, size * size, sizeof *rest), *row = NEW_ARRAY(double, size);
    for (size_t step = 0; step < size; step++) {
        size_t pivot = 0;
        for (size_t i = 1; i < size; i++)
            if (rest[i * size + i] > rest[pivot * size + pivot]) pivot = i;
        if (rest[pivot * size + pivot] <= noise) break;
        for (size_t i = 0; i < size; i++) row[i] = rest[pivot * size + i];
        for (size_t i = 0; i < size; i++)
            for (size_t j = 0; j < size; j++) rest[i * size + j] -= row[i] / row[pivot] * row[j];
    }
    for (size_t i = 0; i < size * size; i++)
        if (!(fabs(rest[i]) <= noise)) return false;
    return true;
}

static void check_shape(Scope *scope, const Statement *statement, int size) {
    if (size > MAX_COLOURS)
        reject(scope, statement->place, "use fewer colour structures",
               "the colour matrix is too large: the limit is %d rows", MAX_COLOURS);
    for (int i = 0; i < size; i++) {
        const Node *row = statement->value->items.items[2 * i + 1];
        if (row->items.count != size)
            reject(scope, row->place, "a row has one entry for each row, with commas between them",
                   "this row needs %d %s, not %d", size, size == 1 ? "entry" : "entries",
                   row->items.count);
    }
}

void check_colour_matrix(Scope *scope, const Statement *statement) {
    int size = statement->value->items.count / 2;
    check_shape(scope, statement, size);
    double *matrix = NEW_ARRAY(double, size *size), largest = 0;
    Node *const *items = statement->value->items.items;
    for (int i = 0; i < size; i++, items += 2) {
        const Diagram *amplitude = row_amplitude(scope, items[0]);
        PUSH(scope->description->amplitudes, amplitude);
        for (int j = 0; j < size; j++) {
            const Node *entry = items[1]->items.items[j];
            double value = check_constant(scope, entry, "an entry of the colour matrix");
            largest = fmax(largest, fabs(value));
            matrix[i * size + j] = j < i ? matrix[j * size + i] : value;
            if (fabs(value - matrix[i * size + j]) > ROUNDING * largest)
                reject(scope, entry->place,
                       formatted("row %d, column %d is %s", j + 1, i + 1,
                                 number_text(matrix[j * size + i])),
                       "the colour matrix is not symmetric");
        }
    }
    if (largest == 0 || !is_semidefinite(matrix, (size_t)size, ROUNDING * size * largest))
        reject(scope, statement->place,
               "an entry is the colour sum of one structure times the conjugate of another; "
               "write fractions exactly, as in 16/3",
               "%s",
               largest == 0 ? "the colour matrix is zero"
                            : "this colour matrix could make |M|^2 negative");
    scope->description->colour_matrix = matrix;
}
