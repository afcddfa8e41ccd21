#include "helicity/rules.h"

#include "helicity/fierz.h"
#include "helicity/general.h"
#include "helicity/invariants.h"
#include "helicity/momenta.h"
#include "helicity/parameters.h"
#include "helicity/tau.h"
#include "net/numerators.h"

static const Tensor *momentum_difference(Build *build, LegSet first, LegSet second) {
    Summand parts[2];
    parts[0] = multiple_of(C_ONE, momentum_from(build, first));
    parts[1] = multiple_of(c_neg(C_ONE), momentum_from(build, second));
    return add_up(build, parts, 2);
}

static bool is_outgoing_pair(const Description *description, LegSet legs) {
    bool pair = leg_count(legs) == 2;
    for (; pair && legs; legs &= legs - 1) {
        const Leg *leg = &description->legs[first_leg(legs)];
        pair = leg->spin == SPIN_FERMION && !leg->mass && !leg->incoming;
    }
    return pair;
}

static bool leads_to_pair(const Description *description, const Node *node) {
    return is_outgoing_pair(description, node->legs) ||
           is_outgoing_pair(description, all_legs(description) ^ node->legs);
}

bool is_among(Lines lines, const Description *description, const Node *node, const NetTerm *term) {
    if (!lines || term->rule != RULE_COPY || !term->propagator || term->propagator->denominator ||
        node->kind != KIND_VECTOR)
        return false;
    if (node->rep == REP_OCTET && !term->propagator->mass) return true;
    return lines == LINES_OF_PAIRS_TOO && leads_to_pair(description, node);
}

static bool is_conserved(const Build *build, const Node *node) {
    if (!build->axial || node->origin == ORIGIN_LEG) return node->conserved;
    return node->conserved && node->rep != REP_OCTET &&
           !(build->axial == LINES_OF_PAIRS_TOO && leads_to_pair(build->description, node));
}

/* fixed[k] is what the vector in slot k is contracted with: the difference of the other two
   momenta. For a conserved current that is twice one of them. */
static void prepare_three_vectors(Vertex *vertex) {
    const NetTerm *term = vertex->term;
    for (int slot = 0; slot < 3; slot++) {
        int next = (slot + 1) % 3, last = (slot + 2) % 3;
        if (!term->slots[slot] || !is_conserved(vertex->build, term->slots[slot])) {
            vertex->fixed[slot] =
                momentum_difference(vertex->build, vertex->legs[next], vertex->legs[last]);
            continue;
        }
        bool use_next = last == term->open;
        const Tensor *momentum = momentum_from(vertex->build, vertex->legs[use_next ? next : last]);
        Real two = constant(vertex->build->program, use_next ? 2 : -2);
        vertex->fixed[slot] = tensor_of(vertex->build, multiple_of(c_real(two), momentum));
    }
}

static void prepare_propagator(Vertex *vertex) {
    Build *build = vertex->build;
    const NetTerm *term = vertex->term;
    if (term->rule == RULE_COPY || term->general) return;
    const Tensor *momentum = vertex->fixed[0] = momentum_from(build, vertex->legs[1]);
    vertex->mass = expr_code(build, numerator_mass(term->propagator));
    if (term->rule == RULE_LONGITUDINAL) {
        Complex inverse =
            c_inverse(build->program, c_mul(build->program, vertex->mass, vertex->mass));
        vertex->factor = factor_times(build, vertex->factor, factor_of(build, inverse));
        vertex->factor.number *= -0.5;
    } else if (build->request->literal) { /* the two parts of pi / p.k0 */
        Complex square = c_real(momentum_square(build, vertex->legs[1], ZERO));
        vertex->fixed[0] = term->rule == RULE_SLASH
                               ? matrix(build, C_ONE, C_ZERO, C_ZERO, square)
                               : matrix(build, C_ZERO, vertex->mass, vertex->mass, C_ZERO);
        Scale inverse = factor_of(build, c_inverse(build->program, momentum->at[PLUS]));
        vertex->factor = factor_times(build, vertex->factor, inverse);
    }
}

/* The products of tensor.h are twice a dot product and half a current. */
static double rule_number(const NetTerm *term) {
    bool vector_open = term->open < 2;
    switch ((Rule)term->rule) {
    case RULE_FFV:
        return term->open == 1 ? 2 : 1;
    case RULE_VVV:
    case RULE_VVVV:
        return 0.5;
    case RULE_VVS:
    case RULE_VVSS:
        return vector_open ? 1 : 0.5;
    case RULE_VSS:
        return term->open ? 0.5 : 1;
    case RULE_GENERAL:
        return term->general->scales[term->open];
    default:
        return 1;
    }
}

