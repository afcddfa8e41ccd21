#include "dirac/dirac.h"

#include "dirac/balance.h"
#include "dirac/external.h"
#include "dirac/propagator.h"
#include "dirac/recipe.h"
#include "dirac/square.h"

#include <assert.h>
#include <complex.h>
#include <math.h>

struct Dirac {
    const Description *description;
    Values *values;
    Recipe recipe;
    int states[MAX_LEGS]; /* 1, 2, 3 or 5 */
    long double *shares, *terms, scale;
};

/* A wave's value for one combination of its legs' helicities. */
typedef struct Entry {
    uint64_t states; /* three bits a leg, which count its helicities from the lowest */
    struct Entry *next;
    Four value[]; /* as much of a Field as it uses */
} Entry;

/* Only the entries that are not zero exist. */
typedef struct {
    Entry *first;
    Entry **by_combination;
    bool is_tensor;
} Wave;

typedef struct {
    const Dirac *dirac;
    const DiracOptions *options;
    LegMomenta momenta;
    Wave *waves;
    Noise noise;
} Run;

static Number value_of(const Dirac *dirac, const Expr *expr) {
    return number_from(expr_value(expr, dirac->values->params));
}

/* Of a leg or a propagator, with its sign. */
static Real mass_of(const Dirac *dirac, const Expr *size, const Expr *signed_mass) {
    return value_of(dirac, signed_mass ? signed_mass : size).re;
}

static int combination_count(const Dirac *dirac, LegSet legs) {
    int count = 1;
    for (int leg = 0; legs >> leg; leg++)
        if (legs >> leg & 1) count *= dirac->states[leg];
    return count;
}

static int combination_of(const Dirac *dirac, LegSet legs, uint64_t states) {
    int combination = 0;
    for (int leg = 0; legs >> leg; leg++)
        if (legs >> leg & 1)
            combination = combination * dirac->states[leg] + (int)(states >> 3 * leg & 7);
    return combination;
}

static int helicity_of(int state, int state_count) {
    return state_count == 2 ? 2 * state - 1 : state - state_count / 2;
}

