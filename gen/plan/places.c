#include "plan/places.h"

LegSet coloured_legs(const Description *description) {
    LegSet legs = 0;
    for (int i = 0; i < description->leg_count; i++)
        if (description->legs[i].colour != REP_SINGLET) legs |= 1U << i;
    return legs;
}

LegSet massless_vectors(const Description *description) {
    LegSet legs = 0;
    for (int i = 0; i < description->leg_count; i++)
        if (description->legs[i].spin == SPIN_VECTOR && !description->legs[i].mass) legs |= 1U << i;
    return legs;
}

/* Among the legs, or -1. */
static int rank_of(LegSet legs, int leg) {
    return legs >> leg & 1 ? leg_count(legs & ((1U << leg) - 1)) : -1;
}

/* Of the entry, in a lower triangle without its diagonal. */
static int triangle_place(int a, int b) {
    return a > b ? a * (a - 1) / 2 + b : b * (b - 1) / 2 + a;
}

int colour_place(const Description *description, int j, int k) {
    LegSet coloured = coloured_legs(description);
    int a = rank_of(coloured, j), b = rank_of(coloured, k);
    return a < 0 || b < 0 || a == b ? -1 : 1 + triangle_place(a, b);
}

static int tensor_place(const Description *description, int tensor, int mu, int nu) {
    if (tensor < 0 || !mu || !nu) return -1;
    int first = 1 + triangle_place(leg_count(coloured_legs(description)), 0);
    return first + TENSOR_ENTRIES * tensor +
           (mu < nu ? triangle_place(nu, mu - 1) : triangle_place(mu, nu - 1));
}

int spin_place(const Description *description, int j, int mu, int nu) {
    return tensor_place(description, rank_of(massless_vectors(description), j), mu, nu);
}

int dipole_place(const Description *description, int j, int k, int mu, int nu) {
    LegSet coloured = coloured_legs(description);
    int gluon = rank_of(coloured & massless_vectors(description), j);
    int spectator = rank_of(coloured & ~(1U << j), k);
    if (gluon < 0 || spectator < 0) return -1;
    return tensor_place(description, gluon * (leg_count(coloured) - 1) + spectator, mu, nu);
}