Vertex prepare_vertex(Build *build, const Node *node, const NetTerm *term) {
    Vertex vertex = {build, term, node, .factor = weight_factor(build, term->weight)};
    int count = slot_count(term);
    for (int i = 0; i < count; i++)
        vertex.legs[i] =
            term->slots[i] ? term->slots[i]->legs : all_legs(build->description) ^ node->legs;
    vertex.half = (term->slots[count - 1] ? term->slots[count - 1] : node)->half;
    vertex.factor.number *= term->sign * rule_number(term);
    if (term->propagator) {
        Scale inverse = inverse_denominator(build, term->propagator, node->legs);
        vertex.factor = factor_times(build, vertex.factor, inverse);
        prepare_propagator(&vertex);
    }
    if (build->request->literal && (term->rule == RULE_FFV || term->rule == RULE_FFS))
        for (int end = 0; end <= 2; end += 2)
            vertex.fixed[end] = end_momentum(build, vertex.legs[end], !end);
    if (term->rule == RULE_VVV) prepare_three_vectors(&vertex);
    if (term->rule == RULE_VSS)
        vertex.fixed[0] = momentum_difference(build, vertex.legs[1], vertex.legs[2]);
    return vertex;
}

static Complex twice_dot(Build *build, const Tensor *a, const Tensor *b) {
    return scalar_of(tensor_of(build, dot_of(build, a, b)));
}

/* A 2 x 2 matrix composed with the row or the column, whichever the term has. */
static Summand composed(const Vertex *vertex, int half, const Tensor *block,
                        const Tensor *const *operands) {
    int column = slot_count(vertex->term) - 1;
    bool on_row = vertex->term->open == column;
    Summand summand = product_of((on_row ? PRODUCT_ROW : PRODUCT_COLUMN) + half, block,
                                 operands[on_row ? 0 : column]);
    summand.scale_b = column == 2 && vertex->fewest_states[on_row ? 0 : column];
    return summand;
}

static Summand fermion_propagator(const Vertex *vertex, const Tensor *const *operands) {
    if (vertex->build->request->literal) return composed(vertex, 0, vertex->fixed[0], operands);
    if (vertex->term->rule == RULE_MASS)
        return multiple_of(vertex->mass, operands[1 - vertex->term->open]);
    return composed(vertex, (int)vertex->half, vertex->fixed[0], operands);
}

/* C is (0, 1; -1, 0) on the left half and minus that on the right. Between the paper's spinors it
   is diagonal, with a sign where the row and the column are a leg's, and so have one momentum. */
static Summand conjugated(const Vertex *vertex, const Tensor *spinor) {
    const NetTerm *term = vertex->term;
    const Complex *at = spinor->at;
    if (vertex->build->request->literal) {
        Tensor result = {{leg_count(vertex->legs[1]) == 1 ? c_neg(at[0]) : at[0], at[1]}};
        return multiple_of(C_ONE, make_tensor(vertex->build, result));
    }
    bool on_rows = term->slots[1 - term->open]->kind == KIND_ROW;
    bool negated = (on_rows == (vertex->half == HALF_RIGHT)) != term->open;
    return multiple_of(negated ? c_neg(C_ONE) : C_ONE,
                       make_tensor(vertex->build, (Tensor){{at[1], c_neg(at[0])}}));
}

/* A line with an open insertion, or a closed one. */
static Summand open_line(const Vertex *vertex, const Tensor *row, const Tensor *column) {
    Build *build = vertex->build;
    const NetTerm *term = vertex->term;
    if (build->request->literal && term->rule != RULE_CLOSE) {
        const Tensor *left = tau_left(build, term->slots[0]->half, vertex->fixed[0]);
        row = tensor_of(build, product_of(PRODUCT_ROW, left, row));
        const Tensor *right = tau_right(build, vertex->half, vertex->fixed[2]);
        column = tensor_of(build, product_of(PRODUCT_COLUMN, right, column));
    }
    int product = term->rule == RULE_FFV ? PRODUCT_CURRENT + (int)vertex->half : PRODUCT_PLAIN;
    Summand summand = product_of(product, row, column);
    summand.scale_b = vertex->fewest_states[2];
    return summand;
}

