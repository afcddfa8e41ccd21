/* Prints |M|^2, alone and from a batch, of a library named `lib` at each "LEGS CODES MOMENTA". */
#include "lib.h"

#include <stdio.h>
#include <stdlib.h>

static double next_number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(0);
    return strtod(word, NULL);
}

int main(void) {
    static lib_params par;
    lib_init(&par);
    for (;;) {
        int legs = (int)next_number(), pdg[16];
        double p[4 * 16], batch;
        for (int i = 0; i < legs; i++) pdg[i] = (int)next_number();
        for (int i = 0; i < 4 * legs; i++) p[i] = next_number();
        lib_me2_pdg_batch(&par, legs, pdg, 1, p, &batch);
        printf("%.17g %.17g\n", lib_me2_pdg(&par, legs, pdg, p), batch);
    }
}
