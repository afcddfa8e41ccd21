/* The cross section of e+ e- -> t t~ h, by plain sampling of flat phase space. */
#include "taugen.h"
#include "tth.h"

#include <math.h>
#include <stdio.h>

enum { SEED = 1, POINTS = 1000000, LEGS = 5, DIMENSION = 5 };
static const double energy = 800; /* GeV */

int main(void) {
    tth_params par;
    tth_init(&par);
    double mt = 0, mh = 0;
    if (tth_get(&par, "mt", &mt) || tth_get(&par, "mh", &mh)) return 1;
    taugen_space *space = taugen_space_new(2, LEGS, (double[]){0, 0, mt, mt, mh});
    if (!space) return 1;

    double total = 0, squares = 0;
    for (int point = 0; point < POINTS; point++) {
        double numbers[DIMENSION], p[4 * LEGS];
        taugen_random(SEED, point, DIMENSION, numbers);
        double weight = taugen_space_point(space, energy, numbers, p);
        weight *= tth_me2(&par, p);
        total += weight;
        squares += weight * weight;
    }

    double sigma = TAUGEN_PB / taugen_space_flux(space, energy) * total / POINTS;
    double error = sigma * sqrt(squares / (total * total) - 1.0 / POINTS);
    taugen_space_free(space);
    printf("e+ e- -> t t~ h at %g GeV\nsigma = %.7f +- %.7f pb\n", energy, sigma, error);
    return fflush(stdout) != 0;
}
