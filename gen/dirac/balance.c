#include "dirac/balance.h"

#include <math.h>

enum { MOST_STEPS = 6 };
/* As fractions of the largest energy: what counts as conserved, and as near. */
static const double EXACT = 1e-30, NEAR = 1e-5;

/* One component of the total momentum, and how it follows fractional changes of the legs'. */
typedef struct {
    Real excess;
    Real slope[MAX_LEGS][4];
    Real square; /* of the slopes */
} Condition;

static void find_energies(LegMomenta *momenta) {
    for (int leg = 0; leg < momenta->leg_count; leg++) {
        Real *p = momenta->of[leg];
        p[0] = real_hypot(real_hypot(momenta->masses[leg], p[1]), real_hypot(p[2], p[3]));
    }
}

static Real overlap(const Condition *a, const Condition *b, int leg_count) {
    Real sum = real(0);
    for (int leg = 0; leg < leg_count; leg++)
        for (int k = 1; k < 4; k++)
            sum = real_add(sum, real_mul(a->slope[leg][k], b->slope[leg][k]));
    return sum;
}

static Condition condition_of(const LegMomenta *momenta, int mu) {
    Condition condition = {0};
    for (int leg = 0; leg < momenta->leg_count; leg++) {
        const Real *p = momenta->of[leg];
        Real sign = real(leg < momenta->incoming_count ? 1 : -1);
        condition.excess = real_add(condition.excess, real_mul(sign, p[mu]));
        for (int k = 1; k < 4; k++) {
            Real rate = mu ? real(k == mu) : real_div(p[k], p[0]);
            condition.slope[leg][k] = real_mul(real_mul(sign, rate), p[k]);
        }
    }
    condition.square = overlap(&condition, &condition, momenta->leg_count);
    return condition;
}

static void make_independent(Condition *condition, const Condition *other, int leg_count) {
    if (other->square.high == 0) return;
    Real share = real_div(overlap(condition, other, leg_count), other->square);
    condition->excess = real_sub(condition->excess, real_mul(share, other->excess));
    for (int leg = 0; leg < leg_count; leg++)
        for (int k = 1; k < 4; k++)
            condition->slope[leg][k] =
                real_sub(condition->slope[leg][k], real_mul(share, other->slope[leg][k]));
    condition->square = overlap(condition, condition, leg_count);
}

/* A step of Newton's method; false if there is none to take. An excess within `allowed` is left
   alone, as it is mere rounding, which a small slope would magnify. */
static bool improve(LegMomenta *momenta, double allowed) {
    Condition conditions[4];
    bool moved = false;
    for (int mu = 0; mu < 4; mu++) conditions[mu] = condition_of(momenta, mu);
    /* The other three are independent of each other already. */
    for (int mu = 1; mu < 4; mu++)
        make_independent(&conditions[0], &conditions[mu], momenta->leg_count);
    for (const Condition *condition = conditions; condition < conditions + 4; condition++) {
        if (fmin(fabs(condition->excess.high), sqrt(condition->square.high)) <= allowed) continue;
        moved = true;
        Real step = real_div(condition->excess, condition->square);
        for (int leg = 0; leg < momenta->leg_count; leg++) {
            Real *p = momenta->of[leg];
            for (int k = 1; k < 4; k++)
                p[k] = real_sub(p[k], real_mul(p[k], real_mul(step, condition->slope[leg][k])));
        }
    }
    find_energies(momenta);
    return moved;
}

void balance_momenta(LegMomenta *momenta) {
    find_energies(momenta);
    double scale = 0;
    for (int leg = 0; leg < momenta->leg_count; leg++)
        scale = fmax(scale, momenta->of[leg][0].high);
    LegMomenta moved = *momenta;
    for (int steps = 0; steps < MOST_STEPS && improve(&moved, EXACT * scale);) steps++;
    for (int leg = 0; leg < momenta->leg_count; leg++)
        for (int k = 1; k < 4; k++)
            if (!(fabs(moved.of[leg][k].high - momenta->of[leg][k].high) <= NEAR * scale)) return;
    *momenta = moved;
}
