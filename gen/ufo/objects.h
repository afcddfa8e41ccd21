/* The objects that a UFO model's files make, such as Particle(...) and Vertex(...), with their
   fields as data. The files are read, never run. */
#ifndef TAUGEN_UFO_OBJECTS_H
#define TAUGEN_UFO_OBJECTS_H

#include "base/arena.h"
#include "ufo/python.h"

typedef enum {
    CLASS_PARAMETER,
    CLASS_PARTICLE,
    CLASS_COUPLING,
    CLASS_LORENTZ,
    CLASS_VERTEX,
    CLASS_ORDER,
    CLASS_FUNCTION,
    CLASS_PROPAGATOR,
    CLASS_FORM_FACTOR,
    CLASS_COUNT,
} UfoClass;

typedef enum {
    DATUM_UNKNOWN, /* it is not data, and `text` says why; this matters only once it is needed */
    DATUM_NONE,
    DATUM_NUMBER, /* True and False too */
    DATUM_STRING,
    DATUM_LIST,
    DATUM_DICT, /* keys and values in turn */
    DATUM_OBJECT,
    DATUM_MODULE, /* the file that `text` names, or the folder if that is "" */
} DatumKind;

typedef struct Datum {
    DatumKind kind;
    int count; /* of the items */
    const Py *origin;
    union {
        double number;
        const char *text;
        const struct Datum *items;
        struct UfoObject *object;
    };
} Datum;

typedef struct {
    const char *name;
    Datum value;
} UfoField;

typedef struct UfoObject {
    UfoClass class;
    int index; /* among those of its class, in the order in which they were made */
    const Py *origin;
    LIST(UfoField) fields;
    const struct UfoObject *anti_of; /* of a particle made by x.anti(), which has no fields */
} UfoObject;
typedef LIST(UfoObject *) UfoObjects;

const char *class_name(UfoClass class);
/* The class of that name, or CLASS_COUNT. */
UfoClass class_named(const char *name);
/* The field that an argument with no keyword fills, or NULL. */
const char *positional_field(UfoClass class, int position);

void set_field(UfoObject *object, const char *name, Datum value);
/* NULL if the field is absent or None. */
const Datum *find_field(const UfoObject *object, const char *name);
/* Whether it is there, and true in Python's sense. Fails if that is not known. */
bool is_true(const Datum *datum);

/* These fail at the place of what is missing or of another kind. */
const Datum *need_field(const UfoObject *object, const char *name);
const Datum *need_kind(const Datum *datum, DatumKind kind);
const char *text_field(const UfoObject *object, const char *name);
const Datum *list_field(const UfoObject *object, const char *name);
int need_integer(const Datum *datum);
const UfoObject *need_object(const Datum *datum, UfoClass class);
/* A list's items, or the datum itself as a list of one. */
Datum as_list(const Datum *datum);

/* "lorentz.py:12: " and the message. */
const char *located(const Py *origin, const char *message);

#endif