static Real disturbance(Run *run, double size) {
    return real(size * noise_next(&run->noise));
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

static Entry *entry_of(Run *run, int index, uint64_t states) {
    Wave *wave = &run->waves[index];
    LegSet legs = run->dirac->recipe.waves.items[index];
    if (!wave->by_combination)
        wave->by_combination = NEW_ARRAY(Entry *, combination_count(run->dirac, legs));
    Entry **entry = &wave->by_combination[combination_of(run->dirac, legs, states)];
    if (!*entry) {
        *entry = allocate(1, sizeof(Entry) + (wave->is_tensor ? sizeof(Field) : sizeof(Four)));
        (*entry)->states = states;
        (*entry)->next = wave->first;
        wave->first = *entry;
    }
    return *entry;
}

static bool makes_tensor(const Run *run, const RecipeStep *step) {
    if (step->kind == STEP_LEG) return run->dirac->description->legs[step->leg].spin == SPIN_TENSOR;
    if (step->slot_count == 1) return run->waves[step->inputs[0]].is_tensor;
    return step->open != NO_SLOT && step->rule->coupling->slots[step->open] == SLOT_TENSOR;
}

static void deliver(Run *run, const RecipeStep *step, uint64_t states, Field *value) {
    bool is_tensor = makes_tensor(run, step);
    for (int row = 0; row < (is_tensor ? 4 : 1); row++) {
        if (size_of(&value->of[row]) == 0) continue;
        if (run->noise.size != 0) disturb(run, &value->of[row]);
        for (int i = 0; i < step->targets.count; i++) {
            const Target *target = &step->targets.items[i];
            run->waves[target->wave].is_tensor = is_tensor;
            Four *sum = &entry_of(run, target->wave, states)->value[row];
            *sum = four_plus(*sum, target->weight, &value->of[row]);
        }
    }
}

static Field leg_wave(const Leg *leg, const Particle *particle, int helicity) {
    if (leg->spin == SPIN_SCALAR) return (Field){.of[0].at[0] = number(1, 0)};
    if (leg->spin != SPIN_FERMION)
        return external_boson(particle, helicity, leg->spin == SPIN_TENSOR, leg->incoming);
    Four column = external_spinor(particle, helicity, leg->antifermion);
    return (Field){{leg->incoming != leg->antifermion ? column : four_barred(&column)}};
}

static void run_leg(Run *run, const RecipeStep *step) {
    const Leg *leg = &run->dirac->description->legs[step->leg];
    const Real *p = run->momenta.of[step->leg];
    if (run->options->gauge_legs >> step->leg & 1) {
        Field gauge = {{four_times(number_inverse(as_number(p[0])), four_of(p))}};
        deliver(run, step, 0, &gauge);
        return;
    }
    Particle particle = {run->momenta.masses[step->leg], {p[0], p[1], p[2], p[3]}};
    int count = run->dirac->states[step->leg];
    for (int state = 0; state < count; state++) {
        int helicity = helicity_of(state, count);
        if (leg->helicities && !(leg->helicities & HELICITY_BIT(helicity))) continue;
        Field wave = leg_wave(leg, &particle, helicity);
        deliver(run, step, (uint64_t)state << 3 * step->leg, &wave);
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

/* What the place and the options make of a propagator. */
static void adjust_propagator(const Run *run, const RecipeStep *step, Propagator *propagator) {
    const Description *description = run->dirac->description;
    const DiracOptions *options = run->options;
    LegSet legs = run->dirac->recipe.waves.items[step->inputs[0]];
    bool separates_beams = description->incoming_count == 2 && leg_count(legs & 3) == 1;
    if ((propagator->no_t_width && separates_beams) || options->zero_widths)
        propagator->width = NULL;
    if (propagator->decaying && options->broad_decays) propagator->width = propagator->mass;
    if (options->whole_propagators) {
        propagator->helicities = 0;
        propagator->window = NULL;
    }
}

/* Whether this is a massless boson that the unresolved leg makes with one other. */
static bool is_splitting(const Run *run, const RecipeStep *step) {
    LegSet legs = run->dirac->recipe.waves.items[step->inputs[0]];
    if (!(legs & run->options->unresolved)) legs = all_legs(run->dirac->description) & ~legs;
    return run->options->unresolved && leg_count(legs) == 2 && !step->propagator->mass &&
           step->propagator->spin != SPIN_FERMION;
}

static void run_propagator(Run *run, const RecipeStep *step) {
    const Dirac *dirac = run->dirac;
    Propagator propagator = *step->propagator;
    bool splits = is_splitting(run, step);
    if (splits && !step->coloured) return;
    adjust_propagator(run, step, &propagator);
    PropagatorRule rule = {
        .propagator = &propagator,
        .on_row = step->on_row,
        .temporal_gauge = splits,
        .mass = mass_of(dirac, propagator.mass, propagator.signed_mass),
        .width = value_of(dirac, propagator.width).re,
        .window = real_mul(value_of(dirac, propagator.window).re,
                           value_of(dirac, step->propagator->width).re),
        .momentum = best_momentum(run, dirac->recipe.waves.items[step->inputs[0]]),
    };
    rule.numerator_mass =
        propagator.complex_mass ? value_of(dirac, propagator.complex_mass) : as_number(rule.mass);
    if (propagator.numerator) rule.numerator = vertex_rules(propagator.numerator, dirac->values);
    if (propagator.denominator)
        rule.denominator = vertex_rules(propagator.denominator, dirac->values);
    for (const Entry *entry = run->waves[step->inputs[0]].first; entry; entry = entry->next) {
        Field value = propagator_apply(&rule, entry->value);
        deliver(run, step, entry->states, &value);
    }
}

static void find_momenta(const Run *run, const RecipeStep *step, Four *momenta) {
    LegSet rest = all_legs(run->dirac->description);
    for (int slot = 0; slot < step->slot_count; slot++) {
        if (slot == step->open) continue;
        LegSet legs = run->dirac->recipe.waves.items[step->inputs[slot]];
        momenta[slot] = best_momentum(run, legs);
        rest &= ~legs;
    }
    if (step->open != NO_SLOT) momenta[step->open] = best_momentum(run, rest);
}

static Field product_value(const Run *run, const RecipeStep *step, const VertexSlots *slots) {
    const Four *first = slots->fields[0], *second = slots->fields[1];
    Field value = {0};
    switch (step->kind) {
    case STEP_VERTEX:
        vertex_add(step->rule, slots, &value);
        break;
    case STEP_VECTOR_DOT:
        value.of[0].at[0] = four_dot(first, second);
        break;
    case STEP_TENSOR_DOT:
        value.of[0].at[0] = tensor_dot(first, second);
        break;
    case STEP_CLOSE:
        value.of[0].at[0] = four_close(first, second);
        break;
    case STEP_CONJUGATE:
        value.of[0] = four_charge_conjugate(first, step->on_row);
        break;
    default:
        assert(first);
        for (int row = 0; row < (makes_tensor(run, step) ? 4 : 1); row++)
            value.of[row] = first[row];
    }
    return value;
}

/* Goes through the helicities of every slot from `slot` on. */
static void run_product(Run *run, const RecipeStep *step, VertexSlots *slots, int slot,
                        uint64_t states) {
    if (slot == step->open) slot++;
    if (slot == step->slot_count) {
        Field value = product_value(run, step, slots);
        deliver(run, step, states, &value);
        return;
    }
    for (const Entry *entry = run->waves[step->inputs[slot]].first; entry; entry = entry->next) {
        slots->fields[slot] = entry->value;
        run_product(run, step, slots, slot + 1, states | entry->states);
    }
}

static void run_step(Run *run, const RecipeStep *step) {
    if (step->kind == STEP_LEG) {
        run_leg(run, step);
    } else if (step->kind == STEP_PROPAGATE) {
        run_propagator(run, step);
    } else {
        VertexSlots slots = {.open = step->open};
        if (step->kind == STEP_VERTEX) find_momenta(run, step, slots.momenta);
        run_product(run, step, &slots, 0, 0);
    }
}

static void read_amplitudes(const Run *run, int combination, Number *amplitudes) {
    const Recipe *recipe = &run->dirac->recipe;
    for (int i = 0; i < run->dirac->description->amplitudes.count * recipe->basis_size; i++) {
        int wave = recipe->amplitudes[i];
        Entry **entries = wave == NO_WAVE ? NULL : run->waves[wave].by_combination;
        const Entry *entry = entries ? entries[combination] : NULL;
        amplitudes[i] = entry ? entry->value->at[0] : number(0, 0);
    }
}

static long double weight_of(const Dirac *dirac, int combination) {
    const Description *description = dirac->description;
    long double weight = 1 / ((long double)description->average * description->symmetry);
    for (int leg = 0; leg < description->leg_count; leg++)
        weight *= 1 + dirac_helicity(dirac, combination, leg) *
                          creall(expr_value(description->legs[leg].degree, dirac->values->params));
    return weight;
}

static void read_momenta(Run *run, const double *point) {
    const Description *description = run->dirac->description;
    LegMomenta *momenta = &run->momenta;
    momenta->leg_count = description->leg_count;
    momenta->incoming_count = description->incoming_count;
    for (int leg = 0; leg < description->leg_count; leg++) {
        const Leg *particle = &description->legs[leg];
        momenta->masses[leg] = mass_of(run->dirac, particle->mass, particle->signed_mass);
        for (int k = 1; k < 4; k++) momenta->of[leg][k] = real(point[4 * leg + k]);
    }
    balance_momenta(momenta);
    for (int leg = 0; leg < description->leg_count; leg++) {
        Real *p = momenta->of[leg];
        for (int mu = 0; mu < 4; mu++) p[mu] = real_add(p[mu], disturbance(run, p[0].high));
    }
}

Dirac *dirac_new(const Description *description) {
    return dirac_disturbed(description, (Noise){0});
}

Dirac *dirac_disturbed(const Description *description, Noise noise) {
    Values values = values_of(description, noise);
    Dirac *dirac = NEW(Dirac);
    dirac->description = description;
    dirac->values = duplicate(&values, 1, sizeof values);
    dirac->recipe = dirac_recipe(description, dirac->values);
    for (int leg = 0; leg < description->leg_count; leg++) {
        const Leg *particle = &description->legs[leg];
        dirac->states[leg] = particle->spin == SPIN_SCALAR ? 1 : 2;
        if (particle->spin == SPIN_VECTOR && particle->mass) dirac->states[leg] = 3;
        if (particle->spin == SPIN_TENSOR) dirac->states[leg] = 5;
    }
    dirac->shares = NEW_ARRAY(long double, dirac_combination_count(dirac));
    dirac->terms = NEW_ARRAY(long double, description->squares.count + 1);
    return dirac;
}

Decays dirac_decays(const Dirac *dirac) {
    const Recipe *recipe = &dirac->recipe;
    LegSet incoming = (1U << dirac->description->incoming_count) - 1;
    Decays decays = {0};
    for (int i = 0; i < recipe->steps.count; i++) {
        const Propagator *propagator = recipe->steps.items[i].propagator;
        if (!propagator || !propagator->decaying) continue;
        LegSet legs = recipe->waves.items[recipe->steps.items[i].inputs[0]];
        if (legs & 1) legs = all_legs(dirac->description) & ~legs;
        if (legs & incoming) continue;
        PUSH(decays, (Decay){propagator, legs, value_of(dirac, propagator->mass).re.high,
                             value_of(dirac, propagator->width).re.high});
    }
    return decays;
}

bool dirac_is_coloured(const Dirac *dirac, const Propagator *propagator) {
    const RecipeStep *steps = dirac->recipe.steps.items;
    for (int i = 0; i < dirac->recipe.steps.count; i++)
        if (steps[i].propagator == propagator && steps[i].coloured) return true;
    return false;
}

long double dirac_me2(Dirac *dirac, const double *point, const DiracOptions *options) {
    ArenaMark mark = arena_mark();
    const Recipe *recipe = &dirac->recipe;
    Run run = {.dirac = dirac, .options = options, .noise = options->noise};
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
        int state = count == 2 ? helicities[leg] > 0 : helicities[leg] + count / 2;
        combination = combination * count + state;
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