static Summand slashed(const Vertex *vertex, const Tensor *const *operands) {
    Build *build = vertex->build;
    Summand product = composed(vertex, (int)vertex->half, operands[1], operands);
    bool split =
        is_simple_current(build, product.a) && decide(build->choices, CHOICE_FIERZ, 0, 2, true);
    return split ? through_spinors(build, product) : product;
}

static Summand insertion(const Vertex *vertex, const Tensor *const *operands) {
    Build *build = vertex->build;
    const NetTerm *term = vertex->term;
    if (term->open == 1) return open_line(vertex, operands[0], operands[2]);
    bool vector = term->rule == RULE_FFV;
    if (!build->request->literal || term->rule == RULE_CLOSE)
        return vector ? slashed(vertex, operands)
                      : multiple_of(scalar_of(operands[1]), operands[2 - term->open]);
    const Tensor *block = tau_block(build, vector ? operands[1] : NULL, vertex->half,
                                    vertex->fixed[0], vertex->fixed[2]);
    if (!vector) block = tensor_of(build, multiple_of(scalar_of(operands[1]), block));
    return composed(vertex, 0, block, operands);
}

static int three_vectors(const Vertex *vertex, const Tensor *const *operands, Summand *summands) {
    int open = vertex->term->open, next = (open + 1) % 3, last = (open + 2) % 3;
    Build *build = vertex->build;
    summands[0] =
        multiple_of(twice_dot(build, operands[next], operands[last]), vertex->fixed[open]);
    summands[1] =
        multiple_of(twice_dot(build, vertex->fixed[next], operands[next]), operands[last]);
    summands[2] =
        multiple_of(twice_dot(build, vertex->fixed[last], operands[last]), operands[next]);
    return 3;
}

static int four_vectors(const Vertex *vertex, const Tensor *const *operands, Summand *summands) {
    int open = vertex->term->open;
    for (int i = 0; i < 2; i++) {
        int partner = open ^ (2 + i);
        Complex dot = twice_dot(vertex->build, operands[open ^ 1], operands[partner ^ 1]);
        summands[i] = multiple_of(i ? c_neg(dot) : dot, operands[partner]);
    }
    return 2;
}

/* A vertex with scalars: what its vectors make, times each scalar in turn. */
static Summand with_scalars(const Vertex *vertex, const Tensor *const *operands) {
    Build *build = vertex->build;
    const NetTerm *term = vertex->term;
    int vectors = term->rule == RULE_VVS || term->rule == RULE_VVSS ? 2 : term->rule == RULE_VSS;
    Summand summand = multiple_of(C_ONE, NULL);
    if (term->open < vectors) {
        summand.a = vectors == 2 ? operands[1 - term->open] : vertex->fixed[0];
    } else if (vectors) {
        summand = dot_of(build, operands[0], vectors == 2 ? operands[1] : vertex->fixed[0]);
        summand.scale_b = vectors == 2 && vertex->fewest_states[1] == (summand.b == operands[1]);
    }
    bool started = vectors > 0;
    for (int slot = vectors; slot < slot_count(term); slot++) {
        if (slot == term->open) continue;
        summand = started ? multiple_of(scalar_of(operands[slot]), tensor_of(build, summand))
                          : multiple_of(C_ONE, operands[slot]);
        started = true;
    }
    return summand;
}

int vertex_summands(Vertex *vertex, const Tensor *const *operands, Summand *summands) {
    const Tensor *only = operands[!vertex->term->open];
    switch ((Rule)vertex->term->rule) {
    case RULE_COPY:
        if (is_among(vertex->build->axial, vertex->build->description, vertex->node, vertex->term))
            only = in_gauge_of_k0(vertex->build, vertex->node->legs, only);
        *summands = multiple_of(C_ONE, only);
        return 1;
    case RULE_LONGITUDINAL:
        *summands = multiple_of(twice_dot(vertex->build, vertex->fixed[0], only), vertex->fixed[0]);
        return 1;
    case RULE_SLASH:
    case RULE_MASS:
        *summands = fermion_propagator(vertex, operands);
        return 1;
    case RULE_FFV:
    case RULE_FFS:
    case RULE_CLOSE:
        *summands = insertion(vertex, operands);
        return 1;
    case RULE_CONJUGATE:
        *summands = conjugated(vertex, only);
        return 1;
    case RULE_GENERAL:
        return general_summands(vertex, operands, summands);
    case RULE_VVV:
        return three_vectors(vertex, operands, summands);
    case RULE_VVVV:
        return four_vectors(vertex, operands, summands);
    default:
        *summands = with_scalars(vertex, operands);
        return 1;
    }
}
