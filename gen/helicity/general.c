#include "helicity/general.h"

#include "helicity/invariants.h"
#include "helicity/momenta.h"
#include "helicity/parameters.h"
#include "helicity/tau.h"
#include "helicity/triads.h"

typedef struct {
    Vertex *vertex;
    const Tensor *operands[MAX_COUPLING_SLOTS];
    unsigned slots; /* all that the whole contraction depends on */
} Evaluation;

static const Tensor *evaluate(Evaluation *evaluation, const Contraction *contraction);

static Summand scalar_summand(Build *build, Complex value) {
    return multiple_of(C_ONE, make_tensor(build, (Tensor){{value}}));
}

static const Tensor *fixed_vector(const Vertex *vertex, int vector) {
    Build *build = vertex->build;
    if (vector < VECTOR_BASIS) return momentum_from(build, vertex->legs[vector % 8]);
    if (vector < VECTOR_SPIN) return basis_vector(build, (BasisVector)(vector % 8));
    int decay = (vertex->legs[0] & incoming_legs(build->description)) != 0;
    return spin_vector(build, vertex->legs[decay], (SpinVector)(vector % 8));
}

/* The legs behind a momentum, or 0 for any other operand. */
static LegSet momentum_legs(const Vertex *vertex, const Contraction *operand) {
    bool momentum = operand->kind == CONTRACT_VECTOR && operand->index < VECTOR_BASIS;
    return momentum ? vertex->legs[operand->index % 8] : 0;
}

/* An operand that is 1 or -1 times another hands on that one's product, to be fused with a sum. */
static Summand summand_of(Evaluation *evaluation, const Contraction *contraction);

static Summand times_summand(Evaluation *evaluation, const Contraction *const *operands) {
    Complex factor = scalar_of(evaluate(evaluation, operands[0]));
    if (c_is_zero(factor)) return multiple_of(C_ONE, NULL);
    if (!is_unit(factor) || operands[0]->slots)
        return multiple_of(factor, evaluate(evaluation, operands[1]));
    Summand summand = summand_of(evaluation, operands[1]);
    if (is_negated(factor.re)) summand.times = c_neg(summand.times);
    return summand;
}

static Summand dot_summand(Evaluation *evaluation, const Contraction *const *operands) {
    Build *build = evaluation->vertex->build;
    LegSet first = momentum_legs(evaluation->vertex, operands[0]);
    LegSet second = momentum_legs(evaluation->vertex, operands[1]);
    if (first && second) return scalar_summand(build, c_real(twice_product(build, first, second)));
    const Tensor *a = evaluate(evaluation, operands[0]);
    return dot_of(build, a, evaluate(evaluation, operands[1]));
}

static int list_summands(Evaluation *evaluation, const Contraction *sum, Summand *summands) {
    for (int i = 0; i < sum->operands.count; i++)
        summands[i] = summand_of(evaluation, sum->operands.items[i]);
    return sum->operands.count;
}

static const Tensor *sum_tensor(Evaluation *evaluation, const Contraction *sum) {
    Summand few[MAX_RULE_ITEMS];
    int count = sum->operands.count;
    Summand *summands = count > MAX_RULE_ITEMS ? NEW_ARRAY(Summand, count) : few;
    list_summands(evaluation, sum, summands);
    return add_up(evaluation->vertex->build, summands, count);
}

static Summand product_summand(Evaluation *evaluation, const Contraction *contraction) {
    static const int products[] = {[CONTRACT_ON_COLUMN] = PRODUCT_COLUMN,
                                   [CONTRACT_ON_ROW] = PRODUCT_ROW,
                                   [CONTRACT_CURRENT] = PRODUCT_CURRENT,
                                   [CONTRACT_ON_MATRIX] = PRODUCT_MATRIX,
                                   [CONTRACT_CLOSE] = PRODUCT_PLAIN};
    const Tensor *values[3] = {0};
    for (int i = 0; i < contraction->operands.count; i++)
        values[i] = evaluate(evaluation, contraction->operands.items[i]);
    if (contraction->kind == CONTRACT_EPSILON)
        return multiple_of(C_ONE, epsilon_of(evaluation->vertex->build, values));
    return product_of(products[contraction->kind] + contraction->index, values[0], values[1]);
}

