/* The parameters' values, and what must hold of them once a card has had its say. */
#include "base/text.h"
#include "describe/description.h"

#include <complex.h>
#include <math.h>

typedef long double _Complex Complex;

static double finite_value(const Expr *expr, const Complex *values, const char *what,
                           const char *owner) {
    Complex value = expr_value(expr, values);
    if (!fits_double(value)) fail("the %s of '%s' has no finite value", what, owner);
    return (double)creall(value);
}

static const char *aside(const Expr *expr) {
    return expr->kind == EXPR_PARAM ? formatted(", %s,", expr->param->name) : "";
}

static void check_size(const Expr *size, const Complex *values, const char *what,
                       const char *owner) {
    double value = finite_value(size, values, what, owner);
    if (value < 0)
        fail("the %s of '%s'%s is negative: %s", what, owner, aside(size), number_text(value));
}

static void check_mass_value(const Expr *mass, Spin spin, const Complex *values,
                             const char *owner) {
    check_size(mass, values, "mass", owner);
    if (mass && (spin == SPIN_VECTOR || spin == SPIN_TENSOR) && expr_value(mass, values) == 0)
        fail_at((Place){0},
                spin == SPIN_VECTOR ? "a massless vector is declared with no mass"
                                    : "spin 2 is supported only with a mass",
                "the mass of the massive %s '%s'%s is zero",
                spin == SPIN_VECTOR ? "vector" : "tensor", owner, aside(mass));
}

Complex *parameter_values(const Description *description) {
    Complex *values = NEW_ARRAY(Complex, description->params.count + 1);
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        values[i] = param->formula ? expr_value(param->formula, values) : param->value;
        if (!fits_double(values[i]))
            fail_at(param->place, "look for a division by zero or the root of a negative number",
                    "'%s' has no finite value with these inputs", param->name);
    }
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        check_mass_value(leg->mass, leg->spin, values, leg->name);
        double degree = finite_value(leg->degree, values, "polarisation", leg->name);
        if (fabs(degree) > 1)
            fail("the polarisation of '%s' is %s, which is not within -1 and 1", leg->name,
                 number_text(degree));
    }
    for (int i = 0; i < description->propagators.count; i++) {
        const Propagator *propagator = description->propagators.items[i];
        check_mass_value(propagator->mass, propagator->spin, values, propagator->name);
        check_size(propagator->width, values, "width", propagator->name);
        check_size(propagator->window, values, "window", propagator->name);
    }
    for (int i = 0; i < description->factors.count; i++) {
        Factor factor = description->factors.items[i];
        if (!fits_double(expr_value(factor.expr, values)))
            fail_at(factor.place, "look for a division by zero or the root of a negative number",
                    "this has no finite value with these inputs");
    }
    return values;
}
