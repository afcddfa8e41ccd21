/* The spin correlation of a leg is the sum over its polarisations a and b of
   Re M_a conj(M_b) conj(e_a)^mu e_b^nu, where e is the vector that the amplitude is contracted
   with. That is the same in any basis of polarisations, so the planner keeps its choice of one. */
#include "plan/correlations.h"

#include "helicity/frame.h"
#include "plan/forms.h"
#include "scalar/flip.h"

/* A polarisation vector in the frame of the point. */
typedef struct {
    Complex at[3];
} Direction;

/* One term of a spin correlation: the totals of the colour products, times a tensor. */
typedef struct {
    const Real *totals;
    Real tensor[TENSOR_ENTRIES];
} SpinTerm;

typedef LIST(SpinTerm) SpinTerms;

typedef struct {
    Build *build;
    const Written *written;
    Rows rows;
    Real overall;
    Forms forms;
    const Real *totals; /* over all rows */
} Correlator;

static Direction direction_of(Build *build, const Tensor *wave) {
    Program *program = build->program;
    Direction direction;
    for (int i = 0; i < 3; i++) {
        Cartesian unit = {{ZERO}};
        unit.at[i + 1] = constant(program, -0.5); /* a dot is twice the product, and lowers i */
        unit = frame_vector(build, unit);
        Real plus = add(program, unit.at[0], unit.at[3]),
             minus = sub(program, unit.at[0], unit.at[3]);
        const Tensor *axis =
            make_tensor(build, real_vector(build, plus, minus, (Complex){unit.at[1], unit.at[2]}));
        const Tensor *component = tensor_of(build, dot_of(build, axis, wave));
        direction.at[i] = component ? component->at[0] : C_ZERO;
    }
    return direction;
}

/* The real and imaginary parts of weight a^mu conj(b)^nu, plus the same with mu and nu exchanged.
 */
static void set_tensors(Program *program, Real weight, Direction a, Direction b, SpinTerm *real,
                        SpinTerm *imaginary) {
    for (int i = 0; i < 3; i++) a.at[i] = c_scale(program, weight, a.at[i]);
    for (int mu = 0, entry = 0; mu < 3; mu++)
        for (int nu = 0; nu <= mu; nu++, entry++) {
            Complex value = c_mul(program, a.at[mu], c_conj(b.at[nu]));
            value = c_mul_add(program, value, a.at[nu], c_conj(b.at[mu]));
            real->tensor[entry] = value.re;
            imaginary->tensor[entry] = value.im;
        }
}

static void add_diagonal(Correlator *correlator, SpinTerms *terms, const Real *totals, Real weight,
                         Direction direction) {
    Program *program = correlator->build->program;
    SpinTerm real = {.totals = totals}, unused;
    set_tensors(program, times(program, 0.5, weight), direction, direction, &real, &unused);
    PUSH(*terms, real);
}

static bool has_tensor(const SpinTerm *term) {
    for (int i = 0; i < TENSOR_ENTRIES; i++)
        if (term->tensor[i] != ZERO) return true;
    return false;
}

/* The interference of two polarisations, in both orders. Im(x conj(y)) is Re(x conj(i y)). */
static void add_interference(Correlator *correlator, SpinTerms *terms, Pairings pairings,
                             Real weight, Direction a, Direction b) {
    Program *program = correlator->build->program;
    SpinTerm real = {.totals = product_totals(program, &correlator->forms, pairings)}, imaginary;
    set_tensors(program, weight, a, b, &real, &imaginary);
    PUSH(*terms, real);
    if (!has_tensor(&imaginary)) return;
    int size = correlator->forms.products.size;
    for (int i = 0; i < pairings.count; i++) {
        Complex *turned = duplicate(pairings.items[i].y, (size_t)size, sizeof *turned);
        for (int j = 0; j < size; j++) turned[j] = c_times_i(turned[j]);
        pairings.items[i].y = turned;
    }
    imaginary.totals = product_totals(program, &correlator->forms, pairings);
    PUSH(*terms, imaginary);
}

/* Each turn of the leg's loop adds its own polarisation, and half of the interference. */
static SpinTerms looped_terms(Correlator *correlator, const Waves *waves) {
    Build *build = correlator->build;
    Direction own = direction_of(build, waves->of[0].halves[0]), other;
    Flip flip = start_flip(build->program, waves->index);
    for (int i = 0; i < 3; i++) other.at[i] = flipped(&flip, own.at[i]);
    Pairings pairings = {0};
    for (int i = 0; i < correlator->rows.count; i++) {
        const Row *row = &correlator->rows.items[i];
        Complex *partner = NEW_ARRAY(Complex, correlator->forms.products.size);
        for (int j = 0; j < correlator->forms.products.size; j++)
            partner[j] = flipped(&flip, row->amplitudes[j]);
        PUSH(pairings, (Pairing){row_weight(build, row), row->amplitudes, partner});
    }
    SpinTerms terms = {0};
    add_diagonal(correlator, &terms, correlator->totals, waves->weight, own);
    add_interference(correlator, &terms, pairings, times(build->program, 0.5, waves->weight), own,
                     other);
    return terms;
}

