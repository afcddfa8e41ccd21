#include "describe/sort_key.h"

#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

static uint64_t mixed(uint64_t digest, uint64_t integer) {
    digest = (digest + integer + 1) * 0x9E3779B97F4A7C15U;
    return (digest ^ digest >> 29) * 0xBF58476D1CE4E5B9U;
}

void mix_integer(SortKey *key, Detail detail, uint64_t integer) {
    for (int i = detail; i < DETAIL_COUNT; i++) key->digests[i] = mixed(key->digests[i], integer);
}

void mix_real(SortKey *key, Detail detail, double real) {
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    mix_integer(key, detail, bits);
}

void mix_text(SortKey *key, Detail detail, const char *text) {
    uint64_t digest = 0;
    for (; text && *text; text++) digest = mixed(digest, (unsigned char)*text);
    mix_integer(key, detail, digest);
}

void mix_key(SortKey *key, Detail detail, SortKey other) {
    for (int i = detail; i < DETAIL_COUNT; i++)
        key->digests[i] = mixed(key->digests[i], other.digests[i]);
}

int compare_sort_keys(const SortKey *a, const SortKey *b) {
    for (int i = 0; i < DETAIL_COUNT; i++)
        if (a->digests[i] != b->digests[i]) return a->digests[i] < b->digests[i] ? -1 : 1;
    return 0;
}

static int by_key_and_position(const void *left, const void *right) {
    const SortKey *a = *(const SortKey *const *)left, *b = *(const SortKey *const *)right;
    int order = compare_sort_keys(a, b);
    return order ? order : (a > b) - (a < b);
}

void sort_by_keys(void *items, int count, int size, const SortKey *keys) {
    if (count < 2) return;
    size_t bytes = (size_t)size;
    const SortKey **sorted = NEW_ARRAY(const SortKey *, count);
    for (int i = 0; i < count; i++) sorted[i] = &keys[i];
    qsort((void *)sorted, (size_t)count, sizeof *sorted, by_key_and_position);
    const char *before = duplicate(items, (size_t)count, bytes);
    for (int i = 0; i < count; i++)
        memcpy((char *)items + (size_t)i * bytes, before + (size_t)(sorted[i] - keys) * bytes,
               bytes);
}
