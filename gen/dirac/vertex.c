#include "dirac/vertex.h"

/* right P_R + left P_L, which is diagonal, on a row or a column. */
static Four projected(const VertexRule *rule, Four spinor) {
    for (int i = 0; i < 4; i++)
        spinor.at[i] = times(spinor.at[i], i < 2 ? rule->left : rule->right);
    return spinor;
}

static Four inserted(const VertexRule *rule, const Four *boson, const Four *spinor, bool is_row) {
    if (rule->form == FORM_FFS) return four_times(boson->at[0], *spinor);
    return four_slashed(boson, spinor, is_row);
}

static Four unit_vector(int mu) {
    Four unit = {0};
    unit.at[mu] = with_metric(mu, number(1, 0));
    return unit;
}

static Four fermion_vertex(const VertexRule *rule, const Four *const *slots) {
    if (rule->open == 1) return projected(rule, inserted(rule, slots[2], slots[0], true));
    Four column = projected(rule, *slots[1]), result = {0};
    if (rule->open == 0) return inserted(rule, slots[2], &column, false);
    for (int mu = 0; mu < (rule->form == FORM_FFV ? 4 : 1); mu++) {
        Four unit = unit_vector(mu), rest = inserted(rule, &unit, &column, false);
        result.at[mu] = four_close(slots[0], &rest);
    }
    return result;
}

/* (p_a - p_b).c */
static Number momentum_term(const VertexRule *rule, int a, int b, const Four *c) {
    return minus(four_dot(&rule->momenta[a], c), four_dot(&rule->momenta[b], c));
}

static Number pairs(const Four *const *s, int a, int b, int c, int d) {
    return times(four_dot(s[a], s[b]), four_dot(s[c], s[d]));
}

static Number four_vectors(const Four *const *s, int partner) {
    Number ab = pairs(s, 0, 1, 2, 3), ac = pairs(s, 0, 2, 1, 3), ad = pairs(s, 0, 3, 1, 2);
    if (partner == 0) return plus(minus(ab, ac), minus(ab, ad));
    return minus(partner == 1 ? ac : ab, partner == 3 ? ac : ad);
}

static int vector_slots(Form form) {
    static const int COUNTS[FORM_SSSS + 1] = {
        [FORM_VVV] = 3, [FORM_VVS] = 2, [FORM_VSS] = 1, [FORM_VVVV] = 4, [FORM_VVSS] = 2};
    return COUNTS[form];
}

static Number vector_structure(const VertexRule *rule, const Four *const *s) {
    int vectors = vector_slots(rule->form);
    if (vectors == 0) return number(1, 0);
    if (vectors == 1) return momentum_term(rule, 1, 2, s[0]);
    if (vectors == 2) return four_dot(s[0], s[1]);
    if (vectors == 4) return four_vectors(s, rule->partner);
    Number sum = {0};
    for (int a = 0; a < 3; a++) {
        int b = (a + 1) % 3;
        sum = plus(sum, times(four_dot(s[a], s[b]), momentum_term(rule, a, b, s[3 - a - b])));
    }
    return sum;
}

/* An open vector slot is filled with each unit vector in turn. */
static Four boson_vertex(const VertexRule *rule, const Four *const *slots) {
    int vectors = vector_slots(rule->form);
    Number factor = rule->right;
    for (int slot = vectors; slot < rule->slot_count; slot++)
        if (slot != rule->open) factor = times(factor, slots[slot]->at[0]);
    if (rule->open == NO_SLOT || rule->open >= vectors)
        return (Four){{times(factor, vector_structure(rule, slots))}};
    const Four *filled[MAX_SLOTS] = {slots[0], slots[1], slots[2], slots[3]};
    Four result;
    for (int mu = 0; mu < 4; mu++) {
        Four unit = unit_vector(mu);
        filled[rule->open] = &unit;
        result.at[mu] = times(factor, vector_structure(rule, filled));
    }
    return result;
}

Four vertex_apply(const VertexRule *rule, const Four *const *slots) {
    if (rule->form == FORM_FFV || rule->form == FORM_FFS) return fermion_vertex(rule, slots);
    return boson_vertex(rule, slots);
}
