#include "ufo/vertices.h"

#include "base/columns.h"
#include "syntax/tree.h"
#include "ufo/colour.h"
#include "ufo/formula.h"
#include "ufo/lorentz.h"
#include "ufo/orders.h"
#include "ufo/restriction.h"

#include <string.h>

typedef struct {
    bool is_read;
    Value value;               /* without the i of the Feynman rule */
    const char *name, *orders; /* once a vertex uses it */
} KnownCoupling;

typedef struct {
    Translator *translator;
    UfoParticle *const *particles;
    UfoOrders orders;
    KnownCoupling *couplings;
    double smallest;         /* coupling that is kept */
    Map structures, colours; /* to a Value */
    Columns lets, definitions;
    Text vertices;
    const Py *left_out; /* the first vertex with too few or too many legs */
    int left_out_count;
} Writer;

typedef struct {
    const UfoObject *source;
    const UfoParticle *particles[MAX_UFO_LEGS]; /* outgoing */
    int count;
    const char *problem; /* of one of them */
} Legs;

/* One entry of a vertex's couplings. */
typedef struct {
    const KnownCoupling *coupling;
    Value colour, lorentz;
    bool written;
} Part;
typedef LIST(Part) Parts;

static KnownCoupling *coupling_of(Writer *writer, const UfoObject *object) {
    KnownCoupling *coupling = &writer->couplings[object->index];
    if (coupling->is_read) return coupling;
    coupling->is_read = true;
    coupling->value = datum_value(writer->translator, need_field(object, "value"));
    if (!coupling->value.problem) coupling->value = turned_value(coupling->value, -1);
    return coupling;
}

static double smallest_kept(Writer *writer) {
    UfoObjects objects = writer->translator->contents.of[CLASS_COUPLING];
    double *sizes = NEW_ARRAY(double, objects.count);
    for (int i = 0; i < objects.count; i++)
        sizes[i] = cabs(coupling_of(writer, objects.items[i])->value.at[AT_RESTRICTION]);
    return smallest_coupling(sizes, objects.count);
}

static bool vanishes(const Writer *writer, Value value) {
    return !value.problem &&
           (is_zero_value(value) || cabs(value.at[AT_RESTRICTION]) < writer->smallest);
}

static const char *define(Writer *writer, Columns *table, const char *keyword,
                          const UfoObject *object, Value value) {
    const char *name = name_text(take_name(writer->translator, text_field(object, "name")));
    PUSH(*table, (Cells){{formatted("%s %s = %s", keyword, name, value_text(value, BINDS_SUM))}});
    return name;
}

/* A structure is shared by the vertices that have its spins, unless it asks for their masses. */
static Value structure_of(Writer *writer, const Legs *legs, const UfoObject *object) {
    UfoLegs ends = {.count = legs->count, .form_factors = find_field(object, "formfactors")};
    int key[1 + MAX_UFO_LEGS] = {object->index};
    for (int i = 0; i < legs->count; i++) {
        key[1 + i] = ends.spins[i] = legs->particles[i]->spin;
        ends.masses[i] = legs->particles[i]->mass;
        ends.widths[i] = legs->particles[i]->width;
    }
    Slot *slot = map_slot(&writer->structures, key, sizeof key);
    if (slot->constant) return *(const Value *)slot->constant;
    const Datum *string = find_field(object, "structure");
    Datum external = {DATUM_STRING, 0, object->origin, .text = "external"};
    Value value = lorentz_value(writer->translator, &ends, string ? string : &external);
    if (!value.problem && !is_zero_value(value))
        value = opaque_value(define(writer, &writer->definitions, "structure", object, value),
                             BINDS_ATOM);
    if (!ends.used_masses) slot->constant = duplicate(&value, 1, sizeof value);
    return value;
}

static Value colour_of(Writer *writer, const Legs *legs, const Datum *string) {
    int colours[MAX_UFO_LEGS] = {0};
    for (int i = 0; i < legs->count; i++) colours[i] = legs->particles[i]->colour;
    Text key = {0};
    for (int i = 0; i < legs->count; i++) put_bytes(&key, &(char){(char)('A' + colours[i])}, 1);
    put(&key, " ");
    put(&key, need_kind(string, DATUM_STRING)->text);
    spend(writer->translator, key.length / 16);
    Slot *slot = map_slot(&writer->colours, key.bytes, key.length);
    if (slot->constant) return *(const Value *)slot->constant;
    Value value = colour_value(writer->translator, colours, legs->count, string);
    /* A problem names its own line. */
    if (!value.problem) slot->constant = duplicate(&value, 1, sizeof value);
    return value;
}

static const Datum *chosen(const Legs *legs, const char *field, const Datum *position) {
    const Datum *list = list_field(legs->source, field);
    int index = need_integer(position);
    if (index < 0 || index >= list->count)
        fail_at(position->origin->place, NULL, "the vertex's list '%s' has no item %d", field,
                index);
    return &list->items[index];
}

static void add_part(Writer *writer, const Legs *legs, Parts *parts, const Datum *key,
                     const UfoObject *object) {
    KnownCoupling *coupling = coupling_of(writer, object);
    if (vanishes(writer, coupling->value)) return;
    if (need_kind(key, DATUM_LIST)->count != 2)
        fail_at(key->origin->place, NULL, "a coupling's key is (colour, Lorentz structure)");
    Part part = {coupling, {.problem = legs->problem}, {.problem = legs->problem}, false};
    if (!legs->problem) {
        const Datum *lorentz = chosen(legs, "lorentz", &key->items[1]);
        part.colour = colour_of(writer, legs, chosen(legs, "color", &key->items[0]));
        part.lorentz = structure_of(writer, legs, need_object(lorentz, CLASS_LORENTZ));
        if (is_zero_value(part.colour) || is_zero_value(part.lorentz)) return;
    }
    if (!coupling->orders) coupling->orders = powers_of_orders(&writer->orders, object);
    if (!coupling->name && !coupling->value.problem)
        coupling->name = define(writer, &writer->lets, "let", object, coupling->value);
    PUSH(*parts, part);
}

