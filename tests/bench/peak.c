/* Prints this core's peak rate in floating-point operations per nanosecond: independent chains of
   multiply-adds on the widest vectors. */
#include <stdio.h>
#include <time.h>

#if defined __AVX512F__
enum { LANES = 8 };
#elif defined __AVX__
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

enum { CHAINS = 12, STEPS = 500000, ROUNDS = 200 };

typedef double lanes __attribute__((vector_size(8 * LANES)));

static volatile double seed = 0.5, sink;

static double rate(void) {
    lanes chains[CHAINS], factor = seed + (lanes){0};
    for (int i = 0; i < CHAINS; i++) chains[i] = factor + (double)i;
    clock_t start = clock();
    for (int step = 0; step < STEPS; step++) {
#pragma GCC unroll 12
        for (int i = 0; i < CHAINS; i++) chains[i] = chains[i] * factor + factor;
    }
    for (int i = 0; i < CHAINS; i++) sink = chains[i][0] + chains[i][LANES - 1];
    return 2.0 * LANES * CHAINS * STEPS / (1e9 * (double)(clock() - start) / CLOCKS_PER_SEC);
}

int main(void) {
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double now = rate();
        if (now > best) best = now;
    }
    printf("%.2f\n", best);
    return 0;
}