static Summand summand_of(Evaluation *evaluation, const Contraction *contraction) {
    Build *build = evaluation->vertex->build;
    build->work++;
    switch (contraction->kind) {
    case CONTRACT_NUMBER:
        return scalar_summand(build, complex_constant(build->program, contraction->number));
    case CONTRACT_VALUE:
        return scalar_summand(build, expr_code(build, contraction->value));
    case CONTRACT_FIELD:
        return multiple_of(C_ONE, evaluation->operands[contraction->index]);
    case CONTRACT_VECTOR:
        return multiple_of(C_ONE, fixed_vector(evaluation->vertex, contraction->index));
    case CONTRACT_UNIT:
        return multiple_of(C_ONE, matrix(build, C_ONE, C_ZERO, C_ZERO, C_ONE));
    case CONTRACT_SUM:
        return multiple_of(C_ONE, sum_tensor(evaluation, contraction));
    case CONTRACT_TIMES:
        return times_summand(evaluation, contraction->operands.items);
    case CONTRACT_DOT:
        return dot_summand(evaluation, contraction->operands.items);
    default:
        return product_summand(evaluation, contraction);
    }
}

static const Tensor *evaluate(Evaluation *evaluation, const Contraction *contraction) {
    static const Tensor zero;
    Vertex *vertex = evaluation->vertex;
    if (contraction->kind == CONTRACT_FIELD) return evaluation->operands[contraction->index];
    if (contraction->slots == evaluation->slots)
        return tensor_of(vertex->build, summand_of(evaluation, contraction));
    const void *key[MAX_COUPLING_SLOTS + 1] = {contraction};
    size_t count = 1;
    for (unsigned slots = contraction->slots; slots; slots &= slots - 1)
        key[count++] = evaluation->operands[__builtin_ctz(slots)];
    Slot *slot = map_slot(&vertex->contracted, (const void *)key, count * sizeof *key);
    if (!slot->constant) {
        const Tensor *value = tensor_of(vertex->build, summand_of(evaluation, contraction));
        slot->constant = value ? value : &zero;
    }
    return slot->constant == &zero ? NULL : slot->constant;
}

/* With --literal, a line holds the spinors of the tau matrices. This takes what stands in a slot
   to a true spinor, or a true result back. A vertex has the L and R that a propagator lacks. */
static const Tensor *converted(const Vertex *vertex, int slot, const Tensor *spinor) {
    Build *build = vertex->build;
    const NetTerm *term = vertex->term;
    bool row = term->general->kinds[slot] == SLOT_ROW;
    Half half = (term->slots[slot] ? term->slots[slot] : vertex->node)->half;
    const Tensor *momentum = end_momentum(build, vertex->legs[slot], row);
    const Tensor *end = (row == !term->propagator ? tau_left : tau_right)(build, half, momentum);
    if (term->propagator) end = inverse_matrix(build, end);
    int product = row == (slot != term->open) ? PRODUCT_ROW : PRODUCT_COLUMN;
    return tensor_of(build, product_of(product, end, spinor));
}

int general_summands(Vertex *vertex, const Tensor *const *operands, Summand *summands) {
    Build *build = vertex->build;
    const GeneralRule *rule = vertex->term->general;
    int open = vertex->term->open;
    const Contraction *whole = rule->contractions[open];
    Evaluation evaluation = {vertex, .slots = whole->slots};
    Complex scalars = C_ONE;
    for (int slot = 0; slot < rule->slot_count; slot++) {
        if (slot == open) continue;
        bool converts = build->request->literal && is_fermion_slot(rule->kinds[slot]);
        evaluation.operands[slot] =
            converts ? converted(vertex, slot, operands[slot]) : operands[slot];
        if (rule->kinds[slot] == SLOT_SCALAR)
            scalars = c_mul(build->program, scalars, scalar_of(operands[slot]));
    }
    int count = 1;
    if (whole->kind == CONTRACT_SUM && whole->operands.count <= MAX_RULE_ITEMS)
        count = list_summands(&evaluation, whole, summands);
    else
        *summands = summand_of(&evaluation, whole);
    bool converts = build->request->literal && is_fermion_slot(rule->kinds[open]);
    if (!converts && c_equal(scalars, C_ONE)) return count;
    if (!converts && count == 1 && summands->product == PRODUCT_NONE) {
        summands->times = c_mul(build->program, summands->times, scalars);
        return 1;
    }
    const Tensor *sum = add_up(build, summands, count);
    *summands = multiple_of(scalars, converts ? converted(vertex, open, sum) : sum);
    return 1;
}
