#include "dirac/matrices.h"

/* Each row of a Dirac matrix has one entry that is not zero: a power of i. gamma_5 is
   diag(-1, -1, 1, 1). */
typedef struct {
    int column, turns;
} Row;

enum { ONE, PLUS_I, MINUS_ONE, MINUS_I };

static const Row GAMMA[4][4] = {
    {{2, ONE}, {3, ONE}, {0, ONE}, {1, ONE}},
    {{3, ONE}, {2, ONE}, {1, MINUS_ONE}, {0, MINUS_ONE}},
    {{3, MINUS_I}, {2, PLUS_I}, {1, PLUS_I}, {0, MINUS_I}},
    {{2, ONE}, {3, MINUS_ONE}, {0, MINUS_ONE}, {1, ONE}},
};

Four four_of(const Real *components) {
    Four four;
    for (int i = 0; i < 4; i++) four.at[i] = as_number(components[i]);
    return four;
}

Four four_times(Number factor, Four four) {
    return four_plus((Four){0}, factor, &four);
}

Four four_plus(Four a, Number factor, const Four *b) {
    for (int i = 0; i < 4; i++) number_add_product(&a.at[i], &factor, &b->at[i]);
    return a;
}

Four four_conjugate(Four four) {
    for (int i = 0; i < 4; i++) four.at[i] = conjugate(four.at[i]);
    return four;
}

Number four_dot(const Four *a, const Four *b) {
    Number sum = {0};
    for (int mu = 1; mu < 4; mu++) number_add_product(&sum, &a->at[mu], &b->at[mu]);
    sum = negative(sum);
    number_add_product(&sum, &a->at[0], &b->at[0]);
    return sum;
}

Number four_close(const Four *row, const Four *column) {
    Number sum = {0};
    for (int i = 0; i < 4; i++) number_add_product(&sum, &row->at[i], &column->at[i]);
    return sum;
}

Four four_slashed(const Four *a, const Four *spinor, bool is_row) {
    Four result = {0};
    for (int mu = 0; mu < 4; mu++) {
        for (int row = 0; row < 4 && !vanishes(a->at[mu]); row++) {
            int from = is_row ? row : GAMMA[mu][row].column;
            int to = is_row ? GAMMA[mu][row].column : row;
            if (vanishes(spinor->at[from])) continue;
            Number entry = turned(with_metric(mu, a->at[mu]), GAMMA[mu][row].turns);
            number_add_product(&result.at[to], &entry, &spinor->at[from]);
        }
    }
    return result;
}

Four four_barred(const Four *column) {
    Four dagger = four_conjugate(*column);
    return four_slashed(&(Four){{number(1, 0)}}, &dagger, true);
}

Four four_projected(Four spinor, bool right) {
    int dropped = right ? 0 : 2;
    spinor.at[dropped] = spinor.at[dropped + 1] = number(0, 0);
    return spinor;
}

Four four_charge_conjugate(const Four *spinor, bool is_row) {
    Four result;
    for (int row = 0; row < 4; row++) {
        Row first = GAMMA[2][row], second = GAMMA[0][first.column];
        int turns = PLUS_I + first.turns + second.turns;
        result.at[is_row ? row : second.column] =
            turned(spinor->at[is_row ? second.column : row], turns);
    }
    return result;
}

static Number minor_of(const Four *a, const Four *b, int first, int second) {
    return minus(times(a->at[first], b->at[second]), times(a->at[second], b->at[first]));
}

Number four_determinant(const Four *a, const Four *b, const Four *c, const Four *d) {
    static const int EVEN[6][4] = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2},
                                   {1, 2, 0, 3}, {1, 3, 2, 0}, {2, 3, 0, 1}};
    Number sum = {0};
    for (int i = 0; i < 6; i++) {
        const int *at = EVEN[i];
        sum = plus(sum, times(minor_of(a, b, at[0], at[1]), minor_of(c, d, at[2], at[3])));
    }
    return sum;
}

Number tensor_dot(const Four *a, const Four *b) {
    Number sum = {0};
    for (int mu = 0; mu < 4; mu++) sum = plus(sum, with_metric(mu, four_dot(&a[mu], &b[mu])));
    return sum;
}
