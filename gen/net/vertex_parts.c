#include "net/vertex_parts.h"

#include "net/shapes.h"

#include <complex.h>
#include <string.h>

/* Of one colour of a vertex. Its addends count with summed indices and tensors' rows written out.
 */
enum { MAX_TENSORS = 4, MAX_ADDENDS = 40000 };

static void check_size(const VertexUse *use, long addends) {
    int tensors = 0;
    for (int slot = 0; slot < use->slot_count; slot++) tensors += use->kinds[slot] == SLOT_TENSOR;
    if (tensors > MAX_TENSORS)
        fail("the vertex %s is too large: it has more than %d slots of spin 2", use->name,
             MAX_TENSORS);
    if (addends << 2 * tensors > MAX_ADDENDS)
        fail("the vertex %s is too large: written out, it has more than %d products", use->name,
             MAX_ADDENDS);
}

static FourVector four_vector_of(LorentzVector vector) {
    static const int bases[] = {[LORENTZ_FIELD] = VECTOR_FIELD,
                                [LORENTZ_SECOND] = VECTOR_SECOND,
                                [LORENTZ_MOMENTUM] = VECTOR_MOMENTUM,
                                [LORENTZ_INDEX] = VECTOR_INDEX};
    return (FourVector)(bases[vector.kind] + vector.number);
}

static Bracket bracket_of(BracketKind kind, const LorentzVector *vectors, int length) {
    Bracket bracket = {.kind = (uint8_t)kind, .length = (uint8_t)length};
    for (int i = 0; i < length; i++) bracket.vectors[i] = four_vector_of(vectors[i]);
    return bracket;
}

static Addend product_addend(const LorentzProduct *product) {
    Bracket brackets[MAX_DOTS + MAX_EPSILONS + MAX_CHAINS];
    int count = 0;
    for (int i = 0; i < product->dot_count; i++)
        brackets[count++] = bracket_of(BRACKET_DOT, product->dots[i], 2);
    for (int i = 0; i < product->epsilon_count; i++)
        brackets[count++] = bracket_of(BRACKET_EPSILON, product->epsilons[i], 4);
    for (const SpinChain *chain = product->chains; chain < product->chains + product->chain_count;
         chain++) {
        brackets[count] = bracket_of(BRACKET_CHAIN, chain->slashed, chain->length);
        brackets[count].row = chain->row;
        brackets[count].column = chain->column;
        brackets[count++].half = chain->right ? HALF_RIGHT : HALF_LEFT;
    }
    return addend_of(product->number, brackets, count);
}

/* The sum of the coupling's terms that have this colour. Each addend has one value. */
static Polynomial colour_polynomial(Net *net, const Coupling *coupling,
                                    const ColourProduct *colour) {
    Polynomial sum = {0};
    for (int i = 0; i < coupling->terms.count; i++) {
        const CouplingTerm *term = &coupling->terms.items[i];
        if (term->colour != colour) continue;
        Addend value = value_addend(&net->values, term->value);
        for (int j = 0; j < term->lorentz->count; j++)
            PUSH(sum, addend_times(value, product_addend(&term->lorentz->products[j])));
    }
    return tidied(sum);
}

/* Whether it is real, holds no epsilon, and stays the same if all chiralities are exchanged. */
static bool keeps_parity(Polynomial polynomial) {
    Polynomial mirrored = {0};
    for (int i = 0; i < polynomial.count; i++) {
        Addend addend = polynomial.items[i];
        Bracket *brackets = duplicate(addend.brackets, (size_t)addend.count, sizeof *brackets);
        if (!is_real_product(addend.number, brackets->value)) return false;
        for (int j = 0; j < addend.count; j++) {
            if (brackets[j].kind == BRACKET_EPSILON) return false;
            brackets[j].half ^= brackets[j].kind == BRACKET_CHAIN;
        }
        PUSH(mirrored, (Addend){addend.number, addend.count, brackets});
    }
    return same_polynomial(polynomial, mirrored);
}

static Polynomial symmetrised(Polynomial polynomial, int slot) {
    Polynomial sum = {0};
    add_multiple(&sum, 0.5, polynomial);
    for (int i = 0; i < polynomial.count; i++) {
        Addend swapped = substituted(sum.items[i], VECTOR_FIELD + slot, VECTOR_OPEN);
        swapped = substituted(swapped, VECTOR_SECOND + slot, VECTOR_FIELD + slot);
        PUSH(sum, substituted(swapped, VECTOR_OPEN, VECTOR_SECOND + slot));
    }
    return tidied(sum);
}

