/* Reads "LEGS POINTS", the codes of one channel and the momenta. For one point at a time and for a
   batch, prints the best nanoseconds per point of: that channel alone, as `amp`; the same through
   the library `lib`, found once and found at each call; every distinct value of the first group,
   one by one; and the whole group at once. */
#include "amp.h"
#include "lib.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ALONE, FOUND_ONCE, BY_CODES, ONE_BY_ONE, AT_ONCE, WAYS, SECONDS = 4, MOST_POINTS = 256 };

static amp_params single;
static lib_params library;
static lib_channel channel, distinct[lib_max_members];
static int legs, pdg[lib_max_legs], distinct_count;
static size_t count;
static double points[MOST_POINTS * 4 * lib_max_legs], out[MOST_POINTS * lib_max_members];

static double read_number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(1);
    return strtod(word, NULL);
}

static void run_points(int way) {
    for (size_t i = 0; i < count; i++) {
        const double *p = points + i * 4 * (size_t)legs;
        if (way == ALONE) out[i] = amp_me2(&single, p);
        if (way == FOUND_ONCE) out[i] = lib_me2_channel(&library, &channel, p);
        if (way == BY_CODES) out[i] = lib_me2_pdg(&library, legs, pdg, p);
        for (int j = 0; way == ONE_BY_ONE && j < distinct_count; j++)
            out[j] = lib_me2_channel(&library, &distinct[j], p);
        if (way == AT_ONCE) lib_me2_all(&library, 0, p, out);
    }
}

static void run_batch(int way) {
    if (way == ALONE) amp_me2_batch(&single, count, points, out);
    if (way == FOUND_ONCE) lib_me2_channel_batch(&library, &channel, count, points, out);
    if (way == BY_CODES) lib_me2_pdg_batch(&library, legs, pdg, count, points, out);
    for (int j = 0; way == ONE_BY_ONE && j < distinct_count; j++)
        lib_me2_channel_batch(&library, &distinct[j], count, points, out);
    if (way == AT_ONCE) lib_me2_all_batch(&library, 0, count, points, out);
}

/* Members with the same value at a random point have the same kernel, couplings and beams. */
static void find_distinct(void) {
    lib_me2_all(&library, 0, points, out);
    for (int i = 0; i < lib_group_size[0]; i++) {
        int first = 0;
        while (out[first] != out[i]) first++;
        if (first < i) continue;
        lib_find_channel(legs, lib_member_pdg[i], &distinct[distinct_count]);
        if (!(fabs(lib_me2_channel(&library, &distinct[distinct_count++], points) / out[i] - 1) <
              1e-10))
            abort();
    }
}

int main(void) {
    legs = (int)read_number();
    count = (size_t)read_number();
    if (legs > lib_max_legs || count > MOST_POINTS) return 1;
    for (int i = 0; i < legs; i++) pdg[i] = (int)read_number();
    for (size_t i = 0; i < count * 4 * (size_t)legs; i++) points[i] = read_number();
    amp_init(&single);
    lib_init(&library);
    lib_find_channel(legs, pdg, &channel);
    if (!(fabs(lib_me2_channel(&library, &channel, points) / amp_me2(&single, points) - 1) < 1e-10))
        return 1;
    find_distinct();
    double best[2 * WAYS] = {0};
    for (int round = 0; round < 2 * WAYS || clock() < SECONDS * CLOCKS_PER_SEC; round++) {
        int way = round % (2 * WAYS);
        long passes = 0;
        clock_t start = clock(), spent = 0;
        for (; spent < CLOCKS_PER_SEC / 500; spent = clock() - start, passes++)
            (way < WAYS ? run_points : run_batch)(way % WAYS);
        double ns = 1e9 * (double)spent / CLOCKS_PER_SEC / (double)passes / (double)count;
        if (round < 2 * WAYS || ns < best[way]) best[way] = ns;
    }
    for (int way = 0; way < 2 * WAYS; way++)
        printf("%g%c", best[way], (way + 1) % WAYS ? ' ' : '\n');
    printf("%d %d\n", lib_group_size[0], distinct_count);
    return 0;
}
