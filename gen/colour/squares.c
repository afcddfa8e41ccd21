/* The colour matrix is unchanged when two like legs are exchanged, and when all strings are
   reversed. Each such symmetry splits it into two blocks of half the size, for one addition an
   amplitude. The blocks are then factorised as L D L^T. */
#include "colour/squares.h"

#include <float.h>
#include <stdlib.h>

/* Quadruple precision gives the same bits on every processor, and leaves the doubles exact. */
#if LDBL_MANT_DIG == 113
typedef long double Quad;
#else
__extension__ typedef __float128 Quad;
#endif

typedef struct {
    int size;
    Quad *matrix;
    signed char *vectors; /* what each amplitude now is, in terms of the basis */
    ColourSum *sum;
} Reduction;

static Quad *entry(const Reduction *reduction, int row, int column) {
    return &reduction->matrix[(size_t)row * (size_t)reduction->size + (size_t)column];
}

static Quad magnitude(Quad value) {
    return value < 0 ? -value : value;
}

/* The overlaps of the basis's flows with each other. */
typedef struct {
    IntList flows;
    int *positions; /* by flow id, plus one */
    Fraction *table;
} Overlaps;

static Overlaps overlaps_in(const Colours *colours, const Basis *basis) {
    Overlaps overlaps = {.positions = NEW_ARRAY(int, colours->flows.count)};
    for (int i = 0; i < basis->count; i++)
        for (int j = 0; j < basis->elements[i]->count; j++) {
            int flow = (int)basis->elements[i]->terms[j].flow;
            if (overlaps.positions[flow]) continue;
            PUSH(overlaps.flows, flow);
            overlaps.positions[flow] = overlaps.flows.count;
        }
    int count = overlaps.flows.count;
    overlaps.table = NEW_ARRAY(Fraction, count * count);
    for (int i = 0; i < count; i++) {
        progress("planning: colour flow %d of %d", i + 1, count);
        for (int j = 0; j <= i; j++)
            overlaps.table[i * count + j] = overlaps.table[j * count + i] =
                flow_overlap(&colours->flows.items[overlaps.flows.items[i]],
                             &colours->flows.items[overlaps.flows.items[j]]);
    }
    return overlaps;
}

/* The sum of a tensor's weights times the values, which are given by flow. */
static Fraction weighted(const Overlaps *overlaps, const Colour *tensor, const Fraction *values) {
    Fraction sum = fraction(0, 1);
    for (int i = 0; i < tensor->count; i++) {
        Fraction value = values[overlaps->positions[tensor->terms[i].flow] - 1];
        sum = fraction_add(sum, fraction_multiply(tensor->terms[i].weight, value));
    }
    return sum;
}

static void fill_matrix(Reduction *reduction, const Colours *colours, const Basis *basis,
                        const Description *description) {
    Overlaps overlaps = overlaps_in(colours, basis);
    Fraction *with_flows = NEW_ARRAY(Fraction, overlaps.flows.count);
    for (int i = 0; i < basis->count; i++) {
        const Colour *a = basis->elements[i];
        for (int k = 0; k < overlaps.flows.count; k++)
            with_flows[k] = weighted(&overlaps, a, overlaps.table + k * overlaps.flows.count);
        for (int j = 0; j <= i; j++) {
            const Colour *b = basis->elements[j];
            Fraction overlap = weighted(&overlaps, b, with_flows);
            Quad value = (Quad)overlap.top / (Quad)overlap.bottom;
            if (description->colour_matrix) {
                int row = colours->flows.items[a->terms[0].flow].label;
                int column = colours->flows.items[b->terms[0].flow].label;
                value *= description->colour_matrix[row * description->amplitudes.count + column];
            }
            *entry(reduction, i, j) = *entry(reduction, j, i) = value;
        }
    }
}

/* The flow with its legs renamed, and its strings and traces reversed if asked. */
static Flow moved_flow(const Flow *flow, const int *renamed, bool reversed) {
    Flow moved = *flow;
    for (int i = 0; i < MAX_LEGS; i++) moved.next[i] = NO_INDEX;
    for (int i = 0; i < MAX_LEGS; i++) {
        if (flow->next[i] == NO_INDEX) continue;
        int from = renamed[i], to = renamed[flow->next[i]];
        moved.next[reversed ? to : from] = (int8_t)(reversed ? from : to);
    }
    return moved;
}

/* Where a symmetry takes each element, counted from 1 and signed; NULL if out of the basis. */
static int *basis_images(Colours *colours, const Basis *basis, const int *renamed, bool reversed) {
    int *images = NEW_ARRAY(int, basis->count);
    for (int i = 0; i < basis->count; i++) {
        const Colour *element = basis->elements[i];
        for (int sign = 1; sign >= -1 && !images[i]; sign -= 2) {
            FlowTerm *terms = duplicate(element->terms, (size_t)element->count, sizeof *terms);
            for (int j = 0; j < element->count; j++) {
                Flow moved = moved_flow(&colours->flows.items[terms[j].flow], renamed, reversed);
                terms[j].flow = flow_id(colours, &moved);
                terms[j].weight.top *= sign;
            }
            const Colour *image = colour_sum(colours, terms, element->count);
            for (int j = 0; j < basis->count; j++)
                if (basis->elements[j] == image) images[i] = sign * (j + 1);
        }
        if (!images[i]) return NULL;
    }
    return images;
}

