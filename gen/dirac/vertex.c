/* A product is a nest of loops. Each sets one or two of its four-vectors, and then multiplies in
   the factors that have all theirs. A summed index runs over the unit vectors, and so does an index
   of the open slot. A tensor is the sum of each unit vector times its row. */
#include "dirac/vertex.h"

typedef struct {
    LorentzVector vector; /* which runs over the unit vectors */
    bool is_open;
} Loop;

enum { VECTOR_KINDS = LORENTZ_INDEX + 1, MAX_LOOPS = MAX_SUMMED + MAX_COUPLING_SLOTS + 1 };

typedef struct {
    const VertexSlots *slots;
    const SlotKind *kinds;
    const LorentzProduct *product;
    Loop loops[MAX_LOOPS];
    int loop_count;
    const Four *vectors[VECTOR_KINDS][MAX_COUPLING_SLOTS];
    int depths[VECTOR_KINDS][MAX_COUPLING_SLOTS]; /* how many loops it takes to set each */
    int component[2];                             /* of the open slot's indices */
    Field *result;
} Nest;

_Static_assert((int)MAX_SUMMED <= (int)MAX_COUPLING_SLOTS, "summed indices are kept like slots");

static const Four UNITS[4] = {
    {.at[0].re.high = 1}, {.at[1].re.high = 1}, {.at[2].re.high = 1}, {.at[3].re.high = 1}};

static const Four *value_of(const Nest *nest, LorentzVector vector) {
    return nest->vectors[vector.kind][vector.number];
}

static int depth_of(const Nest *nest, const LorentzVector *vectors, int count) {
    int depth = 0;
    for (int i = 0; i < count; i++) {
        int own = nest->depths[vectors[i].kind][vectors[i].number];
        if (own > depth) depth = own;
    }
    return depth;
}

/* The chain without its row, or if `from_row`, without its column. */
static Four chain_spinor(const Nest *nest, const SpinChain *chain, bool from_row) {
    Four spinor = *nest->slots->fields[from_row ? chain->row : chain->column];
    if (!from_row) spinor = four_projected(spinor, chain->right);
    for (int i = 0; i < chain->length; i++) {
        LorentzVector vector = chain->slashed[from_row ? i : chain->length - 1 - i];
        spinor = four_slashed(value_of(nest, vector), &spinor, from_row);
    }
    return from_row ? four_projected(spinor, chain->right) : spinor;
}

static bool is_open(const Nest *nest, const SpinChain *chain) {
    return chain->row == nest->slots->open || chain->column == nest->slots->open;
}

static Number with_factors(const Nest *nest, int depth, Number value) {
    const LorentzProduct *product = nest->product;
    for (int i = 0; i < product->dot_count && !vanishes(value); i++) {
        const LorentzVector *v = product->dots[i];
        if (depth_of(nest, v, 2) == depth)
            value = times(value, four_dot(value_of(nest, v[0]), value_of(nest, v[1])));
    }
    for (int i = 0; i < product->epsilon_count && !vanishes(value); i++) {
        const LorentzVector *v = product->epsilons[i];
        if (depth_of(nest, v, 4) == depth)
            value = times(value, four_determinant(value_of(nest, v[0]), value_of(nest, v[1]),
                                                  value_of(nest, v[2]), value_of(nest, v[3])));
    }
    for (int i = 0; i < product->chain_count && !vanishes(value); i++) {
        const SpinChain *chain = &product->chains[i];
        if (is_open(nest, chain) || depth_of(nest, chain->slashed, chain->length) != depth)
            continue;
        Four column = chain_spinor(nest, chain, false);
        value = times(value, four_close(nest->slots->fields[chain->row], &column));
    }
    return value;
}

static void add_value(Nest *nest, Number value) {
    Four *result = nest->result->of;
    int open = nest->slots->open, first = nest->component[0], second = nest->component[1];
    for (int i = 0; i < nest->product->chain_count; i++) {
        const SpinChain *chain = &nest->product->chains[i];
        if (!is_open(nest, chain)) continue;
        Four spinor = chain_spinor(nest, chain, chain->column == open);
        *result = four_plus(*result, value, &spinor);
        return;
    }
    if (open != NO_SLOT && nest->kinds[open] == SLOT_TENSOR) { /* only the symmetric part counts */
        value = scaled(real(0.5), value);
        result[first].at[second] = plus(result[first].at[second], value);
    }
    result[second].at[first] = plus(result[second].at[first], value);
}

