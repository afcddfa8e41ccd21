/* e+ e- -> t tbar g as it is usually computed: explicit spinors in the chiral basis, one helicity
   combination at a time. To be fair to that method, the wave functions, the denominators and the
   two electron currents are computed once a point, the photon and the Z are added first, the 16
   combinations that vanish are skipped, and the couplings are constants.

   With COUNT defined it prints its real operations, less those of the wave functions. */
#include <math.h>
#include <stdio.h>

double conventional(const double *p);

static const double PI = 3.141592653589793, ALPHA = 1 / 132.507, FERMI = 1.16639e-5;
static const double ALPHA_S = 0.118, MZ = 91.188, WZ = 2.441404, MT = 173, WT = 1.4915;

enum { LEFT, RIGHT };

typedef struct {
    double re, im;
} Number;

typedef struct {
    Number half[2][2];
} Spinor;

/* The block v.sigma-bar of a slashed vector; the other block is its adjugate. */
typedef struct {
    Number at[2][2];
} Slash;

#ifdef COUNT
static long operations;
#define TALLY(n) (operations += (n))
#else
#define TALLY(n) ((void)0)
#endif

#define INLINE static inline __attribute__((always_inline))

INLINE Number times(Number a, Number b) {
    TALLY(6);
    return (Number){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE Number plus_times(Number sum, Number a, Number b) {
    TALLY(8);
    return (Number){sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

INLINE Number scaled(double factor, Number a) {
    TALLY(2);
    return (Number){factor * a.re, factor * a.im};
}

INLINE Number minus(Number a) {
    return (Number){-a.re, -a.im};
}

INLINE Number conjugate(Number a) {
    return (Number){a.re, -a.im};
}

INLINE Number inverse(double re, double im) {
    double norm = 1 / (re * re + im * im);
    return (Number){re * norm, -im * norm};
}

INLINE Slash slash(double t, double x, double y, double z) {
    return (Slash){{{{t + z, 0}, {x, -y}}, {{x, y}, {t - z, 0}}}};
}

/* One vector acts on the left-handed half and one on the right-handed. */
INLINE Spinor inserted(const Slash *left, const Slash *right, const Spinor *in) {
    const Number *l = in->half[LEFT], *r = in->half[RIGHT];
    return (Spinor){{{plus_times(times(right->at[1][1], r[0]), minus(right->at[0][1]), r[1]),
                      plus_times(times(right->at[0][0], r[1]), minus(right->at[1][0]), r[0])},
                     {plus_times(times(left->at[0][0], l[0]), left->at[0][1], l[1]),
                      plus_times(times(left->at[1][1], l[1]), left->at[1][0], l[0])}}};
}

INLINE Number propagated_part(double diagonal, Number a, Number off, Number b, Number same) {
    TALLY(6);
    Number sum = {diagonal * a.re + MT * same.re, diagonal * a.im + MT * same.im};
    return plus_times(sum, off, b);
}

/* (p-slash + m) times a spinor, for a real p. */
INLINE Spinor propagated(const Slash *p, const Spinor *in) {
    const Number *l = in->half[LEFT], *r = in->half[RIGHT];
    return (Spinor){{{propagated_part(p->at[1][1].re, r[0], minus(p->at[0][1]), r[1], l[0]),
                      propagated_part(p->at[0][0].re, r[1], minus(p->at[1][0]), r[0], l[1])},
                     {propagated_part(p->at[0][0].re, l[0], p->at[0][1], l[1], r[0]),
                      propagated_part(p->at[1][1].re, l[1], p->at[1][0], l[0], r[1])}}};
}

INLINE Number closed(const Spinor *u, const Spinor *column) {
    Number sum = times(conjugate(u->half[RIGHT][0]), column->half[LEFT][0]);
    sum = plus_times(sum, conjugate(u->half[RIGHT][1]), column->half[LEFT][1]);
    sum = plus_times(sum, conjugate(u->half[LEFT][0]), column->half[RIGHT][0]);
    return plus_times(sum, conjugate(u->half[LEFT][1]), column->half[RIGHT][1]);
}

/* u for both helicities, or v if the mass is negative. */
INLINE void spinors(const double *p, double mass, Spinor u[2]) {
    double size = mass != 0 ? sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3]) : p[0];
    double along = size + p[3], norm = along > 0 ? 1 / sqrt(2 * size * along) : 0;
    Number first = {along * norm, 0}, second = {along > 0 ? p[1] * norm : 1, p[2] * norm};
    Number spins[2][2] = {{minus(conjugate(second)), first}, {first, second}};
    double large = sqrt(p[0] + size), small = mass / large;
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++) {
        int up = i / 4, half = i / 2 % 2;
        double weight = up == half ? large : small;
        u[up].half[half][i % 2] =
            (Number){weight * spins[up][i % 2].re, weight * spins[up][i % 2].im};
    }
}

/* The photon and the Z from one electron chirality, as the top's two chiralities see them. */
INLINE void electroweak(const Spinor *positron, const Spinor *electron, int half, double s,
                        Slash seen[2]) {
    double mw2 = MZ * MZ / 2 + sqrt(pow(MZ, 4) / 4 - PI * ALPHA * MZ * MZ / (sqrt(2) * FERMI));
    double sw2 = 1 - mw2 / (MZ * MZ), e2 = 4 * PI * ALPHA, gz2 = e2 / (sw2 * (1 - sw2));
    Number z = inverse(s - MZ * MZ, MZ * WZ);
    const Number *v = positron->half[half], *u = electron->half[half];
    Slash current;
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) {
        int i = k / 2, j = k % 2;
        current.at[i][j] =
            half == RIGHT ? times(u[i], conjugate(v[j])) : times(u[1 - j], conjugate(v[1 - i]));
        if (half == LEFT && i != j) current.at[i][j] = minus(current.at[i][j]);
    }
#pragma GCC unroll 2
    for (int top = 0; top < 2; top++) {
        Number factor =
            scaled(2 * gz2 * (sw2 - (half == LEFT) / 2.0) * ((top == LEFT) / 2.0 - 2 * sw2 / 3), z);
        factor.re -= 4 * e2 / 3 / s;
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            seen[top].at[k / 2][k % 2] = times(factor, current.at[k / 2][k % 2]);
    }
}

