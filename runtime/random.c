/* Philox4x32-10, the counter-based generator of Salmon, Moraes, Dror and Shaw (2011). */
#include "taugen.h"

enum { ROUNDS = 10 };

/* The middle of one of 2^52 equal bins, which is exact and is neither 0 nor 1. */
static double uniform(uint32_t high, uint32_t low) {
    uint64_t bin = ((uint64_t)high << 32 | low) >> 12;
    return ((double)bin + 0.5) * 0x1p-52;
}

/* The counter is the point and the number of the pair; the key is the seed. */
void taugen_random(uint64_t seed, uint64_t point, int count, double *numbers) {
    for (int i = 0; i < count; i += 2) {
        uint32_t a = (uint32_t)point, b = (uint32_t)(point >> 32), c = (uint32_t)i / 2, d = 0;
#pragma GCC unroll 10
        for (uint32_t round = 0; round < ROUNDS; round++) {
            uint64_t first = (uint64_t)0xD2511F53U * a, second = (uint64_t)0xCD9E8D57U * c;
            a = (uint32_t)(second >> 32) ^ b ^ ((uint32_t)seed + round * 0x9E3779B9U);
            b = (uint32_t)second;
            c = (uint32_t)(first >> 32) ^ d ^ ((uint32_t)(seed >> 32) + round * 0xBB67AE85U);
            d = (uint32_t)first;
        }
        numbers[i] = uniform(a, b);
        if (i + 1 < count) numbers[i + 1] = uniform(c, d);
    }
}