static const char *problem_of(const Part *part) {
    if (part->lorentz.problem) return part->lorentz.problem;
    return part->colour.problem ? part->colour.problem : part->coupling->value.problem;
}

/* A blank or a line break, whichever keeps the next words within the width. */
static void put_words(Text *text, size_t *line_start, const char *words) {
    size_t length = strlen(words);
    if (text->length - *line_start + 1 + length > STATEMENT_WIDTH) {
        *line_start = text->length + 1;
        put(text, "\n   ");
    }
    put(text, " ");
    put_bytes(text, words, length);
}

static void put_part(Text *text, size_t *line_start, const Part *part, bool is_first) {
    Value factors[] = {opaque_value(part->coupling->name, BINDS_ATOM), part->colour, part->lorentz};
    Value term = product_of_values(factors, COUNT_OF(factors));
    Text words = {0};
    put(&words, is_first ? "= " : "+ ");
    put(&words, value_text(term, is_first ? BINDS_SUM : BINDS_PRODUCT));
    put_words(text, line_start, words.bytes);
}

/* The statement for the orders of the first part, with all later parts that have them. */
static void put_statement(Writer *writer, const Legs *legs, Part *parts, int count) {
    const char *orders = parts->coupling->orders, *problem = NULL;
    Text *text = &writer->vertices;
    size_t line_start = text->length;
    put(text, "vertex");
    for (int i = 0; i < legs->count; i++)
        put_words(text, &line_start, legs->particles[i]->anti->name);
    for (int i = 0; !problem && i < count; i++)
        if (strcmp(parts[i].coupling->orders, orders) == 0) problem = problem_of(&parts[i]);
    if (problem) put(text, " = 1");
    for (int i = 0; i < count; i++) {
        if (strcmp(parts[i].coupling->orders, orders) != 0) continue;
        parts[i].written = true;
        if (!problem) put_part(text, &line_start, &parts[i], i == 0);
    }
    put_words(text, &line_start, formatted("order %s [no_conjugate]", orders));
    if (problem) put_words(text, &line_start, unsupported_text(problem));
    put(text, "\n");
    spend(writer->translator, (size_t)count);
    if (text->length > MAX_UFO_BYTES)
        fail("the vertices of the model take more than %d MiB", MAX_UFO_BYTES >> 20);
}

/* False if the vertex has no part in any process. */
static bool read_legs(Writer *writer, Legs *legs) {
    const Datum *list = list_field(legs->source, "particles");
    spend(writer->translator, (size_t)list->count);
    int fermions = 0;
    for (int i = 0; i < list->count; i++) {
        const UfoParticle *particle =
            writer->particles[need_object(&list->items[i], CLASS_PARTICLE)->index];
        if (!particle) return false;
        if (i < MAX_UFO_LEGS) legs->particles[legs->count++] = particle;
        if (!legs->problem) legs->problem = particle->problem;
        fermions += particle->spin % 2 == 0;
    }
    if (fermions % 2)
        fail_at(list->origin->place, NULL, "this vertex has an odd number of fermions");
    if (list->count >= 3 && list->count <= MAX_UFO_LEGS) return true;
    if (!writer->left_out_count++) writer->left_out = legs->source->origin;
    return false;
}

static void add_vertex(Writer *writer, const UfoObject *vertex) {
    Legs legs = {.source = vertex};
    if (!read_legs(writer, &legs)) return;
    const Datum *entries = need_kind(need_field(vertex, "couplings"), DATUM_DICT);
    Parts parts = {0};
    for (int i = 0; i < entries->count; i += 2) {
        Datum couplings = as_list(&entries->items[i + 1]);
        spend(writer->translator, 1 + 8 * (size_t)couplings.count);
        for (int k = 0; k < couplings.count; k++)
            add_part(writer, &legs, &parts, &entries->items[i],
                     need_object(&couplings.items[k], CLASS_COUPLING));
    }
    for (int i = 0; i < parts.count; i++)
        if (!parts.items[i].written) put_statement(writer, &legs, &parts.items[i], parts.count - i);
}

void put_ufo_vertices(Text *text, Translator *translator, UfoParticle *const *particles) {
    const UfoObjects *objects = translator->contents.of;
    Writer writer = {translator, particles, declared_orders(objects[CLASS_ORDER]),
                     .couplings = NEW_ARRAY(KnownCoupling, objects[CLASS_COUPLING].count)};
    if (translator->restricted) writer.smallest = smallest_kept(&writer);
    for (int i = 0; i < objects[CLASS_VERTEX].count; i++)
        add_vertex(&writer, objects[CLASS_VERTEX].items[i]);
    if (writer.left_out)
        note_at(writer.left_out->place,
                "vertices must have 3 to %d particles: %d, from this one on, %s left out",
                MAX_UFO_LEGS, writer.left_out_count, writer.left_out_count == 1 ? "is" : "are");
    put_ufo_orders(text, &writer.orders);
    put_columns(text, writer.lets);
    put_columns(text, writer.definitions);
    put(text, "\n");
    put_bytes(text, writer.vertices.bytes, writer.vertices.length);
}
