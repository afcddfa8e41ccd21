/* Multiplies out the colour product of a vertex. */
#include "colour/atoms.h"
#include "colour/vertex.h"

#include <assert.h>

/* A product that is being multiplied out. Its summed indices borrow the points of the legs. */
typedef struct {
    FlowSum sum;
    Rep reps[MAX_COUPLING_SLOTS]; /* by the product's slots */
    /* Of each slot, and of each summed index that has come once; or NO_INDEX. */
    int points[MAX_COUPLING_SLOTS + 3 * MAX_COLOUR_ATOMS];
    unsigned borrowed;
} Expansion;

static int borrow_point(Expansion *expansion) {
    int point = __builtin_ctz(~expansion->borrowed);
    if (point >= VERTEX_INDEX) fail("the colour of a vertex has too many summed indices");
    expansion->borrowed |= 1U << point;
    return point;
}

static void multiply_atom(Expansion *expansion, ColourAtom atom) {
    ColourAtomKind kind = (ColourAtomKind)atom.kind;
    int at[3];
    for (int i = 0; i < 3; i++)
        at[i] = atom.indices[i] < MAX_COUPLING_SLOTS ? expansion->points[atom.indices[i]]
                                                     : borrow_point(expansion);
    FlowSum own = kind == ATOM_DELTA ? delta_flows(expansion->reps[atom.indices[0]], at[0], at[1])
                                     : atom_flows(kind, at);
    expansion->sum = multiplied_flows(expansion->sum, own);
    for (int i = 0; i < 3; i++) {
        if (atom.indices[i] < MAX_COUPLING_SLOTS) continue;
        int *earlier = &expansion->points[atom.indices[i]];
        if (*earlier == NO_INDEX) {
            *earlier = at[i];
            continue;
        }
        expansion->sum = contracted_flows(expansion->sum, atom_rep(kind, i), *earlier, at[i]);
        expansion->borrowed ^= 1U << *earlier | 1U << at[i];
    }
    expansion->sum = merged_flows(expansion->sum);
}

/* How many more summed indices would be waiting for their partner after this atom. */
static int newly_waiting(const Expansion *expansion, ColourAtom atom) {
    int count = 0;
    for (int i = 0; i < 3; i++)
        if (atom.indices[i] >= MAX_COUPLING_SLOTS)
            count += expansion->points[atom.indices[i]] == NO_INDEX ? 1 : -1;
    return count;
}

static FlowSum product_flows(const ColourProduct *product, int count, const Rep *reps,
                             const int *order) {
    Expansion expansion = {.sum = delta_flows(REP_SINGLET, 0, 0)};
    for (int i = 0; i < COUNT_OF(expansion.points); i++) expansion.points[i] = NO_INDEX;
    for (int slot = 0; slot < count; slot++) {
        expansion.reps[order[slot]] = reps[slot];
        expansion.points[order[slot]] = VERTEX_INDEX + slot;
    }
    ColourProduct left;
    bool fits = fit_colours(product, expansion.reps, count, &left);
    assert(fits);
    (void)fits;
    while (left.count) {
        int best = 0;
        for (int i = 1; i < left.count; i++)
            if (newly_waiting(&expansion, left.atoms[i]) <
                newly_waiting(&expansion, left.atoms[best]))
                best = i;
        multiply_atom(&expansion, left.atoms[best]);
        left.atoms[best] = left.atoms[--left.count];
    }
    return expansion.sum;
}

static bool is_plain(const ColourProduct *product) {
    return !product->count || (product->count == 1 && product->atoms[0].kind == ATOM_DELTA);
}

typedef struct {
    ColourProduct product;
    uint16_t count, reps[MAX_COUPLING_SLOTS], order[MAX_COUPLING_SLOTS];
} VertexKey;

const VertexColour *vertex_colour_of(Map *known, const ColourProduct *product, int count,
                                     const Rep *reps, const int *order) {
    int coloured = 0, slots[MAX_COUPLING_SLOTS] = {0};
    VertexKey key = {*product, (uint16_t)count, {0}, {0}};
    for (int slot = 0; slot < count; slot++) {
        coloured += reps[slot] != REP_SINGLET;
        slots[slot] = order ? order[slot] : slot;
        key.reps[slot] = (uint16_t)reps[slot];
        key.order[slot] = (uint16_t)slots[slot];
    }
    if (coloured <= 2 && is_plain(product)) return NULL;
    _Static_assert(sizeof key % sizeof(WeightedFlow) != 0, "the two kinds of keys never meet");
    Slot *asked = map_slot(known, &key, sizeof key);
    if (asked->constant) return asked->constant;
    VertexColour made = {product_flows(product, count, reps, slots)};
    Slot *equal = map_slot(known, made.sum.items ? (void *)made.sum.items : &made,
                           (size_t)made.sum.count * sizeof *made.sum.items);
    if (!equal->constant) equal->constant = duplicate(&made, 1, sizeof made);
    return asked->constant = equal->constant;
}
