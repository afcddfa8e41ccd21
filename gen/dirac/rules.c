#include "dirac/rules.h"

#include <complex.h>
#include <math.h>

typedef long double _Complex Number;

static const int METRIC[4] = {1, -1, -1, -1};

/* Each row of a Dirac matrix has one entry that is not zero. gamma_5 is diag(-1, -1, 1, 1). */
static const struct {
    int column;
    Number value;
} GAMMA[4][4] = {
    {{2, 1}, {3, 1}, {0, 1}, {1, 1}},
    {{3, 1}, {2, 1}, {1, -1}, {0, -1}},
    {{3, -I}, {2, I}, {1, I}, {0, -I}},
    {{2, 1}, {3, -1}, {0, -1}, {1, 1}},
};

Number rule_dot(const Four *a, const Four *b) {
    return a->at[0] * b->at[0] - a->at[1] * b->at[1] - a->at[2] * b->at[2] - a->at[3] * b->at[3];
}

Number rule_close(const Four *row, const Four *column) {
    Number sum = 0;
    for (int i = 0; i < 4; i++) sum += row->at[i] * column->at[i];
    return sum;
}

/* a-slash times a column, or a row times a-slash. */
static Four slashed(const Four *a, const Four *spinor, bool is_row) {
    Four result = {{0}};
    for (int mu = 0; mu < 4; mu++) {
        for (int row = 0; row < 4; row++) {
            int from = is_row ? row : GAMMA[mu][row].column;
            int to = is_row ? GAMMA[mu][row].column : row;
            if (spinor->at[from] == 0) continue;
            result.at[to] += METRIC[mu] * a->at[mu] * GAMMA[mu][row].value * spinor->at[from];
        }
    }
    return result;
}

static Four current(const Four *row, const Four *column) {
    Four result = {{0}};
    for (int i = 0; i < 4; i++) {
        if (row->at[i] == 0) continue;
        for (int mu = 0; mu < 4; mu++)
            result.at[mu] += row->at[i] * GAMMA[mu][i].value * column->at[GAMMA[mu][i].column];
    }
    return result;
}

static Four times(Number factor, Four four) {
    for (int i = 0; i < 4; i++) four.at[i] *= factor;
    return four;
}

static Four conjugated(Four four) {
    for (int i = 0; i < 4; i++) four.at[i] = conjl(four.at[i]);
    return four;
}

/* The energy follows from the mass, so that a wave function obeys its equation exactly. */
typedef struct {
    long double energy, size;
    long double cos_theta, sin_theta;
    Number phase; /* exp(i phi) */
} Motion;

static Motion motion_of(long double mass, const long double *p) {
    long double across = hypotl(p[1], p[2]), size = hypotl(across, p[3]);
    if (size < 1e-12L * mass) return (Motion){mass, 0, 1, 0, 1};
    Number phase = across > 0 ? (p[1] + I * p[2]) / across : 1;
    return (Motion){hypotl(size, mass), size, p[3] / size, across / size, phase};
}

/* u, or v for an antifermion. */
static Four spinor(const Motion *motion, long double mass, int helicity, bool antifermion) {
    long double large = sqrtl(motion->energy + motion->size), small = mass / large;
    /* The cosine and sine of theta / 2, which keep their digits at both poles. */
    long double major = sqrtl((1 + fabsl(motion->cos_theta)) / 2);
    long double minor = motion->sin_theta / (2 * major);
    long double c = motion->cos_theta > 0 ? major : minor;
    long double s = motion->cos_theta > 0 ? minor : major;
    Number phase = motion->phase;
    bool along = (helicity > 0) != antifermion;
    Number up = along ? c : -conjl(phase) * s, down = along ? phase * s : c;
    long double left = along ? small : large, right = along ? large : small;
    if (antifermion) right = -right;
    return (Four){{left * up, left * down, right * up, right * down}};
}

static Four polarisation(const Motion *motion, long double mass, int helicity) {
    long double ct = motion->cos_theta, st = motion->sin_theta;
    long double cp = creall(motion->phase), sp = cimagl(motion->phase), e = motion->energy;
    if (helicity == 0)
        return times(1 / mass, (Four){{motion->size, e * st * cp, e * st * sp, e * ct}});
    long double h = helicity;
    return times(sqrtl(0.5L), (Four){{0, -h * ct * cp + I * sp, -h * ct * sp - I * cp, h * st}});
}

Four rule_external(const Leg *leg, long double mass, const long double *p, int helicity) {
    if (leg->spin == SPIN_SCALAR) return (Four){{1}};
    Motion motion = motion_of(mass, p);
    if (leg->spin == SPIN_VECTOR) {
        Four vector = polarisation(&motion, mass, helicity);
        return leg->incoming ? vector : conjugated(vector);
    }
    Four column = spinor(&motion, mass, helicity, leg->antifermion);
    if (leg->incoming != leg->antifermion) return column;
    Four dagger = conjugated(column);
    return slashed(&(Four){{1}}, &dagger, true);
}

