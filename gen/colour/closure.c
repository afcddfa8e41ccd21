#include "colour/closure.h"

#include <stdlib.h>

/* The colour lines of a times the conjugate of b, with each octet a U(N) gluon. A line leaves each
   point that has a next one along a, and comes back along b. That is a permutation of the points,
   and its cycles are the closed lines. */
typedef struct {
    int8_t forward[POINT_COUNT], back[POINT_COUNT];
    uint64_t starts;
} Lines;

_Static_assert(POINT_COUNT <= 64, "a set of points is one word");

static uint64_t bit(int point) {
    return (uint64_t)1 << point;
}

static int64_t closed_lines(const Lines *lines) {
    int64_t value = 1;
    for (uint64_t left = lines->starts; left; value *= COLOUR_N)
        for (int at = __builtin_ctzll(left); left & bit(at);
             at = (int)lines->back[lines->forward[at]])
            left ^= bit(at);
    return value;
}

/* Puts the unit matrix in the place of an octet. Returns the trace of 1 if that is all it leaves.
 */
static int skip_octet(int8_t *links, uint64_t points, int octet) {
    for (; points; points &= points - 1)
        if (links[__builtin_ctzll(points)] == octet) links[__builtin_ctzll(points)] = links[octet];
    return links[octet] == octet ? COLOUR_N : 1;
}

/* The overlap times 2 N for each of the octets, where each is a U(N) gluon less its trace. */
static int64_t scaled_overlap(const Lines *lines, uint64_t ends, uint64_t octets) {
    if (!octets) return closed_lines(lines);
    int octet = __builtin_ctzll(octets);
    octets &= octets - 1;
    Lines less = *lines;
    less.starts ^= bit(octet);
    int64_t traces = skip_octet(less.forward, less.starts, octet);
    traces *= skip_octet(less.back, ends ^ bit(octet), octet);
    return COLOUR_N * scaled_overlap(lines, ends, octets) -
           traces * scaled_overlap(&less, ends ^ bit(octet), octets);
}

/* The points of epsilons count as legs here, and so do both halves of a sextet. */
static Fraction plain_overlap(const Flow *a, const Flow *b) {
    Lines lines = {.starts = 0};
    uint64_t ends = 0;
    for (int i = 0; i < POINT_COUNT; i++) {
        if (a->next[i] == NO_INDEX) continue;
        lines.forward[i] = a->next[i];
        lines.back[b->next[i]] = (int8_t)i;
        lines.starts |= bit(i);
        ends |= bit(a->next[i]);
    }
    int64_t scale = 1;
    for (uint64_t rest = lines.starts & ends; rest; rest &= rest - 1) scale *= 2L * COLOUR_N;
    return fraction(scaled_overlap(&lines, ends, lines.starts & ends), scale);
}

/* An epsilon times the conjugate of another is the signed sum over the orders of its points. */
static Fraction antisymmetrised(const Flow *a, Flow b, int epsilons) {
    if (!epsilons) return plain_overlap(a, &b);
    Fraction sum = fraction(0, 1);
    for (int order = 0; order < 6; order++) {
        Fraction term = antisymmetrised(a, b, epsilons - 1);
        sum = fraction_add(sum, (Fraction){order % 2 ? -term.top : term.top, term.bottom});
        int point = EPSILON_POINT + 3 * (epsilons - 1) + order % 2;
        swap_points(&b, point, point + 1);
    }
    return sum;
}

static Fraction symmetrised(const Flow *a, Flow b, unsigned sextets) {
    if (!sextets) return antisymmetrised(a, b, abs(b.epsilons));
    Fraction straight = symmetrised(a, b, sextets & (sextets - 1));
    swap_points(&b, __builtin_ctz(sextets), __builtin_ctz(sextets) + TWIN);
    Fraction crossed = symmetrised(a, b, sextets & (sextets - 1));
    return fraction_multiply(fraction_add(straight, crossed), fraction(1, 2));
}

Fraction flow_overlap(const Flow *a, const Flow *b) {
    return symmetrised(a, *b, sextets_of(b));
}
