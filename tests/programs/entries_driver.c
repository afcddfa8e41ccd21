/* Calls the optional entry points of a kernel. Reads each point's momenta and two real
   polarisations of its one --vectors leg. Prints |M|^2 summed from the amplitudes, summed over the
   two polarisations, and for alpha_s = 0.2 from the scalar and the batch entry point; then the
   sum of the flows' weights, and whether an exception was raised that would trap. */
#include "amp.h"

#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOMENTA = 4 * amp_legs, NUMBERS = MOMENTA + 8 };

static int read_numbers(double *numbers) {
    char word[64];
    for (int i = 0; i < NUMBERS; i++) {
        if (scanf("%63s", word) != 1) return 0;
        numbers[i] = strtod(word, NULL);
    }
    return 1;
}

static double from_amplitudes(const amp_params *par, const double *p) {
    double a[amp_helicity_count][amp_colour_count][2], sum = 0;
    amp_amplitudes(par, p, &a[0][0][0]);
    for (int h = 0; h < amp_helicity_count; h++)
        for (int i = 0; i < amp_colour_count; i++)
            for (int j = 0; j < amp_colour_count; j++)
                sum +=
                    amp_colour_matrix[i][j] * (a[h][i][0] * a[h][j][0] + a[h][i][1] * a[h][j][1]);
    return sum / (amp_average * amp_symmetry);
}

static double from_vectors(const amp_params *par, const double *numbers) {
    double sum = 0;
    for (int i = 0; i < 2; i++) {
        double vector[4][2] = {{0}};
        for (int mu = 0; mu < 4; mu++) vector[mu][0] = numbers[MOMENTA + 4 * i + mu];
        sum += amp_me2_vectors(par, numbers, &vector[0][0]);
    }
    return sum;
}

static double from_flows(const amp_params *par, const double *p) {
    double weights[amp_flow_count], sum = 0;
    amp_flows(par, p, weights);
    for (int i = 0; i < amp_flow_count; i++) sum += weights[i];
    return sum;
}

int main(void) {
    const double alphas = 0.2;
    double p[NUMBERS];
    amp_params par;
    amp_init(&par);
    while (read_numbers(p)) {
        feclearexcept(FE_ALL_EXCEPT);
        double row[] = {from_amplitudes(&par, p), from_vectors(&par, p),
                        amp_me2_alphas(&par, p, alphas), 0, from_flows(&par, p)};
        amp_me2_alphas_batch(&par, 1, p, &alphas, &row[3]);
        int trapped = fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) != 0;
        printf("%.17g %.17g %.17g %.17g %.17g %d\n", row[0], row[1], row[2], row[3], row[4],
               trapped);
    }
    return 0;
}
