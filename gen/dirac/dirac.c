#include "dirac/dirac.h"

#include "dirac/recipe.h"
#include "dirac/rules.h"

#include <assert.h>
#include <complex.h>
#include <math.h>

typedef long double _Complex Number;

struct Dirac {
    const Description *description;
    const Number *params;
    Recipe recipe;
    int states[MAX_LEGS]; /* 1, 2 or 3 */
    long double *shares;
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
    long double momenta[MAX_LEGS][4];
    Wave *waves;
    uint64_t random;
} Run;

static long double real_value(const Dirac *dirac, const Expr *expr) {
    return expr ? creall(expr_value(expr, dirac->params)) : 0;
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

/* Uniform between -noise and noise. */
static long double disturbance(Run *run) {
    run->random = run->random * 6364136223846793005U + 1442695040888963407U;
    return run->options->noise * (ldexpl((long double)(run->random >> 11), -52) - 1);
}

static void disturb(Run *run, Four *value) {
    long double size = 0;
    for (int i = 0; i < 4; i++)
        size = fmaxl(size, fabsl(creall(value->at[i])) + fabsl(cimagl(value->at[i])));
    for (int i = 0; i < 4; i++) {
        value->at[i] += size * disturbance(run);
        value->at[i] += size * disturbance(run) * I;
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
    if (value.at[0] == 0 && value.at[1] == 0 && value.at[2] == 0 && value.at[3] == 0) return;
    if (run->options->noise != 0) disturb(run, &value);
    for (int i = 0; i < step->targets.count; i++) {
        const Target *target = &step->targets.items[i];
        Entry *entry = entry_of(run, target->wave, states);
        for (int k = 0; k < 4; k++) entry->value.at[k] += target->weight * value.at[k];
    }
}

static void run_leg(Run *run, const RecipeStep *step) {
    const Leg *leg = &run->dirac->description->legs[step->leg];
    const long double *p = run->momenta[step->leg];
    if (run->options->gauge_legs >> step->leg & 1) {
        deliver(run, step, 0, (Four){{1, p[1] / p[0], p[2] / p[0], p[3] / p[0]}});
        return;
    }
    int count = run->dirac->states[step->leg];
    for (int state = 0; state < count; state++) {
        int helicity = helicity_of(state, count);
        if (leg->helicities && !(leg->helicities & HELICITY_BIT(helicity))) continue;
        deliver(run, step, (uint32_t)state << 2 * step->leg,
                rule_external(leg, real_value(run->dirac, leg->mass), p, helicity));
    }
}

/* What flows into the rest of the diagram from these legs. */
static Four momentum_of(const Run *run, LegSet legs) {
    Four sum = {{0}};
    for (int leg = 0; legs >> leg; leg++) {
        int sign = run->dirac->description->legs[leg].incoming ? 1 : -1;
        for (int mu = 0; (legs >> leg & 1) && mu < 4; mu++)
            sum.at[mu] += sign * run->momenta[leg][mu];
    }
    return sum;
}

/* Momentum is conserved only to rounding, so the shorter of the two sums is the better one. */
static Four best_momentum(const Run *run, LegSet legs) {
    int count = 0;
    for (int leg = 0; legs >> leg; leg++) count += (int)(legs >> leg & 1);
    if (2 * count <= run->dirac->description->leg_count) return momentum_of(run, legs);
    Four rest = momentum_of(run, all_legs(run->dirac->description) & ~legs);
    for (int mu = 0; mu < 4; mu++) rest.at[mu] = -rest.at[mu];
    return rest;
}

static void run_propagator(Run *run, const RecipeStep *step) {
    const Propagator *propagator = step->propagator;
    PropagatorRule rule = {
        .spin = propagator->spin,
        .on_row = step->kind == STEP_PROPAGATE_ROW,
        .massless = !propagator->mass,
        .mass = real_value(run->dirac, propagator->mass),
        .width = run->options->zero_widths ? 0 : real_value(run->dirac, propagator->width),
        .momentum = best_momentum(run, run->dirac->recipe.waves.items[step->inputs[0]]),
    };
    for (const Entry *entry = run->waves[step->inputs[0]].first; entry; entry = entry->next)
        deliver(run, step, entry->states, rule_propagator(&rule, &entry->value));
}

static VertexRule vertex_rule(const Run *run, const RecipeStep *step) {
    const Coupling *coupling = step->coupling;
    VertexRule rule = {.form = coupling->form,
                       .slot_count = step->slot_count,
                       .open = step->open,
                       .partner = step->partner};
    if (coupling->right) rule.right = expr_value(coupling->right, run->dirac->params);
    if (coupling->left) rule.left = expr_value(coupling->left, run->dirac->params);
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
        return rule_vertex(&product->rule, slots);
    case STEP_DOT:
        return (Four){{rule_dot(slots[0], slots[1])}};
    case STEP_CLOSE:
        return (Four){{rule_close(slots[0], slots[1])}};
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

static long double colour_sum(Run *run, int combination, Number *amplitudes) {
    const Recipe *recipe = &run->dirac->recipe;
    size_t count = (size_t)recipe->amplitudes.count;
    long double sum = 0;
    for (size_t i = 0; i < count; i++) {
        Entry **entries = run->waves[recipe->amplitudes.items[i]].by_combination;
        amplitudes[i] = entries && entries[combination] ? entries[combination]->value.at[0] : 0;
        if (amplitudes[i] == 0) continue;
        const long double *row = &recipe->colour_matrix[i * count];
        Number others = 0;
        for (size_t j = 0; j < i; j++) others += row[j] * amplitudes[j];
        long double diagonal = row[i] * (1 + disturbance(run));
        sum += creall(conjl(amplitudes[i]) * (diagonal * amplitudes[i] + 2 * others));
    }
    return sum;
}

static long double weight_of(const Dirac *dirac, int combination) {
    const Description *description = dirac->description;
    long double weight = 1 / ((long double)description->average * description->symmetry);
    for (int leg = 0; leg < description->leg_count; leg++)
        weight *= 1 + dirac_helicity(dirac, combination, leg) *
                          real_value(dirac, description->legs[leg].degree);
    return weight;
}

/* Energies are found anew from the masses, as collinear legs magnify their rounding. */
static void read_momenta(Run *run, const double *point) {
    const Description *description = run->dirac->description;
    for (int leg = 0; leg < description->leg_count; leg++, point += 4) {
        long double *p = run->momenta[leg];
        p[0] = real_value(run->dirac, description->legs[leg].mass);
        for (int mu = 1; mu < 4; mu++) {
            p[mu] = point[mu];
            p[0] = hypotl(p[0], p[mu]);
        }
        for (int mu = 0; mu < 4; mu++) p[mu] += point[0] * disturbance(run);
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
    return dirac;
}

long double dirac_me2(Dirac *dirac, const double *point, const DiracOptions *options) {
    ArenaMark mark = arena_mark();
    const Recipe *recipe = &dirac->recipe;
    Run run = {.dirac = dirac, .options = options, .random = options->noise_seed};
    run.waves = NEW_ARRAY(Wave, recipe->waves.count);
    read_momenta(&run, point);
    for (int i = 0; i < recipe->steps.count; i++) run_step(&run, &recipe->steps.items[i]);

    Number *amplitudes = NEW_ARRAY(Number, recipe->amplitudes.count);
    long double me2 = 0;
    for (int i = 0, count = dirac_combination_count(dirac); i < count; i++) {
        dirac->shares[i] = weight_of(dirac, i) * colour_sum(&run, i, amplitudes);
        me2 += dirac->shares[i];
    }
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
