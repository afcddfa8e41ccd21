#include "dirac/dirac.h"

#include "dirac/balance.h"
#include "dirac/external.h"
#include "dirac/propagator.h"
#include "dirac/recipe.h"
#include "dirac/square.h"
#include "dirac/vertex.h"

#include <assert.h>
#include <complex.h>
#include <math.h>

struct Dirac {
    const Description *description;
    const long double _Complex *params;
    Recipe recipe;
    int states[MAX_LEGS]; /* 1, 2 or 3 */
    long double *shares, *terms, scale;
};

/* A wave's value for one combination of its legs' helicities. */
typedef struct Entry {
    Four value;
    uint32_t states; /* two bits a leg, which count its helicities from the lowest */
    struct Entry *next;
} Entry;

/* Only the entries that are not zero exist. */
typedef struct {
    Entry *first;
    Entry **by_combination;
} Wave;

typedef struct {
    const Dirac *dirac;
    const DiracOptions *options;
    LegMomenta momenta;
    Wave *waves;
    uint64_t random;
} Run;

static Number value_of(const Dirac *dirac, const Expr *expr) {
    return number_from(expr_value(expr, dirac->params));
}

static int combination_count(const Dirac *dirac, LegSet legs) {
    int count = 1;
    for (int leg = 0; legs >> leg; leg++)
        if (legs >> leg & 1) count *= dirac->states[leg];
    return count;
}

static int combination_of(const Dirac *dirac, LegSet legs, uint32_t states) {
    int combination = 0;
    for (int leg = 0; legs >> leg; leg++)
        if (legs >> leg & 1)
            combination = combination * dirac->states[leg] + (int)(states >> 2 * leg & 3);
    return combination;
}

static int helicity_of(int state, int state_count) {
    return state_count == 2 ? 2 * state - 1 : state - state_count / 2;
}

/* Uniform between -noise and noise, times a size. */
static Real disturbance(Run *run, double size) {
    run->random = run->random * 6364136223846793005U + 1442695040888963407U;
    return real(size * run->options->noise * ((double)(run->random >> 11) * 0x1p-52 - 1));
}

static double size_of(const Four *value) {
    double size = 0;
    for (int i = 0; i < 4; i++) size += fabs(value->at[i].re.high) + fabs(value->at[i].im.high);
    return size;
}

static void disturb(Run *run, Four *value) {
    double size = size_of(value);
    for (int i = 0; i < 4; i++) {
        value->at[i].re = real_add(value->at[i].re, disturbance(run, size));
        value->at[i].im = real_add(value->at[i].im, disturbance(run, size));
    }
}

static Entry *entry_of(Run *run, int index, uint32_t states) {
    Wave *wave = &run->waves[index];
    LegSet legs = run->dirac->recipe.waves.items[index];
    if (!wave->by_combination)
        wave->by_combination = NEW_ARRAY(Entry *, combination_count(run->dirac, legs));
    Entry **entry = &wave->by_combination[combination_of(run->dirac, legs, states)];
    if (!*entry) {
        *entry = NEW(Entry);
        (*entry)->states = states;
        (*entry)->next = wave->first;
        wave->first = *entry;
    }
    return *entry;
}

static void deliver(Run *run, const RecipeStep *step, uint32_t states, Four value) {
    if (size_of(&value) == 0) return;
    if (run->options->noise != 0) disturb(run, &value);
    for (int i = 0; i < step->targets.count; i++) {
        const Target *target = &step->targets.items[i];
        Entry *entry = entry_of(run, target->wave, states);
        entry->value = four_plus(entry->value, target->weight, &value);
    }
}

static Four leg_wave(const Leg *leg, const Particle *particle, int helicity) {
    if (leg->spin == SPIN_SCALAR) return (Four){{number(1, 0)}};
    if (leg->spin == SPIN_VECTOR) {
        Four vector = external_vector(particle, helicity);
        return leg->incoming ? vector : four_conjugate(vector);
    }
    Four column = external_spinor(particle, helicity, leg->antifermion);
    return leg->incoming != leg->antifermion ? column : four_barred(&column);
}

static void run_leg(Run *run, const RecipeStep *step) {
    const Leg *leg = &run->dirac->description->legs[step->leg];
    const Real *p = run->momenta.of[step->leg];
    if (run->options->gauge_legs >> step->leg & 1) {
        deliver(run, step, 0, four_times(number_inverse(as_number(p[0])), four_of(p)));
        return;
    }
    Particle particle = {run->momenta.masses[step->leg], {p[0], p[1], p[2], p[3]}};
    int count = run->dirac->states[step->leg];
    for (int state = 0; state < count; state++) {
        int helicity = helicity_of(state, count);
        if (leg->helicities && !(leg->helicities & HELICITY_BIT(helicity))) continue;
        deliver(run, step, (uint32_t)state << 2 * step->leg, leg_wave(leg, &particle, helicity));
    }
}