Four rule_propagator(const PropagatorRule *rule, const Four *wave) {
    const Four *p = &rule->momentum;
    long double mass = rule->mass;
    Number inverse = 1 / (rule_dot(p, p) - mass * mass + I * mass * rule->width);
    if (rule->spin == SPIN_SCALAR) return (Four){{-inverse * wave->at[0]}};
    Four result = *wave;
    if (rule->spin == SPIN_FERMION) {
        /* The arrow points into a row. */
        result = times(rule->on_row ? -1 : 1, slashed(p, wave, rule->on_row));
        for (int i = 0; i < 4; i++) result.at[i] += mass * wave->at[i];
        return times(-inverse, result);
    }
    Number along = rule->massless ? 0 : rule_dot(p, wave) / (mass * mass);
    for (int mu = 0; mu < 4; mu++) result.at[mu] -= along * p->at[mu];
    return times(inverse, result);
}

/* right P_R + left P_L, which is diagonal, on a row or a column. */
static Four projected(const VertexRule *rule, Four spinor) {
    for (int i = 0; i < 4; i++) spinor.at[i] *= i < 2 ? rule->left : rule->right;
    return spinor;
}

static Four fermion_vertex(const VertexRule *rule, const Four *const *slots) {
    const Four *row = slots[0], *boson = slots[2];
    bool vector = rule->form == FORM_FFV;
    if (rule->open == 1)
        return projected(rule, vector ? slashed(boson, row, true) : times(boson->at[0], *row));
    Four column = projected(rule, *slots[1]);
    if (rule->open == 0)
        return vector ? slashed(boson, &column, false) : times(boson->at[0], column);
    return vector ? current(row, &column) : (Four){{rule_close(row, &column)}};
}

/* (p_a - p_b).c */
static Number momentum_term(const VertexRule *rule, int a, int b, const Four *c) {
    return rule_dot(&rule->momenta[a], c) - rule_dot(&rule->momenta[b], c);
}

static Number pairs(const Four *const *s, int a, int b, int c, int d) {
    return rule_dot(s[a], s[b]) * rule_dot(s[c], s[d]);
}

static Number four_vectors(const Four *const *s, int partner) {
    switch (partner) {
    case 1:
        return pairs(s, 0, 2, 1, 3) - pairs(s, 0, 3, 1, 2);
    case 2:
        return pairs(s, 0, 1, 2, 3) - pairs(s, 0, 3, 1, 2);
    case 3:
        return pairs(s, 0, 1, 2, 3) - pairs(s, 0, 2, 1, 3);
    default:
        return 2 * pairs(s, 0, 1, 2, 3) - pairs(s, 0, 2, 1, 3) - pairs(s, 0, 3, 1, 2);
    }
}

static int vector_slots(Form form) {
    static const int COUNTS[FORM_SSSS + 1] = {
        [FORM_VVV] = 3, [FORM_VVS] = 2, [FORM_VSS] = 1, [FORM_VVVV] = 4, [FORM_VVSS] = 2};
    return COUNTS[form];
}

static Number vector_structure(const VertexRule *rule, const Four *const *s) {
    switch (vector_slots(rule->form)) {
    case 1:
        return momentum_term(rule, 1, 2, s[0]);
    case 2:
        return rule_dot(s[0], s[1]);
    case 3:
        return rule_dot(s[0], s[1]) * momentum_term(rule, 0, 1, s[2]) +
               rule_dot(s[1], s[2]) * momentum_term(rule, 1, 2, s[0]) +
               rule_dot(s[2], s[0]) * momentum_term(rule, 2, 0, s[1]);
    case 4:
        return four_vectors(s, rule->partner);
    default:
        return 1;
    }
}

/* An open vector slot is filled with each unit vector in turn. */
static Four boson_vertex(const VertexRule *rule, const Four *const *slots) {
    int vectors = vector_slots(rule->form);
    Number factor = rule->right;
    for (int slot = vectors; slot < rule->slot_count; slot++)
        if (slot != rule->open) factor *= slots[slot]->at[0];
    if (rule->open == NO_SLOT || rule->open >= vectors)
        return (Four){{factor * vector_structure(rule, slots)}};
    const Four *filled[MAX_SLOTS] = {slots[0], slots[1], slots[2], slots[3]};
    Four result;
    for (int mu = 0; mu < 4; mu++) {
        Four unit = {{0}};
        unit.at[mu] = METRIC[mu];
        filled[rule->open] = &unit;
        result.at[mu] = factor * vector_structure(rule, filled);
    }
    return result;
}

Four rule_vertex(const VertexRule *rule, const Four *const *slots) {
    if (rule->form == FORM_FFV || rule->form == FORM_FFS) return fermion_vertex(rule, slots);
    return boson_vertex(rule, slots);
}
