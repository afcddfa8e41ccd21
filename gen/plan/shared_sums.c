#include "plan/shared_sums.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    const Tensor *first, *second;
    double ratio; /* of the second's factor to the first's: 1 or -1 */
} Pair;

typedef struct {
    Pair pair;
    int number; /* in the order found */
    IntList runs;
} Candidate;

typedef LIST(Candidate) Candidates;

static bool is_plain(const Item *item) {
    return item->summand.product == PRODUCT_NONE && item->summand.a &&
           c_equal(item->summand.times, C_ONE);
}

static bool can_pair(const Item *a, const Item *b) {
    return is_plain(a) && is_plain(b) && a->summand.a != b->summand.a &&
           a->factor.atoms == b->factor.atoms && fabs(a->factor.number) == fabs(b->factor.number);
}

static void note_pair(Candidates *candidates, Map *known, Pair pair, int run) {
    Pair reversed = {pair.second, pair.first, pair.ratio};
    Slot *slot = map_find(known, &reversed, sizeof reversed);
    if (!slot) slot = map_slot(known, &pair, sizeof pair);
    int number = slot->number ? (int)slot->number - 1 : candidates->count;
    if (number == candidates->count) PUSH(*candidates, (Candidate){pair, number, {0}});
    slot->number = number + 1;
    assert(candidates->items);
    PUSH(candidates->items[number].runs, run);
}

static int by_frequency(const void *a, const void *b) {
    const Candidate *x = a, *y = b;
    return x->runs.count != y->runs.count ? y->runs.count - x->runs.count : x->number - y->number;
}

static Candidates find_pairs(const Run *runs, int count) {
    Candidates candidates = {0};
    Map known = {0};
    for (int run = 0; run < count; run++)
        for (int i = 0; i < runs[run].count; i++)
            for (int j = i + 1; j < runs[run].count; j++) {
                const Item *a = &runs[run].items[i], *b = &runs[run].items[j];
                if (!can_pair(a, b)) continue;
                Pair pair = {a->summand.a, b->summand.a, b->factor.number / a->factor.number};
                note_pair(&candidates, &known, pair, run);
            }
    if (candidates.count > 1)
        qsort(candidates.items, (size_t)candidates.count, sizeof(Candidate), by_frequency);
    return candidates;
}

/* Whether the run still has the pair. With `sum`, that takes its place. */
static bool replace_pair(Run *run, Pair pair, const Tensor *sum) {
    for (Item *a = run->items; a < run->items + run->count; a++)
        for (Item *b = run->items; a->summand.a == pair.first && b < run->items + run->count; b++) {
            if (b->summand.a != pair.second || !can_pair(a, b)) continue;
            if (b->factor.number != pair.ratio * a->factor.number) continue;
            if (!sum) return true;
            a->summand.a = sum;
            *b = run->items[--run->count];
            return true;
        }
    return false;
}

static bool share_pair(Build *build, Run *runs, const Candidate *candidate) {
    Pair pair = candidate->pair;
    for (int i = 0; i < candidate->runs.count; i++)
        if (!replace_pair(&runs[candidate->runs.items[i]], pair, NULL)) return false;
    Summand parts[] = {multiple_of(C_ONE, pair.first),
                       multiple_of(pair.ratio > 0 ? C_ONE : c_neg(C_ONE), pair.second)};
    const Tensor *sum = add_up(build, parts, 2);
    for (int i = 0; sum && i < candidate->runs.count; i++)
        replace_pair(&runs[candidate->runs.items[i]], pair, sum);
    return sum != NULL;
}

/* The most frequent pairs go first. One that an earlier pair has broken waits for the next round.
 */
void share_pairs(Build *build, Run *runs, int count) {
    for (bool shared = count > 1; shared;) {
        shared = false;
        Candidates candidates = find_pairs(runs, count);
        for (int i = 0; i < candidates.count; i++) {
            int frequency = candidates.items[i].runs.count;
            if (frequency < 2 || 2 * frequency <= candidates.items[0].runs.count) break;
            shared |= share_pair(build, runs, &candidates.items[i]);
        }
    }
}
