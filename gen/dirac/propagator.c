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
        Four absorbed = external_vector(&particle, helicity), made = four_conjugate(absorbed);
        sum = runs_backwards(rule) ? four_plus(sum, four_dot(&absorbed, wave), &made)
                                   : four_plus(sum, four_dot(&made, wave), &absorbed);
    }
    return sum;
}

static Four vector_numerator(const PropagatorRule *rule, const Four *wave) {
    if (rule->propagator->helicities) return polarised_vector(rule, wave);
    Four result = four_times(number(-1, 0), *wave);
    if (!rule->propagator->mass) return result;
    Number inverse = number_inverse(times(rule->numerator_mass, rule->numerator_mass));
    return four_plus(result, times(inverse, four_dot(&rule->momentum, wave)), &rule->momentum);
}

static bool is_cut(const PropagatorRule *rule, Real square) {
    if (!rule->propagator->window || square.high <= 0) return false;
    Real distance = real_abs(real_sub(real_sqrt(square), real_abs(rule->mass)));
    return real_sub(distance, rule->window).high < 0;
}

/* Each numerator is the sum over the particle's states, and is divided by -D. */
Four propagator_apply(const PropagatorRule *rule, const Four *wave) {
    Real square = four_dot(&rule->momentum, &rule->momentum).re;
    if (is_cut(rule, square)) return (Four){0};
    Number denominator = {real_sub(square, real_mul(rule->mass, rule->mass)),
                          real_mul(real_abs(rule->mass), rule->width)};
    Four numerator = *wave;
    if (rule->propagator->spin == SPIN_FERMION) numerator = fermion_numerator(rule, wave);
    if (rule->propagator->spin == SPIN_VECTOR) numerator = vector_numerator(rule, wave);
    return four_times(negative(number_inverse(denominator)), numerator);
}
