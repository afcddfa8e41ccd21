#include "dirac/propagator.h"

#include "dirac/external.h"

static bool runs_backwards(const PropagatorRule *rule) {
    return rule->momentum.at[0].re.high < 0;
}

/* The particle that flows along the line with positive energy, and has its virtuality as mass. */
static Particle virtual_particle(const PropagatorRule *rule) {
    Particle particle = {.mass = real_sqrt(four_dot(&rule->momentum, &rule->momentum).re)};
    if (rule->mass.high < 0) particle.mass = real_neg(particle.mass);
    for (int mu = 0; mu < 4; mu++) {
        Real component = rule->momentum.at[mu].re;
        particle.p[mu] = runs_backwards(rule) ? real_neg(component) : component;
    }
    return particle;
}

/* The sum of u ubar, or of -v vbar if the energy flows against the arrow. */
static Four polarised_fermion(const PropagatorRule *rule, const Four *wave) {
    Particle particle = virtual_particle(rule);
    bool antifermion = runs_backwards(rule) != rule->on_row;
    Four sum = {0};
    for (int helicity = -1; helicity <= 1; helicity += 2) {
        if (!(rule->propagator->helicities & HELICITY_BIT(helicity))) continue;
        Four column = external_spinor(&particle, helicity, antifermion);
        Four row = four_barred(&column);
        sum = rule->on_row ? four_plus(sum, four_close(wave, &column), &row)
                           : four_plus(sum, four_close(&row, wave), &column);
    }
    return four_times(number(antifermion ? -1 : 1, 0), sum);
}

static Four fermion_numerator(const PropagatorRule *rule, const Four *wave) {
    if (rule->propagator->helicities) return polarised_fermion(rule, wave);
    /* The arrow points into a row. */
    Four along_arrow = four_times(number(rule->on_row ? -1 : 1, 0), rule->momentum);
    return four_plus(four_slashed(&along_arrow, wave, rule->on_row), rule->numerator_mass, wave);
}

/* The side that makes the particle takes the conjugate polarisation. */
static Four polarised_vector(const PropagatorRule *rule, const Four *wave) {
    Particle particle = virtual_particle(rule);
    Four sum = {0};
    for (int helicity = -1; helicity <= 1; helicity++) {
        if (!(rule->propagator->helicities & HELICITY_BIT(helicity))) continue;
        Four near = external_boson(&particle, helicity, false, runs_backwards(rule)).of[0];
        Four far = four_conjugate(near);
        sum = four_plus(sum, four_dot(&near, wave), &far);
    }
    return sum;
}

static Four in_temporal_gauge(const PropagatorRule *rule, Four vector) {
    const Four *p = &rule->momentum;
    Number inverse = number_inverse(p->at[0]);
    vector.at[0] = minus(vector.at[0], times(inverse, four_dot(p, &vector)));
    return four_plus(vector, negative(times(inverse, vector.at[0])), p);
}

/* -g + p p / M^2 on a vector. */
static Four vector_numerator(const PropagatorRule *rule, const Four *wave) {
    Four result = four_times(number(-1, 0), *wave);
    if (!rule->propagator->mass)
        return rule->temporal_gauge ? in_temporal_gauge(rule, result) : result;
    Number inverse = number_inverse(times(rule->numerator_mass, rule->numerator_mass));
    return four_plus(result, times(inverse, four_dot(&rule->momentum, wave)), &rule->momentum);
}

/* The same on the second index of a tensor, which then becomes the first. */
static Field on_second_index(const PropagatorRule *rule, const Four *tensor) {
    Field result;
    for (int mu = 0; mu < 4; mu++) {
        Four row = vector_numerator(rule, &tensor[mu]);
        for (int nu = 0; nu < 4; nu++) result.of[nu].at[mu] = row.at[nu];
    }
    return result;
}

/* Every tensor wave is symmetric. */
static Field tensor_numerator(const PropagatorRule *rule, const Four *wave) {
    Field metric = {0};
    for (int mu = 0; mu < 4; mu++) metric.of[mu].at[mu] = with_metric(mu, number(1, 0));
    Field projector = on_second_index(rule, metric.of), half = on_second_index(rule, wave);
    Field result = on_second_index(rule, half.of);
    Number trace = scaled(real_div(real(-1), real(3)), tensor_dot(projector.of, wave));
    for (int mu = 0; mu < 4; mu++)
        result.of[mu] = four_plus(result.of[mu], trace, &projector.of[mu]);
    return result;
}

/* The sum over the particle's states, which is minus the numerator. */
static Field sum_of_states(const PropagatorRule *rule, const Four *wave) {
    Spin spin = rule->propagator->spin;
    if (spin == SPIN_SCALAR) return (Field){{*wave}};
    if (spin == SPIN_FERMION) return (Field){{fermion_numerator(rule, wave)}};
    if (rule->propagator->helicities) return (Field){{polarised_vector(rule, wave)}};
    if (spin == SPIN_VECTOR) return (Field){{vector_numerator(rule, wave)}};
    return tensor_numerator(rule, wave);
}

/* A structure of two slots, with the wave in one and the other open. */
static Field own_rule(const PropagatorRule *rule, const VertexRules *rules, const Four *wave) {
    Field result = {0};
    for (int i = 0; i < rules->count; i++) {
        int taken = rules->items[i].coupling->slots[1] == (rule->on_row ? SLOT_ROW : SLOT_COLUMN);
        VertexSlots slots = {.open = !taken};
        slots.fields[taken] = wave;
        slots.momenta[taken] = rule->momentum;
        slots.momenta[!taken] = four_times(number(-1, 0), rule->momentum);
        vertex_add(&rules->items[i], &slots, &result);
    }
    return result;
}

static bool is_cut(const PropagatorRule *rule, Real square) {
    if (!rule->propagator->window || square.high <= 0) return false;
    Real distance = real_abs(real_sub(real_sqrt(square), real_abs(rule->mass)));
    return real_sub(distance, rule->window).high < 0;
}

Field propagator_apply(const PropagatorRule *rule, const Four *wave) {
    const Propagator *propagator = rule->propagator;
    Real square = four_dot(&rule->momentum, &rule->momentum).re;
    if (is_cut(rule, square)) return (Field){0};
    Number denominator = {real_sub(square, real_mul(rule->mass, rule->mass)),
                          real_mul(real_abs(rule->mass), rule->width)};
    if (propagator->denominator)
        denominator = own_rule(rule, &rule->denominator, &(Four){{number(1, 0)}}).of[0].at[0];
    bool own = propagator->numerator && !propagator->helicities;
    Field result = own ? own_rule(rule, &rule->numerator, wave) : sum_of_states(rule, wave);
    Number factor = number_inverse(own ? denominator : negative(denominator));
    for (int mu = 0; mu < (propagator->spin == SPIN_TENSOR ? 4 : 1); mu++)
        result.of[mu] = four_times(factor, result.of[mu]);
    return result;
}
