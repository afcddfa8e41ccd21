/* Reads "LEGS POINTS" and the momenta. Prints a line for one point at a time and one for
   a batch: the best nanoseconds per point, and the value at the first point. With RIVAL defined as
   a function of a point, that is timed in the same rounds and printed after them. */
#include "amp.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ONE, BATCH, OTHER, SECONDS = 2, FEWEST_ROUNDS = 5 };

#ifdef RIVAL
double RIVAL(const double *p);
enum { WAYS = 3 };
#else
enum { WAYS = 2 };
#endif

static double read_number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(1);
    return strtod(word, NULL);
}

static void run(int way, const amp_params *par, size_t count, size_t size, const double *p,
                double *out) {
    if (way == BATCH) amp_me2_batch(par, count, p, out);
    for (size_t i = 0; way == ONE && i < count; i++) out[i] = amp_me2(par, p + i * size);
#ifdef RIVAL
    for (size_t i = 0; way == OTHER && i < count; i++) out[i] = RIVAL(p + i * size);
#endif
}

int main(void) {
    size_t size = 4 * (size_t)read_number(), count = (size_t)read_number();
    double *p = malloc(count * size * sizeof *p), *out = calloc(count, sizeof *out);
    if (!p || !out) abort();
    for (size_t i = 0; i < count * size; i++) p[i] = read_number();
    amp_params par;
    amp_init(&par);
    double best[WAYS] = {0}, first[WAYS] = {0};
    /* Short rounds in turn: the best of them is one that nothing else disturbed. */
    for (int round = 0; round < FEWEST_ROUNDS * WAYS || clock() < SECONDS * CLOCKS_PER_SEC;
         round++) {
        int way = round % WAYS;
        long passes = 0;
        clock_t start = clock(), spent = 0;
        for (; spent < CLOCKS_PER_SEC / 500; spent = clock() - start, passes++)
            run(way, &par, count, size, p, out);
        double ns = 1e9 * (double)spent / CLOCKS_PER_SEC / (double)passes / (double)count;
        if (round < WAYS || ns < best[way]) best[way] = ns;
        first[way] = out[0];
    }
    for (int way = 0; way < WAYS; way++) printf("%g %.17g\n", best[way], first[way]);
    free(p);
    free(out);
    return 0;
}
