/* What the parts of a description are sorted by: digests of ever more detail, so that a change of
   detail moves only what the coarser digests cannot tell apart. Names come last. */
#ifndef TAUGEN_DESCRIBE_SORT_KEY_H
#define TAUGEN_DESCRIBE_SORT_KEY_H

#include <stdint.h>

typedef enum {
    DETAIL_TOPOLOGY,
    DETAIL_PARTICLES, /* spins, and the card entries of masses */
    DETAIL_FORMULAE,  /* never the value of an input */
    DETAIL_PARAMETER_NAMES,
    DETAIL_NAMES,
    DETAIL_COUNT,
} Detail;

typedef struct {
    uint64_t digests[DETAIL_COUNT];
} SortKey;

/* Each of these adds to the digests from `detail` on. A text may be NULL. */
void mix_integer(SortKey *key, Detail detail, uint64_t integer);
void mix_real(SortKey *key, Detail detail, double real);
void mix_text(SortKey *key, Detail detail, const char *text);
void mix_key(SortKey *key, Detail detail, SortKey other);

int compare_sort_keys(const SortKey *a, const SortKey *b);
/* Sorts items by the keys at the same positions. Those with equal keys keep their order. */
void sort_by_keys(void *items, int count, int size, const SortKey *keys);

#endif