/* Their weights differ only for a polarised beam. */
static Real joint_weight(Build *build, const Row *x, const Row *y) {
    Real first = row_weight(build, x), second = row_weight(build, y);
    if (first == second) return first;
    first = call(build->program, OP_SQRT, first, ZERO);
    return mul(build->program, first, call(build->program, OP_SQRT, second, ZERO));
}

/* The rows in which the leg has the label `a`, each with its like that has `b`. */
static Pairings rows_paired(Correlator *correlator, int leg, int a, int b) {
    const Rows *rows = &correlator->rows;
    Pairings pairings = {0};
    for (const Row *x = rows->items; x < rows->items + rows->count; x++) {
        if (label_of(x->labels, leg) != a) continue;
        Labels wanted = labels_without(x->labels, 1U << leg) | label_bits(leg, b);
        for (const Row *y = rows->items; y < rows->items + rows->count; y++)
            if (y->labels == wanted)
                PUSH(pairings, (Pairing){joint_weight(correlator->build, x, y), x->amplitudes,
                                         y->amplitudes});
    }
    return pairings;
}

static SpinTerms spin_terms(Correlator *correlator, int leg) {
    Program *program = correlator->build->program;
    const Waves *waves = &correlator->written->waves[leg];
    if (waves->index >= 0) return looped_terms(correlator, waves);
    SpinTerms terms = {0};
    Direction first = direction_of(correlator->build, waves->of[0].halves[0]);
    if (waves->count == 1) {
        add_diagonal(correlator, &terms, correlator->totals, waves->weight, first);
        return terms;
    }
    Direction second = direction_of(correlator->build, waves->of[1].halves[0]);
    int a = waves->of[0].label, b = waves->of[1].label;
    Real *own = product_totals(program, &correlator->forms, rows_paired(correlator, leg, a, a));
    Real *rest = NEW_ARRAY(Real, correlator->forms.products.squares.count);
    for (int i = 0; i < correlator->forms.products.squares.count; i++)
        rest[i] = sub(program, correlator->totals[i], own[i]);
    add_diagonal(correlator, &terms, own, waves->weight, first);
    add_diagonal(correlator, &terms, rest, waves->weight, second);
    add_interference(correlator, &terms, rows_paired(correlator, leg, a, b), waves->weight, first,
                     second);
    return terms;
}

/* With -T_leg . T_spectator inside, unless the two are the same leg. */
static void write_tensor(Correlator *correlator, SpinTerms terms, int leg, int spectator) {
    Program *program = correlator->build->program;
    Real sums[TENSOR_ENTRIES] = {ZERO};
    for (int i = 0; i < terms.count; i++) {
        const Real *totals = terms.items[i].totals;
        Real value = leg == spectator ? plain_value(program, &correlator->forms, totals)
                                      : spectator_value(correlator->build, &correlator->forms,
                                                        totals, leg, spectator);
        value = mul(program, value, correlator->overall);
        for (int entry = 0; entry < TENSOR_ENTRIES; entry++)
            sums[entry] = mul_add(program, sums[entry], value, terms.items[i].tensor[entry]);
    }
    for (int entry = 0; entry < TENSOR_ENTRIES; entry++) PUSH(program->results, sums[entry]);
}

static void use_forms(Correlator *correlator, Forms forms) {
    Pairings pairings = {0};
    for (int i = 0; i < correlator->rows.count; i++) {
        const Row *row = &correlator->rows.items[i];
        PUSH(pairings,
             (Pairing){row_weight(correlator->build, row), row->amplitudes, row->amplitudes});
    }
    correlator->forms = forms;
    correlator->totals = product_totals(correlator->build->program, &forms, pairings);
}

static void write_colours(Correlator *correlator) {
    Build *build = correlator->build;
    Program *program = build->program;
    Real value = plain_value(program, &correlator->forms, correlator->totals);
    PUSH(program->results, mul(program, value, correlator->overall));
    for (int j = 0; j < build->description->leg_count; j++)
        for (int k = 0; k < j; k++) {
            if (colour_place(build->description, j, k) < 0) continue;
            value = correlated_value(build, &correlator->forms, correlator->totals, j, k);
            PUSH(program->results, mul(program, value, correlator->overall));
        }
}

void write_correlations(Build *build, const Written *written, const Node *root) {
    const Description *description = build->description;
    if (description->colour_matrix)
        fail("correlations need colour from the legs and couplings, not from a colour matrix");
    const Basis *basis = written->bases[root->id];
    bool dipoles = build->request->goal == GOAL_DIPOLES;
    LegSet coloured = coloured_legs(description), vectors = massless_vectors(description);
    if (dipoles) vectors &= coloured;
    Correlator correlator = {
        build, written,
        .rows = gather_rows(build, &written->states[root->id], basis->count, vectors)};
    correlator.overall = overall_weight(build, written, 1);
    build->program->summed = true;
    use_forms(&correlator, correlated_forms(build, basis));
    write_colours(&correlator);
    if (vectors && !dipoles) use_forms(&correlator, plain_forms(build, basis));
    for (; vectors; vectors &= vectors - 1) {
        int leg = first_leg(vectors);
        SpinTerms terms = spin_terms(&correlator, leg);
        for (LegSet rest = dipoles ? coloured ^ 1U << leg : 1U << leg; rest; rest &= rest - 1)
            write_tensor(&correlator, terms, leg, first_leg(rest));
    }
}
