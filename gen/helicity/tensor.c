#include "helicity/tensor.h"

#include "helicity/fierz.h"

#include <string.h>

enum { LONGEST_REMEMBERED = 4 };

typedef struct {
    int index;
    bool negated;
} Entry;

/* By the column's half, row and column: see tensor.h. */
static const Entry SLASH[2][2][2] = {
    {{{PLUS, false}, {BAR, false}}, {{PERP, false}, {MINUS, false}}},
    {{{MINUS, false}, {BAR, true}}, {{PERP, true}, {PLUS, false}}},
};

const Tensor *make_tensor(Build *build, Tensor value) {
    static const Tensor zero;
    if (memcmp(&value, &zero, sizeof zero) == 0) return NULL;
    Slot *slot = map_slot(&build->tensors, &value, sizeof value);
    if (!slot->pointer) slot->pointer = duplicate(&value, 1, sizeof value);
    return slot->pointer;
}

Tensor real_vector(const Build *build, Real plus, Real minus, Complex perp) {
    if (build->bosonic)
        return (Tensor){{c_real(plus), c_real(minus), c_real(perp.re), c_real(perp.im)}};
    return (Tensor){{c_real(plus), c_real(minus), perp, c_conj(perp)}};
}

const Tensor *basis_vector(Build *build, BasisVector basis) {
    Tensor vector = {{C_ZERO}};
    if (basis == BASIS_X || basis == BASIS_Y)
        vector = real_vector(build, ZERO, ZERO, basis == BASIS_X ? C_ONE : c_times_i(C_ONE));
    else
        vector.at[basis < BASIS_X ? basis : PERP + basis - BASIS_PERP] = C_ONE;
    return make_tensor(build, vector);
}

Complex perp_of(const Build *build, const Tensor *vector) {
    return build->bosonic ? (Complex){vector->at[PERP].re, vector->at[BAR].re} : vector->at[PERP];
}

const Tensor *matrix(Build *build, Complex a, Complex b, Complex c, Complex d) {
    return make_tensor(build, (Tensor){{[PLUS] = a, [BAR] = b, [PERP] = c, [MINUS] = d}});
}

Complex matrix_entry(const Tensor *tensor, int row, int column) {
    return tensor->at[SLASH[HALF_LEFT][row][column].index];
}

const Tensor *inverse_matrix(Build *build, const Tensor *tensor) {
    const Complex *at = tensor->at;
    Complex determinant = c_mul(build->program, at[PLUS], at[MINUS]);
    determinant = c_mul_add(build->program, determinant, c_neg(at[PERP]), at[BAR]);
    const Tensor *adjugate = matrix(build, at[MINUS], c_neg(at[BAR]), c_neg(at[PERP]), at[PLUS]);
    return tensor_of(build, multiple_of(c_inverse(build->program, determinant), adjugate));
}

Complex scalar_of(const Tensor *scalar) {
    return scalar ? scalar->at[0] : C_ZERO;
}

Summand product_of(int product, const Tensor *a, const Tensor *b) {
    return (Summand){a, b, C_ONE, product, false};
}

Summand multiple_of(Complex times, const Tensor *a) {
    return (Summand){a, NULL, times, PRODUCT_NONE, false};
}

static bool is_real(const Tensor *vector) {
    return vector->at[PLUS].im == ZERO && vector->at[MINUS].im == ZERO &&
           c_equal(vector->at[PERP], c_conj(vector->at[BAR]));
}

/* (MINUS, PLUS, -2 v1, -2 v2): its plain product with a real vector takes half the work. */
static const Tensor *lowered_index(Build *build, const Tensor *vector) {
    Slot *slot = map_slot(&build->combinations, &vector, sizeof(const Tensor *));
    if (!slot->constant) {
        Tensor lowered = {{vector->at[MINUS], vector->at[PLUS]}};
        Complex perp = vector->at[PERP], bar = vector->at[BAR];
        lowered.at[2] = c_neg(c_add(build->program, perp, build->bosonic ? perp : bar));
        lowered.at[3] = build->bosonic ? c_neg(c_add(build->program, bar, bar))
                                       : c_times_i(c_sub(build->program, perp, bar));
        slot->constant = make_tensor(build, lowered);
    }
    return slot->constant;
}

static int count_parts(const Tensor *vector) {
    int count = 0;
    for (int i = PERP; i <= BAR; i++)
        count += (vector->at[i].re != ZERO) + (vector->at[i].im != ZERO);
    return count;
}

Summand dot_of(Build *build, const Tensor *a, const Tensor *b) {
    if (!a || !b) return product_of(PRODUCT_DOT, a, b);
    if (build->bosonic) return product_of(PRODUCT_PLAIN, a, lowered_index(build, b));
    if (!is_real(a)) {
        const Tensor *other = a;
        a = b;
        b = other;
    }
    if (!is_real(a) || count_parts(a) == 0 || (count_parts(b) <= 2 && !is_real(b)))
        return product_of(PRODUCT_DOT, a, b);
    Tensor parts = {{a->at[PLUS], a->at[MINUS], c_real(a->at[PERP].re), c_real(a->at[PERP].im)}};
    const Tensor *real = make_tensor(build, parts);
    return product_of(PRODUCT_PLAIN, real, lowered_index(build, b));
}

static void add_product(Build *build, int component, int part, Real a, Real b) {
    if (a == ZERO || b == ZERO) return;
    Real product = mul(build->program, a, b);
    PUSH(build->terms[component][part], product);
}