static bool vanishes(const Addend *addend, unsigned conserved) {
    for (const Bracket *at = addend->brackets; at < addend->brackets + addend->count; at++) {
        int a = at->vectors[0], b = at->vectors[1];
        if (at->kind != BRACKET_DOT || a >= VECTOR_INDEX || b >= VECTOR_BASIS) continue;
        if (a % 8 == b % 8 && conserved >> a % 8 & 1) return true;
    }
    return false;
}

/* The sign of bringing the fermions from the order of the chains into that of the slots. */
static int fermion_sign(const Addend *addend) {
    unsigned seen = 0;
    int swaps = 0;
    for (const Bracket *at = addend->brackets; at < addend->brackets + addend->count; at++)
        for (int end = 0; at->kind == BRACKET_CHAIN && end < 2; end++) {
            int slot = end ? at->column : at->row;
            swaps += __builtin_popcount(seen >> slot);
            seen |= 1U << slot;
        }
    return swaps % 2 ? -1 : 1;
}

/* Puts `to` in the first place of `from`, if there is one. */
static bool replace_first(Addend *addend, int from, int to) {
    Bracket *brackets = duplicate(addend->brackets, (size_t)addend->count, sizeof *brackets);
    for (int i = 0; i < addend->count; i++) {
        FourVector *place = memchr(brackets[i].vectors, from, brackets[i].length);
        if (!place) continue;
        *place = (FourVector)to;
        addend->brackets = brackets;
        return true;
    }
    return false;
}

/* The row, or the column, of the one entry that a lightlike basis vector has when slashed. */
static int entry_of(int vector, int half, bool row) {
    int basis = vector - VECTOR_BASIS;
    return basis < BASIS_X ? basis ^ half : (basis == BASIS_PERP) == row;
}

static bool has_zero_string(const Addend *addend) {
    for (const Bracket *at = addend->brackets; at < addend->brackets + addend->count; at++)
        for (int i = 1; at->kind == BRACKET_CHAIN && i < at->length; i++) {
            int left = at->vectors[i - 1], right = at->vectors[i];
            int half = at->half ^ (at->length - 1 - i) % 2;
            if (is_basis(left) && is_basis(right) &&
                entry_of(left, half ^ 1, false) != entry_of(right, half, true))
                return true;
        }
    return false;
}

/* Writes out the sums over indices from this one on. Slashed, each of these basis vectors has a
   single entry, so that costs no more than a product of currents. */
static void add_summed(Polynomial *sum, Addend addend, int index) {
    static const int bases[] = {BASIS_PLUS, BASIS_MINUS, BASIS_PERP, BASIS_BAR};
    for (int i = 0; i < COUNT_OF(bases); i++) {
        Addend term = addend;
        if (index == MAX_SUMMED ||
            !replace_first(&term, VECTOR_INDEX + index, VECTOR_BASIS + bases[i])) {
            PUSH(*sum, addend);
            return;
        }
        replace_first(&term, VECTOR_INDEX + index, VECTOR_BASIS + dual_partner(bases[i]));
        term.number *= dual_weight(bases[i]);
        if (!has_zero_string(&term)) add_summed(sum, term, index + 1);
    }
}

/* The addend's share in one piece of a slot. False if it has none. */
static bool restrict_to(Addend *addend, const VertexUse *use, int slot, int piece) {
    if (use->kinds[slot] == SLOT_TENSOR) {
        bool dual = slot == use->open;
        *addend = substituted(*addend, VECTOR_FIELD + slot,
                              VECTOR_BASIS + (dual ? dual_partner(piece) : piece));
        *addend = substituted(*addend, VECTOR_SECOND + slot, VECTOR_FIELD + slot);
        if (dual) addend->number *= dual_weight(piece);
    }
    for (const Bracket *at = addend->brackets; at < addend->brackets + addend->count; at++) {
        if (at->kind != BRACKET_CHAIN) continue;
        if (at->column == slot) return at->half == piece;
        if (at->row == slot) return (at->half ^ at->length % 2) == piece;
    }
    return true;
}

/* A value that all addends share is left to the term's weight, where it can stay symbolic.
   So is the first number, so that multiples of one structure have one rule. */
