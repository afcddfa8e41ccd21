/* Reads "LEGS POINTS" and the momenta. Prints each point's scalar and batch value. */
#include "amp.h"

#include <stdio.h>
#include <stdlib.h>

static double read_number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(1);
    return strtod(word, NULL);
}

int main(void) {
    size_t size = 4 * (size_t)read_number(), count = (size_t)read_number();
    /* The momenta come last, so that a sanitizer sees any read beyond them. */
    double *batch = calloc(count ? count * (1 + size) : 1, sizeof *batch);
    if (!batch) return 1;
    double *momenta = batch + count;
    for (size_t i = 0; i < count * size; i++) momenta[i] = read_number();
    amp_params par;
    amp_init(&par);
    amp_me2_batch(&par, count, momenta, batch);
    for (size_t i = 0; i < count; i++)
        printf("%.17g %.17g\n", amp_me2(&par, momenta + i * size), batch[i]);
    free(batch);
    return 0;
}
