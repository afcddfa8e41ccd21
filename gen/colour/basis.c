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

/* Subtracts a multiple of the other row, which is zero but from its pivot up to `end`. */
static void clear_entry(Fraction *row, const Fraction *other, int pivot, int end) {
    Fraction factor = fraction_divide(row[pivot], other[pivot]);
    factor.top = -factor.top;
    for (int i = pivot; i < end; i++)
        if (other[i].top) row[i] = fraction_add(row[i], fraction_multiply(factor, other[i]));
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
        if (row[pivot].top) clear_entry(row, other, pivot, flows + r + 1);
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

/* Whether the flow's two highest indices are neighbours, in that order. */
static bool is_anchored(const Flow *flow) {
    int last = OPEN_INDEX;
    while (last > 0 && flow->next[last] == NO_INDEX) last--;
    int before = last - 1;
    while (before >= 0 && flow->next[before] == NO_INDEX) before--;
    return before >= 0 && flow->next[last] == before;
}

/* Gives every flow a column, the anchored ones first. Returns how many those are. */
static int make_columns(const Colours *colours, Echelon *echelon, ColourList tensors,
                        bool anchors) {
    int anchored = 0;
    for (int all = !anchors; all < 2; all++) {
        anchored = echelon->flows.count;
        for (int i = 0; i < tensors.count; i++)
            for (int j = 0; j < tensors.items[i]->count; j++) {
                int64_t flow = tensors.items[i]->terms[j].flow;
                if (all || is_anchored(&colours->flows.items[flow])) column_of(echelon, flow);
            }
    }
    return anchored;
}

/* Whether the weights of so many first flows fix a tensor of the span, and can be any. */
static bool are_coordinates(const Echelon *echelon, int count) {
    bool all = count > 1 && echelon->elements.count == count && echelon->rows.count == count;
    for (int r = 0; all && r < count; r++) all = echelon->pivots.items[r] < count;
    return all;
}

/* Clears each pivot's column in the other rows. */
static void substitute_back(Echelon *echelon) {
    for (int r = echelon->rows.count - 1; r > 0; r--) {
        const Fraction *other = echelon->rows.items[r];
        int pivot = echelon->pivots.items[r];
        for (int above = 0; above < r; above++) {
            Fraction *row = echelon->rows.items[above];
            if (row[pivot].top) clear_entry(row, other, pivot, echelon->flows.count);
        }
    }
}

/* Each new element has one of the pivots' flows. For gluons alone, those are the traces with two
   fixed neighbours, which any exchange of the others only permutes. */
static void anchor_elements(Colours *colours, Echelon *echelon, ColourList tensors, Span *span) {
    Fraction unit = echelon->rows.items[0][echelon->pivots.items[0]];
    substitute_back(echelon);
    for (int r = 0; r < echelon->rows.count; r++) {
        const Fraction *row = echelon->rows.items[r];
        Fraction scale = fraction_divide(unit, row[echelon->pivots.items[r]]);
        LIST(FlowTerm) terms = {0};
        for (int i = 0; i < echelon->flows.count; i++)
            if (row[i].top)
                PUSH(terms, (FlowTerm){fraction_multiply(scale, row[i]), echelon->flows.items[i]});
        echelon->elements.items[echelon->pivots.items[r]] =
            colour_sum(colours, terms.items, terms.count);
    }
    for (int i = 0; i < tensors.count; i++) {
        const Colour *tensor = tensors.items[i];
        Coordinates *coordinates = map_find(&span->coordinates, &tensor->id, sizeof(int))->pointer;
        coordinates->count = 0;
        for (int j = 0; j < tensor->count; j++) {
            int column = column_of(echelon, tensor->terms[j].flow);
            double weight = fraction_value(fraction_divide(tensor->terms[j].weight, unit));
            if (column < echelon->rows.count) PUSH(*coordinates, (Coordinate){column, weight});
        }
    }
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
    int anchored = make_columns(colours, &echelon, tensors, prefer_flows && colours->anchors);
    if (echelon.flows.count > MAX_COLOURS)
        fail("the plan is too large: it needs more than %d colour structures", MAX_COLOURS);
    if (colours->fewest) add_relations(colours, &echelon);
    place_all(&echelon, tensors, span);
    if (prefer_flows && echelon.elements.count == echelon.flows.count) {
        start_with_flows(colours, &echelon, span);
        place_all(&echelon, tensors, span);
    } else if (are_coordinates(&echelon, anchored)) {
        anchor_elements(colours, &echelon, tensors, span);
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
