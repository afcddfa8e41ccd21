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
