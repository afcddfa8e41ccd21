#include "colour/symmetries.h"

#include <stdlib.h>

typedef struct {
    int size;
    signed char *vectors; /* what each amplitude now is, in terms of the basis */
    Butterflies butterflies;
} Reduction;

static int moved_point(int point, const int *renamed) {
    return point >= EPSILON_POINT ? point : point / TWIN * TWIN + renamed[point % TWIN];
}

/* The flow with its legs renamed, and its strings and traces reversed if asked. */
static Flow moved_flow(const Flow *flow, const int *renamed, bool reversed) {
    Flow moved = empty_flow();
    moved.label = flow->label;
    moved.epsilons = reversed ? -flow->epsilons : flow->epsilons;
    for (int i = 0; i < POINT_COUNT; i++) {
        if (flow->next[i] == NO_INDEX) continue;
        int from = moved_point(i, renamed), to = moved_point(flow->next[i], renamed);
        moved.next[reversed ? to : from] = (int8_t)(reversed ? from : to);
    }
    return moved;
}

/* Where a symmetry takes each element, counted from 1 and signed; NULL if out of the basis. */
static int *basis_images(Colours *colours, const Basis *basis, const int *renamed, bool reversed) {
    int *images = NEW_ARRAY(int, basis->count);
    for (int i = 0; i < basis->count; i++) {
        for (int sign = 1; sign >= -1 && !images[i]; sign -= 2) {
            FlowSum moved = flows_in(colours, basis->elements[i]);
            for (int j = 0; j < moved.count; j++) {
                moved.items[j].weight.top *= sign;
                moved.items[j].flow = moved_flow(&moved.items[j].flow, renamed, reversed);
            }
            const Colour *image = colour_of(colours, moved);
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

static void add_butterfly(Reduction *reduction, int first, int second) {
    size_t size = (size_t)reduction->size;
    signed char *x = reduction->vectors + size * (size_t)first;
    signed char *y = reduction->vectors + size * (size_t)second;
    for (int i = 0; i < reduction->size; i++) {
        signed char sum = (signed char)(x[i] + y[i]);
        y[i] = (signed char)(x[i] - y[i]);
        x[i] = sum;
    }
    PUSH(reduction->butterflies, (Butterfly){first, second});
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
    IntList of_rep[REP_COUNT] = {{0}};
    int renamed[MAX_LEGS];
    for (int i = 0; i < MAX_LEGS; i++) renamed[i] = i;
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        PUSH(of_rep[leg->incoming ? conjugate_rep(leg->colour) : leg->colour], i);
    }
    for (int rep = REP_COUNT - 1; rep > REP_SINGLET; rep--)
        for (int i = of_rep[rep].count - 1; i > 0; i -= 2) {
            int a = of_rep[rep].items[i], b = of_rep[rep].items[i - 1];
            renamed[a] = b;
            renamed[b] = a;
            try_symmetry(reduction, basis_images(colours, basis, renamed, false));
            renamed[a] = a;
            renamed[b] = b;
        }
    for (int rep = REP_TRIPLET; rep < REP_COUNT; rep++) {
        const IntList *own = &of_rep[rep], *conjugate = &of_rep[conjugate_rep((Rep)rep)];
        for (int i = 0; i < own->count && i < conjugate->count; i++)
            renamed[own->items[i]] = conjugate->items[i];
    }
    try_symmetry(reduction, basis_images(colours, basis, renamed, true));
}

Butterflies find_butterflies(Colours *colours, const Basis *basis, const Description *description) {
    size_t size = (size_t)basis->count;
    Reduction reduction = {basis->count, .vectors = NEW_ARRAY(signed char, size *size)};
    for (size_t i = 0; i < size; i++) reduction.vectors[i * size + i] = 1;
    use_symmetries(&reduction, colours, basis, description);
    return reduction.butterflies;
}
