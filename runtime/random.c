/* Philox4x32-10, the counter-based generator of Salmon, Moraes, Dror and Shaw (2011). */
#include "taugen.h"

enum { ROUNDS = 10 };

typedef struct {
    uint32_t word[4];
} Block;

static Block scramble(Block block, uint64_t seed) {
    uint32_t key_low = (uint32_t)seed, key_high = (uint32_t)(seed >> 32);
    for (int round = 0; round < ROUNDS; round++) {
        uint64_t first = (uint64_t)0xD2511F53U * block.word[0];
        uint64_t second = (uint64_t)0xCD9E8D57U * block.word[2];
        block = (Block){{(uint32_t)(second >> 32) ^ block.word[1] ^ key_low, (uint32_t)second,
                         (uint32_t)(first >> 32) ^ block.word[3] ^ key_high, (uint32_t)first}};
        key_low += 0x9E3779B9U;
        key_high += 0xBB67AE85U;
    }
    return block;
}

/* The middle of one of 2^52 equal bins, which is exact and is neither 0 nor 1. */
static double uniform(uint32_t high, uint32_t low) {
    uint64_t bin = ((uint64_t)high << 32 | low) >> 12;
    return ((double)bin + 0.5) * 0x1p-52;
}

void taugen_random(uint64_t seed, uint64_t point, int count, double *numbers) {
    for (int i = 0; i < count; i += 2) {
        Block counter = {{(uint32_t)point, (uint32_t)(point >> 32), (uint32_t)i / 2, 0}};
        Block block = scramble(counter, seed);
        numbers[i] = uniform(block.word[0], block.word[1]);
        if (i + 1 < count) numbers[i + 1] = uniform(block.word[2], block.word[3]);
    }
}
