#include "ufo/objects.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

enum { MOST_POSITIONAL = 10, LARGEST_INTEGER = 999999999 };

static const struct {
    const char *name, *fields[MOST_POSITIONAL];
} classes[CLASS_COUNT] = {
    [CLASS_PARAMETER] = {"Parameter",
                         {"name", "nature", "type", "value", "texname", "lhablock", "lhacode"}},
    [CLASS_PARTICLE] = {"Particle",
                        {"pdg_code", "name", "antiname", "spin", "color", "mass", "width",
                         "texname", "antitexname", "charge"}},
    [CLASS_COUPLING] = {"Coupling", {"name", "value", "order"}},
    [CLASS_LORENTZ] = {"Lorentz", {"name", "spins", "structure"}},
    [CLASS_VERTEX] = {"Vertex", {"name", "particles", "color", "lorentz", "couplings"}},
    [CLASS_ORDER] = {"CouplingOrder",
                     {"name", "expansion_order", "hierarchy", "perturbative_expansion"}},
    [CLASS_FUNCTION] = {"Function", {"name", "arguments", "expression"}},
    [CLASS_PROPAGATOR] = {"Propagator", {"name", "numerator", "denominator"}},
    [CLASS_FORM_FACTOR] = {"FormFactor", {"name", "type", "value"}},
};

const char *class_name(UfoClass class) {
    return classes[class].name;
}

UfoClass class_named(const char *name) {
    UfoClass class = 0;
    while (class < CLASS_COUNT && strcmp(classes[class].name, name) != 0) class += 1;
    return class;
}

const char *positional_field(UfoClass class, int position) {
    return position < MOST_POSITIONAL ? classes[class].fields[position] : NULL;
}

void set_field(UfoObject *object, const char *name, Datum value) {
    PUSH(object->fields, (UfoField){name, value});
}

const Datum *find_field(const UfoObject *object, const char *name) {
    for (int i = object->fields.count - 1; i >= 0; i--) {
        const UfoField *field = &object->fields.items[i];
        if (*field->name == *name && strcmp(field->name, name) == 0)
            return field->value.kind == DATUM_NONE ? NULL : &field->value;
    }
    return NULL;
}

static void need_known(const Datum *datum) {
    if (datum->kind == DATUM_UNKNOWN) fail_at(datum->origin->place, NULL, "%s", datum->text);
}

bool is_true(const Datum *datum) {
    if (!datum || datum->kind == DATUM_NONE) return false;
    need_known(datum);
    if (datum->kind == DATUM_NUMBER) return datum->number != 0;
    if (datum->kind == DATUM_STRING) return *datum->text;
    return datum->count || (datum->kind != DATUM_LIST && datum->kind != DATUM_DICT);
}

const Datum *need_field(const UfoObject *object, const char *name) {
    const Datum *datum = find_field(object, name);
    if (!datum)
        fail_at(object->origin->place, NULL, "this %s has no '%s'", class_name(object->class),
                name);
    return datum;
}

const Datum *need_kind(const Datum *datum, DatumKind kind) {
    static const char *const names[] = {
        [DATUM_NUMBER] = "a number",
        [DATUM_STRING] = "a string",
        [DATUM_LIST] = "a list",
        [DATUM_DICT] = "a dictionary",
    };
    need_known(datum);
    if (datum->kind != kind) fail_at(datum->origin->place, NULL, "expected %s", names[kind]);
    return datum;
}

const char *text_field(const UfoObject *object, const char *name) {
    return need_kind(need_field(object, name), DATUM_STRING)->text;
}

const Datum *list_field(const UfoObject *object, const char *name) {
    return need_kind(need_field(object, name), DATUM_LIST);
}

int need_integer(const Datum *datum) {
    double number = need_kind(datum, DATUM_NUMBER)->number;
    if (number != floor(number) || fabs(number) > LARGEST_INTEGER)
        fail_at(datum->origin->place, NULL, "expected a whole number of at most nine digits");
    return (int)number;
}

const UfoObject *need_object(const Datum *datum, UfoClass class) {
    need_known(datum);
    if (datum->kind != DATUM_OBJECT || datum->object->class != class)
        fail_at(datum->origin->place, NULL, "expected a %s", class_name(class));
    return datum->object;
}

Datum as_list(const Datum *datum) {
    if (datum->kind == DATUM_LIST) return *datum;
    return (Datum){DATUM_LIST, 1, datum->origin, .items = datum};
}

const char *located(const Py *origin, const char *message) {
    const char *file = strrchr(origin->place.source->name, '/') + 1;
    return formatted("%s:%d: %s", file, origin->line, message);
}
