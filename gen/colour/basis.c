#include "colour/basis.h"

#include <stdlib.h>

/* Gaussian elimination. A row holds a tensor's weights by flow, then minus its coordinates. */
typedef struct {
    Map columns; /* from a flow to its column, plus one */
    IntList flows;
    LIST(Fraction *) rows;
    IntList pivots;
    ColourList elements;
} Echelon;

static int column_of(Echelon *echelon, int64_t flow) {
    Slot *slot = map_slot(&echelon->columns, &flow, sizeof flow);
    if (!slot->number) {
        PUSH(echelon->flows, (int)flow);
        slot->number = echelon->flows.count;
    }
    return (int)slot->number - 1;
}

/* Returns the first column that is left, or the number of flows. */
static int reduce(Echelon *echelon, const Colour *tensor, Fraction *row) {
    int flows = echelon->flows.count;
    for (int i = 0; i < 2 * flows; i++) row[i] = (Fraction){0, 1};
    for (int i = 0; i < tensor->count; i++)
        row[column_of(echelon, tensor->terms[i].flow)] = tensor->terms[i].weight;
    for (int r = 0; r < echelon->rows.count; r++) {
        const Fraction *other = echelon->rows.items[r];
        int pivot = echelon->pivots.items[r];
        if (!row[pivot].top) continue;
        Fraction factor = fraction_divide(row[pivot], other[pivot]);
        factor.top = -factor.top;
        for (int i = pivot; i <= flows + r; i++)
            if (other[i].top) row[i] = fraction_add(row[i], fraction_multiply(factor, other[i]));
    }
    int first = 0;
    while (first < flows && !row[first].top) first++;
    return first;
}

static void add_row(Echelon *echelon, const Fraction *row, int pivot) {
    PUSH(echelon->rows, duplicate(row, 2 * (size_t)echelon->flows.count, sizeof *row));
    PUSH(echelon->pivots, pivot);
}

/* The tensor's coordinates. It joins the basis if it is independent of the elements so far. */
static Coordinates *place(Echelon *echelon, const Colour *tensor, Fraction *row) {
    int flows = echelon->flows.count, pivot = reduce(echelon, tensor, row);
    Coordinates *coordinates = NEW(Coordinates);
    if (pivot == flows) {
        for (int i = 0; i < echelon->elements.count; i++)
            if (row[flows + i].top)
                PUSH(*coordinates, (Coordinate){i, -fraction_value(row[flows + i])});
        return coordinates;
    }
    row[flows + echelon->elements.count] = fraction(1, 1);
    PUSH(*coordinates, (Coordinate){echelon->elements.count, 1});
    add_row(echelon, row, pivot);
    PUSH(echelon->elements, tensor);
    return coordinates;
}

static bool has_columns_for(const Echelon *echelon, const Colour *tensor) {
    for (int i = 0; i < tensor->count; i++)
        if (!map_find(&echelon->columns, &tensor->terms[i].flow, sizeof(int64_t))) return false;
    return true;
}

/* A sum of the columns' flows that is zero becomes a row with no coordinates. */
static void add_relations(Colours *colours, Echelon *echelon) {
    int flows = echelon->flows.count;
    Fraction *row = NEW_ARRAY(Fraction, 2 * flows);
    for (int i = 0; i < flows; i++) {
        FlowSums sums = epsilon_relations(&colours->flows.items[echelon->flows.items[i]]);
        colours->work += 4L * sums.count;
        for (int j = 0; j < sums.count; j++) {
            const Colour *zero = colour_of(colours, sums.items[j]);
            if (!has_columns_for(echelon, zero)) continue;
            int pivot = reduce(echelon, zero, row);
            if (pivot < flows) add_row(echelon, row, pivot);
        }
    }
}

static void place_all(Echelon *echelon, ColourList tensors, Span *span) {
    Fraction *row = NEW_ARRAY(Fraction, 2 * echelon->flows.count);
    for (int i = 0; i < tensors.count; i++)
        map_slot(&span->coordinates, &tensors.items[i]->id, sizeof(int))->pointer =
            place(echelon, tensors.items[i], row);
}

static void start_with_flows(Colours *colours, Echelon *echelon, Span *span) {
    ColourList singles = {0};
    for (int i = 0; i < echelon->flows.count; i++) {
        FlowTerm *term = NEW(FlowTerm);
        *term = (FlowTerm){fraction(1, 1), echelon->flows.items[i]};
        PUSH(singles, colour_sum(colours, term, 1));
    }
    echelon->rows.count = echelon->pivots.count = echelon->elements.count = 0;
    place_all(echelon, singles, span);
}

static const Basis *basis_of(Colours *colours, ColourList elements) {
    Slot *slot =
        map_slot(&colours->bases, elements.items, (size_t)elements.count * sizeof(const Colour *));
    if (!slot->pointer) {
        Basis *basis = slot->pointer = NEW(Basis);
        *basis = (Basis){elements.count, elements.items};
    }
    return slot->pointer;
}

static const Span *new_span(Colours *colours, ColourList tensors, bool prefer_flows) {
    Span *span = NEW(Span);
    Echelon echelon = {0};
    for (int i = 0; i < tensors.count; i++)
        for (int j = 0; j < tensors.items[i]->count; j++)
            column_of(&echelon, tensors.items[i]->terms[j].flow);
    if (echelon.flows.count > MAX_COLOURS)
        fail("the plan is too large: it needs more than %d colour structures", MAX_COLOURS);
    if (colours->fewest) add_relations(colours, &echelon);
    place_all(&echelon, tensors, span);
    if (prefer_flows && echelon.elements.count == echelon.flows.count) {
        start_with_flows(colours, &echelon, span);
        place_all(&echelon, tensors, span);
    }
    span->basis = basis_of(colours, echelon.elements);
    return span;
}

/* Simple tensors first: the others then tend to be short sums of them, with weights of one. */
static int by_simplicity(const void *a, const void *b) {
    const Colour *x = *(const Colour *const *)a, *y = *(const Colour *const *)b;
    return x->count != y->count ? x->count - y->count : x->id - y->id;
}

const Span *span_of(Colours *colours, ColourList tensors, bool prefer_flows) {
    if (tensors.count > 1)
        qsort(tensors.items, (size_t)tensors.count, sizeof(const Colour *), by_simplicity);
    int kept = 0;
    for (int i = 0; i < tensors.count; i++)
        if (!kept || tensors.items[kept - 1] != tensors.items[i])
            tensors.items[kept++] = tensors.items[i];
    tensors.count = kept;
    if (prefer_flows) return new_span(colours, tensors, true);
    Slot *slot = map_slot(&colours->spans, tensors.items, (size_t)kept * sizeof(const Colour *));
    if (!slot->constant) slot->constant = new_span(colours, tensors, false);
    return slot->constant;
}

const Coordinates *coordinates_of(const Span *span, const Colour *tensor) {
    return map_find(&span->coordinates, &tensor->id, sizeof tensor->id)->pointer;
}