static void run_loops(Nest *nest, int depth, Number value) {
    value = with_factors(nest, depth, value);
    if (vanishes(value)) return;
    if (depth == nest->loop_count) {
        add_value(nest, value);
        return;
    }
    Loop loop = nest->loops[depth];
    int number = loop.vector.number;
    bool is_tensor = loop.vector.kind == LORENTZ_FIELD && !loop.is_open;
    for (int mu = 0; mu < 4; mu++) {
        nest->vectors[loop.vector.kind][number] = &UNITS[mu];
        if (is_tensor) nest->vectors[LORENTZ_SECOND][number] = &nest->slots->fields[number][mu];
        if (loop.is_open) nest->component[loop.vector.kind == LORENTZ_SECOND] = mu;
        run_loops(nest, depth + 1, is_tensor ? value : with_metric(mu, value));
    }
}

static void add_loop(Nest *nest, LorentzVectorKind kind, int number, bool is_open_slot) {
    LorentzVector vector = {.kind = kind & 3, .number = number & 0xFF};
    nest->loops[nest->loop_count++] = (Loop){vector, is_open_slot};
    nest->depths[kind][number] = nest->loop_count;
}

/* Returns the product of the scalars in the slots. */
static Number fill_slots(Nest *nest, int count) {
    const VertexSlots *slots = nest->slots;
    Number scalars = number(1, 0);
    for (int slot = 0; slot < count; slot++) {
        SlotKind kind = nest->kinds[slot];
        bool open = slot == slots->open;
        nest->vectors[LORENTZ_MOMENTUM][slot] = &slots->momenta[slot];
        nest->vectors[LORENTZ_FIELD][slot] = slots->fields[slot];
        if (kind == SLOT_SCALAR && !open) scalars = times(scalars, slots->fields[slot]->at[0]);
        if (kind == SLOT_TENSOR || (kind == SLOT_VECTOR && open))
            add_loop(nest, LORENTZ_FIELD, slot, open);
        if (kind == SLOT_TENSOR && open) add_loop(nest, LORENTZ_SECOND, slot, true);
        if (kind == SLOT_TENSOR) nest->depths[LORENTZ_SECOND][slot] = nest->loop_count;
    }
    return scalars;
}

/* Whether it takes an odd permutation to bring the fermions from the order of the chains into that
   of the slots. Chains commute, so the open slot may stand first or last, and does not count. */
static bool is_odd(const LorentzProduct *product, int open) {
    unsigned before = 0;
    int exchanges = 0;
    for (int i = 0; i < 2 * product->chain_count; i++) {
        int slot = i % 2 ? product->chains[i / 2].column : product->chains[i / 2].row;
        if (slot == open) continue;
        exchanges += __builtin_popcount(before >> slot);
        before |= 1U << slot;
    }
    return exchanges % 2;
}

void vertex_add(const VertexRule *rule, const VertexSlots *slots, Field *result) {
    Nest nest = {.slots = slots, .kinds = rule->coupling->slots, .result = result};
    Number scalars = fill_slots(&nest, rule->coupling->slot_count);
    int slot_loops = nest.loop_count;
    for (int i = 0; i < rule->structures.count; i++) {
        const LorentzStructure *lorentz = rule->structures.items[i].lorentz;
        Number value = times(scalars, rule->structures.items[i].value);
        for (int k = 0; k < lorentz->count; k++) {
            nest.product = &lorentz->products[k];
            nest.loop_count = slot_loops;
            for (int index = 0; index < nest.product->index_count; index++)
                add_loop(&nest, LORENTZ_INDEX, index, false);
            Number own = times(number_from(nest.product->number), value);
            run_loops(&nest, 0, is_odd(nest.product, slots->open) ? negative(own) : own);
        }
    }
}

VertexRules vertex_rules(const Coupling *coupling, Values *values) {
    VertexRules rules = {0};
    for (int i = 0; i < coupling->terms.count; i++) {
        const CouplingTerm *term = &coupling->terms.items[i];
        int at = 0;
        while (at < rules.count && rules.items[at].colour != term->colour) at++;
        if (at == rules.count) PUSH(rules, (VertexRule){coupling, .colour = term->colour});
        Number value = values_read(values, term->value);
        PUSH(rules.items[at].structures, (WeightedStructure){value, term->lorentz});
    }
    return rules;
}
