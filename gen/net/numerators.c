#include "net/numerators.h"

bool has_general_numerator(const Propagator *propagator) {
    return propagator->numerator || propagator->spin == SPIN_TENSOR ||
           (propagator->helicities && propagator->spin != SPIN_SCALAR);
}

const Expr *numerator_mass(const Propagator *propagator) {
    if (propagator->complex_mass) return propagator->complex_mass;
    return propagator->signed_mass ? propagator->signed_mass : propagator->mass;
}

static Addend dots_of(double number, int a, int b, int c, int d) {
    return addend_of(number, (Bracket[]){dot_bracket(a, b), dot_bracket(c, d)}, 2);
}

/* Adds `number` P^ab P^cd, with P = g - p p / M^2. */
static void add_projectors(Net *net, Polynomial *sum, const Propagator *propagator, double number,
                           const int *indices) {
    const Expr *square =
        new_expr(EXPR_MULTIPLY, numerator_mass(propagator), numerator_mass(propagator));
    for (int along = 0; along < 4; along++) {
        Addend addend = {.number = number};
        const Expr *value = number_expr(1);
        for (int i = 0; i < 4; i += 2) {
            Bracket metric = dot_bracket(indices[i], indices[i + 1]);
            bool momenta = along >> i / 2 & 1;
            if (momenta) value = new_expr(EXPR_DIVIDE, value, square);
            addend = addend_times(addend, momenta ? dots_of(-1, indices[i], VECTOR_MOMENTUM,
                                                            indices[i + 1], VECTOR_MOMENTUM)
                                                  : (Addend){1, 1, &metric});
        }
        PUSH(*sum, addend_times(value_addend(&net->values, value), addend));
    }
}

/* What it acts on is symmetric, so one of the two orders of the indices will do. */
static Polynomial tensor_numerator(Net *net, const Propagator *propagator) {
    enum { A = VECTOR_FIELD, B = VECTOR_SECOND, C = VECTOR_FIELD + 1, D = VECTOR_SECOND + 1 };
    Polynomial sum = {0};
    add_projectors(net, &sum, propagator, -1, (int[]){A, C, B, D});
    add_projectors(net, &sum, propagator, 1.0 / 3, (int[]){A, B, C, D});
    return sum;
}

/* Minus the sum of each polarisation on the side of the decay, times its conjugate on the other.
   That is the opposite helicity's, with a sign. Two real vectors span both transverse ones. */
static Polynomial polarised_vector(unsigned helicities, int decay) {
    enum { OF_ZERO = VECTOR_SPIN + SPIN_HELICITY, BOTH = HELICITY_BIT(-1) | HELICITY_BIT(1) };
    Polynomial sum = {0};
    if ((helicities & BOTH) == BOTH) {
        for (int axis = VECTOR_SPIN + SPIN_THETA; axis <= VECTOR_SPIN + SPIN_PHI; axis++)
            PUSH(sum, dots_of(-1, VECTOR_FIELD, axis, VECTOR_FIELD + 1, axis));
        helicities ^= BOTH;
    }
    for (int helicity = -1; helicity <= 1; helicity++)
        if (helicities & HELICITY_BIT(helicity))
            PUSH(sum, dots_of(helicity ? 1 : -1, VECTOR_FIELD + decay, OF_ZERO + helicity,
                              VECTOR_FIELD + 1 - decay, OF_ZERO - helicity));
    return sum;
}

static Addend chain_of(Addend factor, int half, int first, int second) {
    Bracket chain = {.kind = BRACKET_CHAIN, .column = 1, .half = (uint8_t)half};
    chain.vectors[chain.length++] = (FourVector)(VECTOR_SPIN + first);
    if (second >= 0) chain.vectors[chain.length++] = (FourVector)(VECTOR_SPIN + second);
    return addend_times(factor, (Addend){1, 1, &chain});
}

/* Minus u u-bar, or v v-bar for an antifermion. With q = A + B, the u u-bar of helicity 1 is
   A-slash P_L + B-slash P_R + (A-slash B-slash P_R + B-slash A-slash P_L) / m. */
static Polynomial polarised_fermion(Net *net, const Propagator *propagator, bool antifermion) {
    Addend slash = value_addend(&net->values, number_expr(antifermion ? 1 : -1));
    const Expr *sign = number_expr(-1);
    if (propagator->signed_mass)
        sign = new_expr(EXPR_NEGATE,
                        new_expr(EXPR_DIVIDE, propagator->signed_mass, propagator->mass), NULL);
    Addend flip = value_addend(&net->values, sign);
    Polynomial sum = {0};
    for (int helicity = -1; helicity <= 1; helicity += 2) {
        if (!(propagator->helicities & HELICITY_BIT(helicity))) continue;
        int half = (helicity > 0) == antifermion ? HALF_RIGHT : HALF_LEFT;
        PUSH(sum, chain_of(slash, half, SPIN_LARGE, -1));
        PUSH(sum, chain_of(slash, 1 - half, SPIN_SMALL, -1));
        PUSH(sum, chain_of(flip, 1 - half, SPIN_LARGE, SPIN_SMALL_OVER_MASS));
        PUSH(sum, chain_of(flip, half, SPIN_SMALL_OVER_MASS, SPIN_LARGE));
    }
    return sum;
}

/* `decay` is the slot on the side of the decay's products. */
static Polynomial polarised_numerator(Net *net, const Propagator *propagator, int decay) {
    net->keeps_parity = false;
    if (propagator->spin == SPIN_FERMION) return polarised_fermion(net, propagator, decay == 1);
    Polynomial sum = polarised_vector(propagator->helicities, decay);
    Addend one = value_addend(&net->values, number_expr(1));
    for (int i = 0; i < sum.count; i++) sum.items[i] = addend_times(one, sum.items[i]);
    return sum;
}

VertexParts numerator_parts(Net *net, const Propagator *propagator, Kind kind, LegSet legs,
                            int *open) {
    static const SlotKind kinds[][2] = {[SPIN_FERMION] = {SLOT_ROW, SLOT_COLUMN},
                                        [SPIN_VECTOR] = {SLOT_VECTOR, SLOT_VECTOR},
                                        [SPIN_TENSOR] = {SLOT_TENSOR, SLOT_TENSOR}};
    const Coupling *own = propagator->helicities ? NULL : propagator->numerator;
    const SlotKind *slots = own ? own->slots : kinds[propagator->spin];
    *open = kind == KIND_COLUMN ? slots[1] == SLOT_ROW : slots[1] != SLOT_ROW;
    if (own) return vertex_parts(net, own, *open, 0);
    if (propagator->helicities && separates_beams(net->description, legs))
        fail_at(propagator->place, "only a particle that decays can be given a helicity",
                "the polarised propagator '%s' stands between the two incoming legs",
                propagator->name);
    int decay = legs & incoming_legs(net->description) ? *open : 1 - *open;
    intptr_t key[3] = {(intptr_t)propagator, *open, propagator->helicities ? decay : 0};
    Slot *known = map_slot(&net->couplings, key, sizeof key);
    if (!known->pointer) {
        VertexUse use = {propagator->name, 2, slots, *open, 0};
        Polynomial sum = propagator->helicities ? polarised_numerator(net, propagator, decay)
                                                : tensor_numerator(net, propagator);
        VertexParts parts = polynomial_parts(net, &use, sum);
        known->pointer = duplicate(&parts, 1, sizeof parts);
    }
    return *(VertexParts *)known->pointer;
}