/* What flows into the rest of the diagram from these legs. */
static Four momentum_of(const Run *run, LegSet legs) {
    Four sum = {0};
    for (; legs; legs &= legs - 1) {
        bool incoming = first_leg(legs) < run->momenta.incoming_count;
        const Real *p = run->momenta.of[first_leg(legs)];
        for (int mu = 0; mu < 4; mu++)
            sum.at[mu].re = real_add(sum.at[mu].re, incoming ? p[mu] : real_neg(p[mu]));
    }
    return sum;
}

/* The shorter of the two sums, in case the point could not be balanced. */
static Four best_momentum(const Run *run, LegSet legs) {
    const Description *description = run->dirac->description;
    if (2 * leg_count(legs) <= description->leg_count) return momentum_of(run, legs);
    return four_times(number(-1, 0), momentum_of(run, all_legs(description) & ~legs));
}

static void run_propagator(Run *run, const RecipeStep *step) {
    const Dirac *dirac = run->dirac;
    Propagator propagator = *step->propagator;
    LegSet legs = dirac->recipe.waves.items[step->inputs[0]];
    bool separates_beams = dirac->description->incoming_count == 2 && leg_count(legs & 3) == 1;
    bool resonates = propagator.decaying && run->options->resonant_widths;
    if ((propagator.no_t_width && separates_beams) || (run->options->zero_widths && !resonates))
        propagator.width = NULL;
    if (run->options->whole_propagators) {
        propagator.helicities = 0;
        propagator.window = NULL;
    }
    PropagatorRule rule = {
        .propagator = &propagator,
        .on_row = step->kind == STEP_PROPAGATE_ROW,
        .mass = value_of(dirac, propagator.mass).re,
        .width = value_of(dirac, propagator.width).re,
        .numerator_mass =
            value_of(dirac, propagator.complex_mass ? propagator.complex_mass : propagator.mass),
        .window = real_mul(value_of(dirac, propagator.window).re,
                           value_of(dirac, step->propagator->width).re),
        .momentum = best_momentum(run, legs),
    };
    for (const Entry *entry = run->waves[step->inputs[0]].first; entry; entry = entry->next)
        deliver(run, step, entry->states, propagator_apply(&rule, &entry->value));
}

static VertexRule vertex_rule(const Run *run, const RecipeStep *step) {
    const Coupling *coupling = step->coupling;
    VertexRule rule = {.form = coupling->form,
                       .slot_count = step->slot_count,
                       .open = step->open,
                       .partner = step->partner};
    if (coupling->right) rule.right = value_of(run->dirac, coupling->right);
    if (coupling->left) rule.left = value_of(run->dirac, coupling->left);
    LegSet rest = all_legs(run->dirac->description);
    for (int slot = 0; slot < step->slot_count; slot++) {
        if (slot == step->open) continue;
        LegSet legs = run->dirac->recipe.waves.items[step->inputs[slot]];
        rule.momenta[slot] = best_momentum(run, legs);
        rest &= ~legs;
    }
    if (step->open != NO_SLOT) rule.momenta[step->open] = best_momentum(run, rest);
    return rule;
}

typedef struct {
    const RecipeStep *step;
    VertexRule rule;
    const Four *slots[MAX_SLOTS];
} Product;

static Four product_value(const Product *product) {
    const Four *const *slots = product->slots;
    switch (product->step->kind) {
    case STEP_VERTEX:
        return vertex_apply(&product->rule, slots);
    case STEP_DOT:
        return (Four){{four_dot(slots[0], slots[1])}};
    case STEP_CLOSE:
        return (Four){{four_close(slots[0], slots[1])}};
    default:
        assert(slots[0]);
        return *slots[0];
    }
}

/* Goes through the helicities of every slot from `slot` on. */
static void run_product(Run *run, Product *product, int slot, uint32_t states) {
    const RecipeStep *step = product->step;
    if (slot == step->open) slot++;
    if (slot == step->slot_count) {
        deliver(run, step, states, product_value(product));
        return;
    }
    for (const Entry *entry = run->waves[step->inputs[slot]].first; entry; entry = entry->next) {
        product->slots[slot] = &entry->value;
        run_product(run, product, slot + 1, states | entry->states);
    }
}

static void run_step(Run *run, const RecipeStep *step) {
    if (step->kind == STEP_LEG) {
        run_leg(run, step);
    } else if (step->kind == STEP_PROPAGATE || step->kind == STEP_PROPAGATE_ROW) {
        run_propagator(run, step);
    } else {
        Product product = {.step = step};
        if (step->kind == STEP_VERTEX) product.rule = vertex_rule(run, step);
        run_product(run, &product, 0, 0);
    }
}

