/* Prints the flux, then the weight and momenta of points of a phase space. It reads
       POINTS CORNERS ENERGY INCOMING LEGS MASS... RESONANCES (MASS WIDTH COUNT LEG...)...
   With CORNERS = 1, every random number is rounded to 0 or 1. */
#include "taugen.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 40 };

static double next(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(2);
    return strtod(word, NULL);
}

static int add_resonances(taugen_space *space) {
    for (int left = (int)next(); left > 0; left--) {
        double mass = next(), width = next();
        int count = (int)next(), legs[ROOM];
        for (int i = 0; i < count; i++) legs[i] = (int)next();
        if (taugen_space_resonance(space, count, legs, mass, width)) return 1;
    }
    return 0;
}

int main(void) {
    int points = (int)next(), corners = (int)next();
    double energy = next(), masses[ROOM], numbers[3 * ROOM], momenta[4 * ROOM];
    int incoming = (int)next(), legs = (int)next();
    for (int i = 0; i < legs; i++) masses[i] = next();
    taugen_space *space = taugen_space_new(incoming, legs, masses);
    int failed = !space || add_resonances(space);
    if (!failed) printf("%.17g\n", taugen_space_flux(space, energy));
    for (int point = 0; !failed && point < points; point++) {
        int dimension = taugen_space_dimension(space);
        for (int i = 0; i < 3 * ROOM; i++) numbers[i] = NAN;
        taugen_random(7, point, dimension, numbers);
        for (int i = 0; corners && i < dimension; i++) numbers[i] = round(numbers[i]);
        printf("%.17g", taugen_space_point(space, energy, numbers, momenta));
        for (int i = 0; i < 4 * legs; i++) printf(" %.17g", momenta[i]);
        putchar('\n');
    }
    taugen_space_free(space);
    return failed;
}
