#include "colour/symmetries.h"

#include <stdlib.h>

/* Where a symmetry takes each element of the basis, counted from 1 and signed. */
typedef struct {
    const int *images;
    LegSet moved;
} Symmetry;

typedef LIST(Symmetry) Symmetries;

typedef struct {
    int size;
    Symmetries symmetries;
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

/* NULL if they are not all in the basis. */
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

/* The block's amplitude that the symmetry turns this one into, counted from 1 and signed; or 0. */
static int partner_of(const Reduction *reduction, const int *images, IntList block, int amplitude) {
    size_t size = (size_t)reduction->size;
    const signed char *vector = reduction->vectors + size * (size_t)block.items[amplitude];
    for (int other = 0; other < block.count; other++)
        for (int sign = 1; sign >= -1; sign -= 2) {
            const signed char *candidate = reduction->vectors + size * (size_t)block.items[other];
            size_t i = 0;
            while (i < size &&
                   candidate[abs(images[i]) - 1] == (images[i] < 0 ? -sign : sign) * vector[i])
                i++;
            if (i == size) return sign * (other + 1);
        }
    return 0;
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

/* Parts the block into its even and odd amplitudes, if the symmetry keeps it and it has both. */
static bool halve(Reduction *reduction, const int *images, IntList block, IntList halves[2]) {
    int *partners = NEW_ARRAY(int, block.count);
    for (int i = 0; i < block.count; i++) {
        partners[i] = partner_of(reduction, images, block, i);
        if (!partners[i]) return false;
    }
    halves[0] = halves[1] = (IntList){0};
    for (int i = 0; i < block.count; i++) {
        int other = abs(partners[i]) - 1;
        if (abs(partners[other]) != i + 1) return false;
        PUSH(halves[(partners[i] < 0) != (other < i)], block.items[i]);
    }
    for (int i = 0; i < block.count; i++)
        if (abs(partners[i]) > i + 1)
            add_butterfly(reduction, block.items[i], block.items[abs(partners[i]) - 1]);
    return halves[0].count && halves[1].count;
}

/* Butterflies keep the sum exact whatever pairs they take, so a symmetry is only a good guess. A
   block of two costs less as it is. */
static void split(Reduction *reduction, IntList block) {
    IntList halves[2];
    for (int i = 0; block.count > 2 && i < reduction->symmetries.count; i++) {
        if (!halve(reduction, reduction->symmetries.items[i].images, block, halves)) continue;
        split(reduction, halves[0]);
        split(reduction, halves[1]);
        return;
    }
}

static Rep outgoing_rep(const Leg *leg) {
    return leg->incoming ? conjugate_rep(leg->colour) : leg->colour;
}

/* By rising last leg. */
static Symmetries exchanges(Colours *colours, const Basis *basis, const Description *description) {
    Symmetries found = {0};
    for (int b = 0; b < description->leg_count; b++)
        for (int a = 0; a < b; a++) {
            Rep rep = outgoing_rep(&description->legs[a]);
            if (rep == REP_SINGLET || rep != outgoing_rep(&description->legs[b])) continue;
            int renamed[MAX_LEGS];
            for (int i = 0; i < MAX_LEGS; i++) renamed[i] = i == a ? b : i == b ? a : i;
            const int *images = basis_images(colours, basis, renamed, false);
            if (images) PUSH(found, (Symmetry){images, 1U << a | 1U << b});
        }
    return found;
}

static const int *reversal(Colours *colours, const Basis *basis, const Description *description) {
    IntList of_rep[REP_COUNT] = {{0}};
    int renamed[MAX_LEGS];
    for (int i = 0; i < MAX_LEGS; i++) renamed[i] = i;
    for (int i = 0; i < description->leg_count; i++)
        PUSH(of_rep[outgoing_rep(&description->legs[i])], i);
    for (int rep = REP_TRIPLET; rep < REP_COUNT; rep++) {
        const IntList *own = &of_rep[rep], *conjugate = &of_rep[conjugate_rep((Rep)rep)];
        for (int i = 0; i < own->count && i < conjugate->count; i++)
            renamed[own->items[i]] = conjugate->items[i];
    }
    return basis_images(colours, basis, renamed, true);
}

static Symmetry both(Symmetry first, Symmetry second, int size) {
    int *images = NEW_ARRAY(int, size);
    for (int i = 0; i < size; i++)
        images[i] = (first.images[i] < 0 ? -1 : 1) * second.images[abs(first.images[i]) - 1];
    return (Symmetry){images, first.moved | second.moved};
}

/* Double exchanges come first. Those among four legs make four blocks, each of which some single
   exchange still halves; two single ones would make four blocks and leave no more to do. */
static Symmetries all_symmetries(Colours *colours, const Basis *basis,
                                 const Description *description) {
    Symmetries all = {0}, single = exchanges(colours, basis, description);
    for (int i = 0; i < single.count; i++)
        for (int j = 0; j < i; j++)
            if (!(single.items[i].moved & single.items[j].moved))
                PUSH(all, both(single.items[i], single.items[j], basis->count));
    for (int i = 0; i < single.count; i++) PUSH(all, single.items[i]);
    const int *reversed = reversal(colours, basis, description);
    if (reversed) PUSH(all, (Symmetry){reversed, 0});
    return all;
}

Butterflies find_butterflies(Colours *colours, const Basis *basis, const Description *description) {
    size_t size = (size_t)basis->count;
    Reduction reduction = {basis->count, all_symmetries(colours, basis, description),
                           .vectors = NEW_ARRAY(signed char, size *size)};
    IntList all = {0};
    for (size_t i = 0; i < size; i++) {
        reduction.vectors[i * size + i] = 1;
        PUSH(all, (int)i);
    }
    split(&reduction, all);
    return reduction.butterflies;
}
