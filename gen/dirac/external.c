#include "dirac/external.h"

#include <stdlib.h>

static const double RESTING = 1e-12; /* of the mass */
static const double ON_AXIS = 1e-40; /* a smaller angle changes nothing, and may underflow */

typedef struct {
    Real energy, size;
    Real cos_theta, sin_theta;
    Number phase; /* exp(i phi) */
    bool rests;
} Motion;

static Motion motion_of(const Particle *particle) {
    const Real *p = particle->p;
    Real across = real_hypot(p[1], p[2]), size = real_hypot(across, p[3]);
    Motion motion = {real_abs(particle->mass), .cos_theta = real(1), .phase = number(1, 0)};
    motion.rests = size.high < RESTING * motion.energy.high;
    if (motion.rests) return motion;
    motion.energy = p[0];
    motion.size = size;
    motion.cos_theta = real_div(p[3], size);
    if (across.high < ON_AXIS * size.high) return motion;
    motion.sin_theta = real_div(across, size);
    motion.phase = (Number){real_div(p[1], across), real_div(p[2], across)};
    return motion;
}

/* The two-component spinor with its spin along the motion, or against it. */
static void spin_state(const Motion *motion, bool along, Number *state) {
    /* The cosine and sine of theta / 2, which keep their digits at both poles. */
    Real major = real_sqrt(real_mul(real(0.5), real_add(real(1), real_abs(motion->cos_theta))));
    Real minor = real_div(motion->sin_theta, real_add(major, major));
    bool forward = motion->cos_theta.high > 0;
    Number turned_sine = scaled(forward ? minor : major, motion->phase);
    state[!along] = as_number(forward ? major : minor);
    state[along] = along ? turned_sine : negative(conjugate(turned_sine));
}

Four external_spinor(const Particle *particle, int helicity, bool antifermion) {
    Motion motion = motion_of(particle);
    bool along = (helicity > 0) != antifermion;
    Number state[2];
    spin_state(&motion, along, state);
    Real large = real_sqrt(real_add(motion.energy, motion.size));
    Real small = real_div(particle->mass, large);
    Real left = along ? small : large, right = along ? large : small;
    if (antifermion) right = real_neg(right);
    Four spinor = {{scaled(left, state[0]), scaled(left, state[1]), scaled(right, state[0]),
                    scaled(right, state[1])}};
    if (!motion.rests) return spinor;
    /* What little it moves must still obey the Dirac equation. */
    Four p = four_of(particle->p), moved = four_slashed(&p, &spinor, false);
    Real factor = real_div(real(antifermion ? -0.5 : 0.5), particle->mass);
    return four_plus(four_times(number(0.5, 0), spinor), as_number(factor), &moved);
}

static Four polarisation(const Motion *motion, Real mass, int helicity) {
    Real ct = motion->cos_theta, st = motion->sin_theta;
    Real cp = motion->phase.re, sp = motion->phase.im;
    if (helicity == 0) {
        Real across = real_mul(motion->energy, st);
        Real scaled_up[] = {motion->size, real_mul(across, cp), real_mul(across, sp),
                            real_mul(motion->energy, ct)};
        return four_times(number_inverse(as_number(mass)), four_of(scaled_up));
    }
    Four first = four_of((Real[]){real(0), real_mul(ct, cp), real_mul(ct, sp), real_neg(st)});
    Four second = four_of((Real[]){real(0), real_neg(sp), cp, real(0)});
    Four sum = four_plus(four_times(number(-helicity, 0), first), number(0, -1), &second);
    return four_times(as_number(real_sqrt(real(0.5))), sum);
}

static Four incoming_vector(const Particle *particle, int helicity) {
    Motion motion = motion_of(particle);
    Four vector = polarisation(&motion, particle->mass, helicity);
    if (!motion.rests) return vector;
    Four p = four_of(particle->p);
    Real factor = real_div(real(-1), real_mul(particle->mass, particle->mass));
    return four_plus(vector, scaled(factor, four_dot(&p, &vector)), &p);
}

/* Two vectors, coupled with Clebsch and Gordan's coefficients. */
static Field incoming_tensor(const Particle *particle, int helicity) {
    static const double SIXTHS[3][2] = {{4, 1}, {3, 3}, {6, 6}}; /* of their squares */
    Field tensor = {0};
    for (int first = -1; first <= 1; first++) {
        if (abs(helicity - first) > 1) continue;
        Four a = incoming_vector(particle, first), b = incoming_vector(particle, helicity - first);
        Real share = real_sqrt(real_div(real(SIXTHS[abs(helicity)][abs(first)]), real(6)));
        for (int mu = 0; mu < 4; mu++)
            tensor.of[mu] = four_plus(tensor.of[mu], scaled(share, a.at[mu]), &b);
    }
    return tensor;
}

Field external_boson(const Particle *particle, int helicity, bool is_tensor, bool incoming) {
    Field field = is_tensor ? incoming_tensor(particle, helicity)
                            : (Field){{incoming_vector(particle, helicity)}};
    for (int mu = 0; mu < 4 && !incoming; mu++) field.of[mu] = four_conjugate(field.of[mu]);
    return field;
}
