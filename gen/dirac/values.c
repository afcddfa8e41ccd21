#include "dirac/values.h"

double noise_next(Noise *noise) {
    noise->state = noise->state * 6364136223846793005U + 1442695040888963407U;
    return noise->size * ((double)(noise->state >> 11) * 0x1p-52 - 1);
}

static long double _Complex disturbed(Values *values, const Expr *expr) {
    if (!expr || !expr->a || values->noise.size == 0) return expr_value(expr, values->params);
    long double _Complex a = disturbed(values, expr->a);
    long double _Complex result = expr_apply(expr, a, disturbed(values, expr->b));
    return result + result * noise_next(&values->noise);
}

Values values_of(const Description *description, Noise noise) {
    Values values = {parameter_values(description), noise};
    for (int i = 0; noise.size != 0 && i < description->params.count; i++)
        if (description->params.items[i]->formula)
            values.params[i] = disturbed(&values, description->params.items[i]->formula);
    return values;
}

Number values_read(Values *values, const Expr *expr) {
    return number_from(disturbed(values, expr));
}