static void accumulate(Build *build, int component, Complex a, Complex b, bool negated) {
    if (negated) a = c_neg(a);
    add_product(build, component, 0, a.re, b.re);
    add_product(build, component, 0, neg(a.im), b.im);
    add_product(build, component, 1, a.re, b.im);
    add_product(build, component, 1, a.im, b.re);
}

static void add_spinor_product(Build *build, Summand summand) {
    const Complex *a = summand.a->at, *b = summand.b->at;
    int product = summand.product & ~1;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            Entry entry = SLASH[summand.product & 1][i][j];
            bool negated = entry.negated != is_negated(summand.times.re);
            if (product == PRODUCT_COLUMN)
                accumulate(build, i, a[entry.index], b[j], negated);
            else if (product == PRODUCT_ROW)
                accumulate(build, j, a[entry.index], b[i], negated);
            else if (product == PRODUCT_CURRENT)
                accumulate(build, entry.index ^ 1, a[i], b[j], negated != (entry.index >= PERP));
            else
                for (int k = 0; k < 2; k++)
                    accumulate(build, SLASH[0][i][k].index, a[entry.index], b[SLASH[0][j][k].index],
                               negated);
        }
}

static void add_summand(Build *build, Summand summand) {
    if (!summand.a || (!summand.b && summand.product != PRODUCT_NONE)) return;
    if (summand.product < PRODUCT_DOT) {
        add_spinor_product(build, summand);
        return;
    }
    bool negated = is_negated(summand.times.re);
    for (int i = 0; i < 4; i++) {
        Complex a = summand.a->at[i];
        if (summand.product == PRODUCT_NONE)
            accumulate(build, i, summand.times, a, false);
        else if (summand.product == PRODUCT_DOT)
            accumulate(build, 0, a, summand.b->at[i ^ 1], negated != (i >= PERP));
        else
            accumulate(build, 0, a, summand.b->at[i], negated);
    }
}

/* Where parity relates two polarisations, their components are the same sums in another order, so
   that the second costs nothing. */
static const Tensor *accumulated(Build *build) {
    Tensor sum;
    for (int i = 0; i < 4; i++)
        for (int part = 0; part < 2; part++) {
            Real *value = part ? &sum.at[i].im : &sum.at[i].re;
            *value =
                add_all(build->program, build->terms[i][part].items, build->terms[i][part].count);
            build->terms[i][part].count = 0;
        }
    return make_tensor(build, sum);
}

static const Tensor *new_sum(Build *build, const Summand *summands, int count) {
    for (int i = 0; i < count; i++) add_summand(build, summands[i]);
    return accumulated(build);
}

/* The components of a b - b a, from the first to each of the other three, or between those. */
static const Tensor *wedge(Build *build, const Tensor *a, const Tensor *b, bool from_first) {
    for (int k = 1; k < 4; k++) {
        int i = from_first ? 0 : k % 3 + 1, j = from_first ? k : i % 3 + 1;
        accumulate(build, k, a->at[i], b->at[j], false);
        accumulate(build, k, a->at[j], b->at[i], true);
    }
    return accumulated(build);
}

/* The determinant of the light-cone components is 4 i times that of the Cartesian ones, or -2 times
   it without fermions. Its cofactors are the lowered components of the result. */
const Tensor *epsilon_of(Build *build, const Tensor *const vectors[3]) {
    static const Tensor zero;
    if (!vectors[0] || !vectors[1] || !vectors[2]) return NULL;
    const Tensor *electric = wedge(build, vectors[1], vectors[2], true);
    const Tensor *magnetic = wedge(build, vectors[1], vectors[2], false);
    const Complex *a = vectors[0]->at, *e = (electric ? electric : &zero)->at;
    const Complex *m = (magnetic ? magnetic : &zero)->at;
    for (int k = 1; k < 4; k++) {
        int i = k % 3 + 1, j = i % 3 + 1;
        accumulate(build, 0, a[k], m[k], false);
        accumulate(build, k, a[0], m[k], true);
        accumulate(build, k, a[i], e[j], false);
        accumulate(build, k, a[j], e[i], true);
    }
    const Tensor *cofactors = accumulated(build);
    if (!cofactors) return NULL;
    Tensor result;
    for (int k = 0; k < 4; k++) {
        Complex own = cofactors->at[k], other = cofactors->at[k ^ 1];
        if (build->bosonic)
            result.at[k] = k < PERP ? c_neg(c_add(build->program, other, other)) : own;
        else
            result.at[k] = c_times_i(k < PERP ? c_neg(other) : other);
    }
    return make_tensor(build, result);
}

const Tensor *add_up(Build *build, const Summand *summands, int count) {
    if (count == 1 && summands->product == PRODUCT_NONE && c_equal(summands->times, C_ONE))
        return summands->a;
    build->work += count;
    if (count > LONGEST_REMEMBERED) return new_sum(build, summands, count);
    Slot *slot = map_slot(&build->combinations, summands, (size_t)count * sizeof *summands);
    if (slot->constant) return slot->constant;
    const Tensor *sum = slot->constant = new_sum(build, summands, count);
    if (count == 1 && sum) note_current(build, *summands, sum);
    return sum;
}

const Tensor *tensor_of(Build *build, Summand summand) {
    return add_up(build, &summand, 1);
}