static Polynomial without_common_value(Net *net, VertexPart *part, Polynomial polynomial) {
    Addend value = {polynomial.items->number, 1, polynomial.items->brackets};
    Polynomial rest = {0};
    for (int i = 0; i < polynomial.count; i++) {
        Addend addend = polynomial.items[i];
        if (compare_brackets(addend.brackets, value.brackets)) return polynomial;
        PUSH(rest, (Addend){addend.number, addend.count - 1, addend.brackets + 1});
    }
    part->value = sum_value(&net->values, (Polynomial){&value, 1, 1}, &part->sign);
    for (int i = 0; i < rest.count; i++) rest.items[i].number /= value.number;
    return rest;
}

static const GeneralRule *general_rule(Net *net, const VertexUse *use, Polynomial polynomial) {
    GeneralRule rule = {use->name, .slot_count = use->slot_count};
    for (int slot = 0; slot < use->slot_count; slot++)
        rule.kinds[slot] = use->kinds[slot] == SLOT_TENSOR ? SLOT_VECTOR : use->kinds[slot];
    size_t size = (size_t)use->slot_count * sizeof *rule.kinds;
    Slot *known = polynomial_slot(&net->rules, rule.kinds, size, polynomial);
    if (!known->pointer) {
        order_contractions(&rule, polynomial);
        known->pointer = duplicate(&rule, 1, sizeof rule);
    }
    return known->pointer;
}

/* Goes through the pieces of the slots from `slot` on. */
static void add_pieces(Net *net, VertexParts *parts, const VertexUse *use, VertexPart part,
                       Polynomial polynomial, int slot) {
    if (!polynomial.count) return;
    if (slot == use->slot_count) {
        polynomial = without_common_value(net, &part, polynomial);
        part.general = general_rule(net, use, polynomial);
        PUSH(*parts, part);
        return;
    }
    SlotKind kind = use->kinds[slot];
    int count = kind == SLOT_TENSOR ? TENSOR_ROWS : is_fermion_slot(kind) ? 2 : 1;
    part.order[slot] = slot;
    for (; part.pieces[slot] < count; part.pieces[slot]++) {
        Polynomial share = {0};
        for (int i = 0; i < polynomial.count; i++) {
            Addend addend = polynomial.items[i];
            if (restrict_to(&addend, use, slot, part.pieces[slot])) PUSH(share, addend);
        }
        /* Only a tensor's rows make new brackets. */
        if (kind == SLOT_TENSOR) share = tidied(share);
        add_pieces(net, parts, use, part, share, slot + 1);
    }
}

static void add_general(Net *net, VertexParts *parts, const VertexUse *use,
                        const ColourProduct *colour, Polynomial polynomial) {
    Polynomial plain = {0};
    for (int i = 0; i < polynomial.count; i++) {
        Addend addend = polynomial.items[i];
        addend.number *= fermion_sign(&addend);
        if (!vanishes(&addend, use->conserved)) add_summed(&plain, addend, 0);
        check_size(use, plain.count);
    }
    VertexPart part = {RULE_GENERAL, .sign = 1, .colour = colour};
    add_pieces(net, parts, use, part, tidied(plain), 0);
}

VertexParts polynomial_parts(Net *net, const VertexUse *use, Polynomial polynomial) {
    VertexParts parts = {0};
    polynomial = tidied(polynomial);
    net->keeps_parity &= keeps_parity(polynomial);
    add_general(net, &parts, use, NULL, polynomial);
    return parts;
}

static bool is_first_of_colour(const Coupling *coupling, int term) {
    for (int i = 0; i < term; i++)
        if (coupling->terms.items[i].colour == coupling->terms.items[term].colour) return false;
    return true;
}

VertexParts vertex_parts(Net *net, const Coupling *coupling, int open, unsigned conserved) {
    bool tensor = coupling->slots[open] == SLOT_TENSOR;
    intptr_t key[3] = {(intptr_t)coupling, tensor ? open : -1, conserved};
    Slot *known = map_slot(&net->couplings, key, sizeof key);
    if (known->pointer) return *(VertexParts *)known->pointer;
    VertexUse use = {coupling->name, coupling->slot_count, coupling->slots, open, conserved};
    VertexParts *parts = known->pointer = NEW(VertexParts);
    for (int i = 0; i < coupling->terms.count; i++) {
        if (!is_first_of_colour(coupling, i)) continue;
        const ColourProduct *colour = coupling->terms.items[i].colour;
        Polynomial polynomial = colour_polynomial(net, coupling, colour);
        net->keeps_parity &= keeps_parity(polynomial);
        if (tensor) polynomial = symmetrised(polynomial, open);
        polynomial = take_shapes(net, parts, &use, colour, polynomial);
        add_general(net, parts, &use, colour, polynomial);
    }
    return *parts;
}
