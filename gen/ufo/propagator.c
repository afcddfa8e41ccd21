#include "ufo/propagator.h"

#include "ufo/lorentz.h"

#include <string.h>

static const char USUAL_DENOMINATOR[] =
    "P(-1,id)**2 - Mass(id)*Mass(id) + complex(0,1)*Mass(id)*Width(id)";

/* Or NULL. A particle may name one for each gauge, the unitary first. */
static const UfoObject *own_propagator(const Translator *translator, const UfoObject *particle) {
    const Datum *datum = find_field(particle, "propagator"), *chosen = datum;
    if (!is_true(datum)) return NULL;
    int gauge = translator->feynman_gauge;
    if (datum->kind == DATUM_LIST && gauge < datum->count) chosen = &datum->items[gauge];
    for (int i = 0; datum->kind == DATUM_DICT && i < datum->count; i += 2)
        if (need_integer(&datum->items[i]) == gauge) chosen = &datum->items[i + 1];
    return need_object(chosen, CLASS_PROPAGATOR);
}

static Value times(Value a, Value b) {
    if (a.problem || b.problem) return a.problem ? a : b;
    return product_of_values((Value[]){a, b}, 2);
}

/* Ours is i times the propagator, and UFO's is the propagator over i. */
static Value own_rules(Translator *translator, const UfoObject *propagator, UfoLegs ends) {
    Datum usual = {DATUM_STRING, 0, propagator->origin, .text = USUAL_DENOMINATOR};
    const Datum *top = need_field(propagator, "numerator");
    const Datum *bottom = find_field(propagator, "denominator");
    if (!is_true(bottom)) bottom = &usual;
    UfoLegs scalars = ends;
    scalars.spins[0] = scalars.spins[1] = 1;
    Value above = times(number_value(-1), lorentz_value(translator, &ends, top));
    Value below = lorentz_value(translator, &scalars, bottom);
    above = times(above, lorentz_divisor(translator, &scalars, bottom));
    below = times(below, lorentz_divisor(translator, &ends, top));
    if (above.problem || below.problem) return times(above, below);
    if (is_zero_value(below)) return (Value){.problem = located(bottom->origin, "it is zero")};
    Text text = {0};
    putf(&text, " [numerator %s]", value_text(above, BINDS_SUM));
    /* The usual one is left out, so that the width schemes reach it. */
    const char *denominator = value_text(below, BINDS_SUM);
    Value plain = lorentz_value(translator, &scalars, &usual);
    if (strcmp(denominator, value_text(plain, BINDS_SUM)) != 0)
        putf(&text, " [denominator %s]", denominator);
    return (Value){.text = text.bytes};
}

Value propagator_rules(Translator *translator, const UfoObject *particle, Value mass, Value width) {
    int spin = need_integer(need_field(particle, "spin"));
    const UfoObject *propagator = own_propagator(translator, particle);
    if (propagator)
        return own_rules(
            translator, propagator,
            (UfoLegs){2, {spin, spin}, {mass, mass}, {width, width}, .is_propagator = true});
    bool is_gauge_dependent = spin == 3 && !is_zero_value(mass);
    return (Value){
        .text = is_gauge_dependent && translator->feynman_gauge ? " [numerator dot(1, 2)]" : ""};
}