/* The amplitude that the symmetry turns this one into, but for a sign; or -1. */
static int partner_of(const Reduction *reduction, const int *images, int amplitude) {
    size_t size = (size_t)reduction->size;
    const signed char *vector = reduction->vectors + size * (size_t)amplitude;
    for (size_t other = 0; other < size; other++)
        for (int sign = 1; sign >= -1; sign -= 2) {
            const signed char *candidate = reduction->vectors + size * other;
            size_t i = 0;
            while (i < size &&
                   candidate[abs(images[i]) - 1] == (images[i] < 0 ? -sign : sign) * vector[i])
                i++;
            if (i == size) return (int)other;
        }
    return -1;
}

static void mix(Quad *x, Quad *y) {
    Quad sum = (*x + *y) / 2;
    *y = (*x - *y) / 2;
    *x = sum;
}

static void add_butterfly(Reduction *reduction, int first, int second) {
    size_t size = (size_t)reduction->size;
    signed char *x = reduction->vectors + size * (size_t)first;
    signed char *y = reduction->vectors + size * (size_t)second;
    for (int i = 0; i < reduction->size; i++) {
        signed char sum = (signed char)(x[i] + y[i]);
        y[i] = (signed char)(x[i] - y[i]);
        x[i] = sum;
        mix(entry(reduction, first, i), entry(reduction, second, i));
    }
    for (int i = 0; i < reduction->size; i++)
        mix(entry(reduction, i, first), entry(reduction, i, second));
    PUSH(reduction->sum->butterflies, (Butterfly){first, second});
}

/* Butterflies keep the sum exact whatever pairs they take, so a symmetry is only a good guess. */
static void try_symmetry(Reduction *reduction, const int *images) {
    if (!images) return;
    int *partners = NEW_ARRAY(int, reduction->size);
    for (int i = 0; i < reduction->size; i++) {
        partners[i] = partner_of(reduction, images, i);
        if (partners[i] < 0) return;
    }
    for (int i = 0; i < reduction->size; i++)
        if (partners[i] > i && partners[partners[i]] == i) add_butterfly(reduction, i, partners[i]);
}

static void use_symmetries(Reduction *reduction, Colours *colours, const Basis *basis,
                           const Description *description) {
    IntList of_rep[REP_OCTET + 1] = {{0}};
    int renamed[MAX_LEGS];
    for (int i = 0; i < MAX_LEGS; i++) renamed[i] = i;
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        PUSH(of_rep[leg->incoming ? conjugate_rep(leg->colour) : leg->colour], i);
    }
    for (int rep = REP_OCTET; rep > REP_SINGLET; rep--)
        for (int i = of_rep[rep].count - 1; i > 0; i -= 2) {
            int a = of_rep[rep].items[i], b = of_rep[rep].items[i - 1];
            renamed[a] = b;
            renamed[b] = a;
            try_symmetry(reduction, basis_images(colours, basis, renamed, false));
            renamed[a] = a;
            renamed[b] = b;
        }
    for (int i = 0; i < of_rep[REP_TRIPLET].count && i < of_rep[REP_ANTITRIPLET].count; i++) {
        renamed[of_rep[REP_TRIPLET].items[i]] = of_rep[REP_ANTITRIPLET].items[i];
        renamed[of_rep[REP_ANTITRIPLET].items[i]] = of_rep[REP_TRIPLET].items[i];
    }
    try_symmetry(reduction, basis_images(colours, basis, renamed, true));
}

static void factorise(Reduction *reduction, Quad tolerance) {
    Quad largest = 0;
    for (int i = 0; i < reduction->size; i++)
        if (*entry(reduction, i, i) > largest) largest = *entry(reduction, i, i);
    Quad noise = tolerance * largest;
    for (int k = 0; k < reduction->size; k++) {
        Quad pivot = *entry(reduction, k, k);
        Square square = {.weight = (double)pivot};
        for (int i = k; i < reduction->size; i++) {
            if (magnitude(*entry(reduction, k, i)) <= noise) continue;
            if (pivot <= noise) fail("the colour matrix is not positive: |M|^2 could be negative");
            Quad ratio = *entry(reduction, k, i) / pivot;
            PUSH(square.sum, (Coordinate){i, (double)ratio});
            for (int j = i; i > k && j < reduction->size; j++)
                *entry(reduction, i, j) -= ratio * *entry(reduction, k, j);
        }
        if (square.sum.count) PUSH(reduction->sum->squares, square);
    }
}

ColourSum colour_squares(Colours *colours, const Basis *basis, const Description *description) {
    size_t size = (size_t)basis->count;
    ColourSum sum = {.size = basis->count};
    Reduction reduction = {basis->count, NEW_ARRAY(Quad, size * size),
                           NEW_ARRAY(signed char, size *size), &sum};
    fill_matrix(&reduction, colours, basis, description);
    double *matrix = NEW_ARRAY(double, size *size);
    for (size_t i = 0; i < size * size; i++) matrix[i] = (double)reduction.matrix[i];
    sum.matrix = matrix;
    for (size_t i = 0; i < size; i++) reduction.vectors[i * size + i] = 1;
    if (size > 2 && !description->colour_matrix)
        use_symmetries(&reduction, colours, basis, description);
    /* A description's own matrix comes rounded to double precision. */
    factorise(&reduction, description->colour_matrix ? 1e-14 : 1e-24);
    return sum;
}
