#include "input/kinematics.h"

#include "base/text.h"

#include <complex.h>
#include <math.h>

/* Seven digits put each number off by up to 5e-7 of itself, so a difference of two by 1e-6. This
   is twice that. */
#define TOLERANCE 2e-6
/* A soft leg found by subtraction has the rounding error of the hard ones. */
#define ROUNDING 1e-13

Kinematics kinematics_of(const Description *description) {
    Kinematics kinematics = {.leg_count = description->leg_count,
                             .incoming_count = description->incoming_count};
    const long double complex *values = parameter_values(description);
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        kinematics.names[i] = leg->name;
        if (leg->mass) kinematics.masses[i] = (double)creall(expr_value(leg->mass, values));
    }
    return kinematics;
}

bool is_mass_of(double mass, const double *p) {
    return fabs(p[0] - hypot(hypot(p[1], p[2]), hypot(p[3], mass))) <= TOLERANCE * p[0];
}

static Flaw shell_flaw(const Kinematics *kinematics, int leg, const double *p, double scale) {
    double mass = kinematics->masses[leg], size = hypot(hypot(p[1], p[2]), p[3]);
    const char *name = kinematics->names[leg];
    if (p[0] <= 0)
        return (Flaw){formatted("gives leg %d (%s) the energy %.9g", leg + 1, name, p[0]),
                      "momenta are physical: every energy is positive, incoming legs first", leg};
    if (fabs(p[0] - hypot(size, mass)) <= TOLERANCE * p[0] + ROUNDING * scale) return (Flaw){0};
    double square = (p[0] - size) * (p[0] + size);
    return (Flaw){formatted("has leg %d (%s) off shell: its mass is %.9g, but %s %.9g", leg + 1,
                            name, mass, square < 0 ? "E^2 - p^2 is" : "the momentum gives",
                            square < 0 ? square : sqrt(square)),
                  "check the order of the legs and the masses, and print at least 7 digits", leg};
}

static Flaw balance_flaw(const Kinematics *kinematics, const double *point, double scale) {
    static const char *const components[] = {"E", "px", "py", "pz"};
    for (int k = 0; k < 4; k++) {
        double in = 0, out = 0;
        for (int leg = 0; leg < kinematics->leg_count; leg++)
            *(leg < kinematics->incoming_count ? &in : &out) += point[4 * leg + k];
        if (isfinite(scale) && fabs(in - out) <= TOLERANCE * scale) continue;
        return (Flaw){formatted("does not conserve momentum: %s is %.9g coming in and %.9g going "
                                "out",
                                components[k], in, out),
                      NULL, 0};
    }
    return (Flaw){0};
}

static Flaw first_flaw(const Kinematics *kinematics, const double *point) {
    double scale = 0;
    for (int leg = 0; leg < kinematics->leg_count; leg++) scale += fabs(point[4 * (size_t)leg]) / 2;
    for (int leg = 0; leg < kinematics->leg_count; leg++) {
        Flaw flaw = shell_flaw(kinematics, leg, point + 4 * (size_t)leg, scale);
        if (flaw.text) return flaw;
    }
    return balance_flaw(kinematics, point, scale);
}

Flaw find_flaw(const Kinematics *kinematics, const double *point) {
    Flaw flaw = first_flaw(kinematics, point);
    if (!flaw.text) return flaw;
    double turned[4 * MAX_LEGS] = {0};
    for (int i = 0; i < 4 * kinematics->leg_count; i++) turned[i] = point[i - i % 4 + (i + 3) % 4];
    if (!first_flaw(kinematics, turned).text)
        flaw.hint = "the numbers would fit in the order px py pz E, but taugen reads E px py pz";
    return flaw;
}