static void read_amplitudes(const Run *run, int combination, Number *amplitudes) {
    const Recipe *recipe = &run->dirac->recipe;
    for (int i = 0; i < run->dirac->description->amplitudes.count * recipe->basis_size; i++) {
        int wave = recipe->amplitudes[i];
        Entry **entries = wave == NO_WAVE ? NULL : run->waves[wave].by_combination;
        const Entry *entry = entries ? entries[combination] : NULL;
        amplitudes[i] = entry ? entry->value.at[0] : number(0, 0);
    }
}

static long double weight_of(const Dirac *dirac, int combination) {
    const Description *description = dirac->description;
    long double weight = 1 / ((long double)description->average * description->symmetry);
    for (int leg = 0; leg < description->leg_count; leg++)
        weight *= 1 + dirac_helicity(dirac, combination, leg) *
                          creall(expr_value(description->legs[leg].degree, dirac->params));
    return weight;
}

static void read_momenta(Run *run, const double *point) {
    const Description *description = run->dirac->description;
    LegMomenta *momenta = &run->momenta;
    momenta->leg_count = description->leg_count;
    momenta->incoming_count = description->incoming_count;
    for (int leg = 0; leg < description->leg_count; leg++) {
        momenta->masses[leg] = value_of(run->dirac, description->legs[leg].mass).re;
        for (int k = 1; k < 4; k++) momenta->of[leg][k] = real(point[4 * leg + k]);
    }
    balance_momenta(momenta);
    for (int leg = 0; leg < description->leg_count; leg++) {
        Real *p = momenta->of[leg];
        for (int mu = 0; mu < 4; mu++) p[mu] = real_add(p[mu], disturbance(run, p[0].high));
    }
}

Dirac *dirac_new(const Description *description) {
    Dirac *dirac = NEW(Dirac);
    dirac->description = description;
    dirac->params = parameter_values(description);
    dirac->recipe = dirac_recipe(description, dirac->params);
    for (int leg = 0; leg < description->leg_count; leg++) {
        const Leg *particle = &description->legs[leg];
        dirac->states[leg] = particle->spin == SPIN_SCALAR ? 1 : 2;
        if (particle->spin == SPIN_VECTOR && particle->mass) dirac->states[leg] = 3;
    }
    dirac->shares = NEW_ARRAY(long double, dirac_combination_count(dirac));
    dirac->terms = NEW_ARRAY(long double, description->squares.count + 1);
    return dirac;
}

long double dirac_me2(Dirac *dirac, const double *point, const DiracOptions *options) {
    ArenaMark mark = arena_mark();
    const Recipe *recipe = &dirac->recipe;
    Run run = {.dirac = dirac, .options = options, .random = options->noise_seed};
    run.waves = NEW_ARRAY(Wave, recipe->waves.count);
    read_momenta(&run, point);
    for (int i = 0; i < recipe->steps.count; i++) run_step(&run, &recipe->steps.items[i]);

    Square square = square_start(dirac->description, recipe);
    long double me2 = 0;
    for (int i = 0, count = dirac_combination_count(dirac); i < count; i++) {
        read_amplitudes(&run, i, square.amplitudes);
        Real diagonal = real_add(real(1), disturbance(&run, 1));
        dirac->shares[i] = square_add(&square, weight_of(dirac, i), diagonal);
        me2 += dirac->shares[i];
    }
    for (int i = 0; i < dirac->description->squares.count; i++) dirac->terms[i] = square.terms[i];
    dirac->scale = dirac->description->squares.count ? square_scale(&square) : fabsl(me2);
    arena_release(mark);
    return me2;
}

int dirac_combination_count(const Dirac *dirac) {
    return combination_count(dirac, all_legs(dirac->description));
}

int dirac_combination(const Dirac *dirac, const signed char *helicities) {
    int combination = 0;
    for (int leg = 0; leg < dirac->description->leg_count; leg++) {
        int count = dirac->states[leg];
        combination = combination * count + (helicities[leg] + 1) * (count - 1) / 2;
    }
    return combination;
}

int dirac_helicity(const Dirac *dirac, int combination, int leg) {
    for (int later = leg + 1; later < dirac->description->leg_count; later++)
        combination /= dirac->states[later];
    return helicity_of(combination % dirac->states[leg], dirac->states[leg]);
}

const long double *dirac_shares(const Dirac *dirac) {
    return dirac->shares;
}

const long double *dirac_terms(const Dirac *dirac) {
    return dirac->terms;
}

long double dirac_scale(const Dirac *dirac) {
    return dirac->scale;
}
