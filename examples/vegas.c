/* The cross section of e+ e- -> mu- vm~ u d~. Phase space is mapped onto both W peaks, and GSL's
   VEGAS adapts to the rest. */
#include "cc10.h"
#include "taugen.h"

#include <gsl/gsl_monte_vegas.h>
#include <stdio.h>

enum { SEED = 1, WARM_UP_CALLS = 20000, CALLS = 150000, LEGS = 6, DIMENSION = 8 };
static const double energy = 190; /* GeV */

typedef struct {
    cc10_params par;
    taugen_space *space;
} Process;

static double integrand(double *numbers, size_t dimension, void *data) {
    (void)dimension;
    const Process *process = data;
    double p[4 * LEGS];
    double weight = taugen_space_point(process->space, energy, numbers, p);
    double me2 = cc10_me2(&process->par, p);
    return TAUGEN_PB * weight * me2 / taugen_space_flux(process->space, energy);
}

static int set_up(Process *process) {
    double mw = 0, ww = 0;
    cc10_init(&process->par);
    process->space = taugen_space_new(2, LEGS, (double[LEGS]){0});
    return !process->space || cc10_get(&process->par, "mw", &mw) ||
           cc10_get(&process->par, "ww", &ww) ||
           taugen_space_resonance(process->space, 2, (int[]){3, 4}, mw, ww) ||
           taugen_space_resonance(process->space, 2, (int[]){5, 6}, mw, ww);
}

int main(void) {
    Process process;
    if (set_up(&process)) return 1;
    gsl_monte_function function = {integrand, DIMENSION, &process};
    gsl_monte_vegas_state *state = gsl_monte_vegas_alloc(DIMENSION);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, SEED);

    /* The first run only trains the grid. */
    double low[DIMENSION] = {0}, high[DIMENSION] = {1, 1, 1, 1, 1, 1, 1, 1}, sigma = 0, error = 0;
    gsl_monte_vegas_integrate(&function, low, high, DIMENSION, WARM_UP_CALLS, random, state, &sigma,
                              &error);
    gsl_monte_vegas_integrate(&function, low, high, DIMENSION, CALLS, random, state, &sigma,
                              &error);
    printf("e+ e- -> mu- vm~ u d~ at %g GeV\nsigma = %.5f +- %.5f pb\n", energy, sigma, error);

    gsl_rng_free(random);
    gsl_monte_vegas_free(state);
    taugen_space_free(process.space);
    return fflush(stdout) != 0;
}