INLINE double dot(const double *a, const double *b) {
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

double conventional(const double *p) {
    const double *t = p + 8, *tb = p + 12, *g = p + 16;
    Spinor positron[2], electron[2], top[2], antitop[2];
    spinors(p, 0, positron);
    spinors(p + 4, 0, electron);
    spinors(t, MT, top);
    spinors(tb, -MT, antitop);
    Slash bosons[2][2];
    electroweak(&positron[LEFT], &electron[LEFT], LEFT, 2 * dot(p, p + 4), bosons[LEFT]);
    electroweak(&positron[RIGHT], &electron[RIGHT], RIGHT, 2 * dot(p, p + 4), bosons[RIGHT]);
    double across = sqrt(g[1] * g[1] + g[2] * g[2]), c = g[1] / across, s = g[2] / across;
    double cosine = g[3] / g[0];
    Slash gluons[2] = {slash(0, c * cosine, s * cosine, -across / g[0]), slash(0, -s, c, 0)};
    Slash upper = slash(t[0] + g[0], t[1] + g[1], t[2] + g[2], t[3] + g[3]);
    Slash lower = slash(-tb[0] - g[0], -tb[1] - g[1], -tb[2] - g[2], -tb[3] - g[3]);
    Number over_upper = inverse(2 * dot(t, g), MT * WT),
           over_lower = inverse(2 * dot(tb, g), MT * WT);
    double sum = 0;
    for (int h = 0; h < 16; h++) {
        const Slash *boson = bosons[h & 1], *gluon = &gluons[h >> 1 & 1];
        const Spinor *u = &top[h >> 2 & 1], *v = &antitop[h >> 3];
        Spinor first = inserted(&boson[LEFT], &boson[RIGHT], v), second = inserted(gluon, gluon, v);
        first = propagated(&upper, &first);
        first = inserted(gluon, gluon, &first);
        second = propagated(&lower, &second);
        second = inserted(&boson[LEFT], &boson[RIGHT], &second);
        Number amplitude =
            plus_times(times(over_upper, closed(u, &first)), over_lower, closed(u, &second));
        sum += amplitude.re * amplitude.re + amplitude.im * amplitude.im;
        TALLY(4);
    }
    return 4 * PI * ALPHA_S * sum; /* the colour factor, 4, cancels the average */
}

#ifdef COUNT
int main(void) {
    static const double anywhere[20] = {9, 0, 0, 9, 9, 0, 0, -9, 9, 1,
                                        2, 3, 9, 3, 1, 2, 9, 2,  3, 1};
    conventional(anywhere);
    printf("%ld\n", operations);
    return 0;
}
#endif
