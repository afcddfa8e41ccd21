#include "ufo/modules.h"

#include "base/map.h"
#include "ufo/bounds.h"

#include <math.h>
#include <string.h>

typedef struct {
    Map names;     /* to a Datum */
    Words starred; /* the modules of `from x import *` */
} Module;

typedef struct {
    UfoFiles *files;
    UfoContents contents;
    Map modules; /* to a Module, or NULL if there is no such file */
    int depth;
    size_t bytes_joined;
} Reader;

static const char NOT_RUN[] = "taugen reads a model's data, and never runs its code";

static Datum datum_of(Reader *reader, Module *module, const Py *node);
static void follow(Reader *reader, Module *module, const Py *statement);

static Datum unknown(const Py *node, const char *why) {
    return (Datum){DATUM_UNKNOWN, 0, node, .text = why};
}

static Datum not_data(const Py *node) {
    return unknown(node, "this is not plain data, and a model's code is never run");
}

static Datum number(const Py *node, double value) {
    if (!isfinite(value)) return unknown(node, "this is not a finite number");
    return (Datum){DATUM_NUMBER, 0, node, .number = value};
}

static void bind(Module *module, const char *name, Datum value) {
    map_slot(&module->names, name, strlen(name))->pointer = duplicate(&value, 1, sizeof value);
}

static void descend(Reader *reader, const Py *node) {
    if (++reader->depth > 4 * MAX_UFO_NESTING)
        fail_at(node->place, NULL, "the imports that lead here are nested too deep");
}

/* NULL if there is no such file. One that is still being read shows what it has so far. */
static Module *module_named(Reader *reader, const char *name) {
    Slot *slot = map_find(&reader->modules, name, strlen(name));
    if (slot) return slot->pointer;
    slot = map_slot(&reader->modules, name, strlen(name));
    /* Its classes are built in. */
    if (strcmp(name, "object_library") == 0) return NULL;
    const Source *source = ufo_file(reader->files, formatted("%s.py", name));
    if (!source) return NULL;
    Module *module = slot->pointer = NEW(Module);
    PyParse parsed = parse_python_file(source);
    /* The usual functions are built in too, and the use of any other is then refused. */
    bool is_library = strcmp(name, "function_library") == 0;
    if (!parsed.tree && !is_library) fail_at(parsed.place, NULL, "%s", parsed.problem);
    if (!parsed.tree) return module;
    FOR_PARTS(statement, parsed.tree) {
        if (!is_library || statement->kind == PY_ASSIGN) follow(reader, module, statement);
    }
    return module;
}

static const Datum *own_name(const Module *module, const char *name) {
    const Slot *slot = module ? map_find(&module->names, name, strlen(name)) : NULL;
    return slot ? slot->pointer : NULL;
}

/* An object keeps the place where it is used, and anything else that where it is written. */
static Datum used_at(const Datum *datum, const Py *node) {
    Datum used = *datum;
    if (used.kind == DATUM_OBJECT) used.origin = node;
    return used;
}

static Datum value_of_name(Reader *reader, const Module *module, const Py *node) {
    const Datum *found = own_name(module, node->text);
    for (int i = module->starred.count - 1; !found && i >= 0; i--)
        found = own_name(module_named(reader, module->starred.items[i]), node->text);
    if (found) return used_at(found, node);
    if (strcmp(node->text, "True") == 0) return number(node, 1);
    if (strcmp(node->text, "False") == 0) return number(node, 0);
    if (strcmp(node->text, "None") == 0) return (Datum){.kind = DATUM_NONE, .origin = node};
    return unknown(node, formatted("'%s' is not defined", node->text));
}

static Datum member(Reader *reader, const char *file, const char *name, const Py *node) {
    if (!*file) return (Datum){DATUM_MODULE, 0, node, .text = name};
    const Module *module = module_named(reader, file);
    const Datum *found = own_name(module, name);
    if (found) return used_at(found, node);
    return unknown(node, module ? formatted("%s.py does not define '%s'", file, name)
                                : formatted("there is no file %s.py in the model", file));
}

static Datum attribute(Reader *reader, Module *module, const Py *node) {
    Datum owner = datum_of(reader, module, node->first);
    if (owner.kind == DATUM_UNKNOWN) return owner;
    if (owner.kind == DATUM_MODULE) return member(reader, owner.text, node->text, node);
    const Datum *field = owner.kind == DATUM_OBJECT ? find_field(owner.object, node->text) : NULL;
    return field ? used_at(field, node) : not_data(node);
}

static Datum add_object(Reader *reader, UfoObject *object, UfoClass class, const Py *node) {
    object->class = class;
    object->origin = node;
    object->index = reader->contents.of[class].count;
    PUSH(reader->contents.of[class], object);
    return (Datum){DATUM_OBJECT, 0, node, .object = object};
}

static Datum call(Reader *reader, Module *module, const Py *node) {
    const Py *callee = node->first;
    UfoObject *object = NEW(UfoObject);
    if (callee->kind == PY_ATTRIBUTE && strcmp(callee->text, "anti") == 0) {
        Datum particle = datum_of(reader, module, callee->first);
        object->anti_of = need_object(&particle, CLASS_PARTICLE);
        return add_object(reader, object, CLASS_PARTICLE, node);
    }
    UfoClass class = class_named(last_name(callee));
    if (class == CLASS_COUNT) return not_data(node);
    object->fields.capacity = count_parts(node) - 1;
    object->fields.items = NEW_ARRAY(UfoField, object->fields.capacity);
    for (const Py *argument = callee->next; argument; argument = argument->next) {
        bool named = argument->kind == PY_KEYWORD;
        const char *name = named ? argument->text : positional_field(class, object->fields.count);
        if (!name) fail_at(argument->place, NULL, "this argument needs its name");
        set_field(object, name, datum_of(reader, module, named ? argument->first : argument));
    }
    return add_object(reader, object, class, node);
}

static Datum collection(Reader *reader, Module *module, const Py *node) {
    Datum *items = NEW_ARRAY(Datum, count_parts(node));
    int count = 0;
    FOR_PARTS(part, node) items[count++] = datum_of(reader, module, part);
    return (Datum){node->kind == PY_LIST ? DATUM_LIST : DATUM_DICT, count, node, .items = items};
}

static bool same_key(const Datum *a, const Datum *b, bool may_be_list) {
    if (a->kind != b->kind) return false;
    if (a->kind == DATUM_NUMBER) return a->number == b->number;
    if (a->kind == DATUM_STRING) return strcmp(a->text, b->text) == 0;
    if (a->kind != DATUM_LIST || !may_be_list || a->count != 2 || b->count != 2) return false;
    return same_key(a->items, b->items, false) && same_key(a->items + 1, b->items + 1, false);
}

/* Of equal keys, the last one counts. */
static Datum dictionary(Datum written) {
    if (written.count > 2 * MAX_UFO_ENTRIES)
        return unknown(written.origin,
                       formatted("a dictionary has at most %d entries", MAX_UFO_ENTRIES));
    Datum *items = (Datum *)written.items;
    int count = 0;
    for (int i = 0; i < written.count; i += 2) {
        int at = 0;
        while (at < count && !same_key(&items[at], &items[i], true)) at += 2;
        items[at] = items[i];
        items[at + 1] = items[i + 1];
        if (at == count) count += 2;
    }
    written.count = count;
    return written;
}

/* The sum of strings, or of lists. */
static Datum joined(Reader *reader, Datum parts) {
    Datum whole = parts.items[0];
    Text bytes = {0};
    for (int i = 0; i < parts.count; i++) {
        const Datum *part = &parts.items[i];
        if (part->kind != whole.kind) return not_data(parts.origin);
        bool is_text = part->kind == DATUM_STRING;
        size_t size = is_text ? strlen(part->text) : (size_t)part->count * sizeof(Datum);
        if ((reader->bytes_joined += size) > MAX_UFO_BYTES)
            fail_at(parts.origin->place, NULL, "the sums of strings and lists exceed %d MiB",
                    MAX_UFO_BYTES >> 20);
        put_bytes(&bytes, is_text ? part->text : (const char *)part->items, size);
    }
    if (whole.kind == DATUM_STRING)
        return (Datum){DATUM_STRING, 0, parts.origin, .text = bytes.bytes};
    return (Datum){DATUM_LIST, (int)(bytes.length / sizeof(Datum)), parts.origin,
                   .items = (const void *)bytes.bytes};
}

static Datum arithmetic(Reader *reader, Module *module, const Py *node) {
    Datum parts = collection(reader, module, node);
    bool only_adds = node->kind == PY_SUM, only_numbers = true;
    int i = 0;
    FOR_PARTS(part, node) {
        if (parts.items[i].kind == DATUM_UNKNOWN) return parts.items[i];
        only_numbers &= parts.items[i++].kind == DATUM_NUMBER;
        only_adds &= !part->inverse;
    }
    DatumKind kind = parts.items[0].kind;
    if (only_adds && (kind == DATUM_STRING || kind == DATUM_LIST)) return joined(reader, parts);
    if (!only_numbers) return not_data(node);
    double value = parts.items[0].number;
    if (node->kind == PY_NEGATE) return number(node, -value);
    if (node->kind == PY_POWER) return number(node, pow(value, parts.items[1].number));
    if (node->kind == PY_COMPARE)
        return number(node, python_compare(node->text, value, parts.items[1].number));
    i = 1;
    for (const Py *part = node->first->next; part; part = part->next) {
        double next = parts.items[i++].number;
        if (node->kind == PY_SUM) value += part->inverse ? -next : next;
        if (node->kind == PY_PRODUCT) value = part->inverse ? value / next : value * next;
    }
    return number(node, value);
}

static Datum logic(Reader *reader, Module *module, const Py *node) {
    Datum first = datum_of(reader, module, node->first);
    if (first.kind == DATUM_UNKNOWN) return first;
    bool holds = is_true(&first);
    const Py *second = node->first->next;
    if (node->kind == PY_NOT) return number(node, !holds);
    if (node->kind == PY_IF) return datum_of(reader, module, holds ? second : second->next);
    return holds == (node->kind == PY_OR) ? first : datum_of(reader, module, second);
}

static Datum compound(Reader *reader, Module *module, const Py *node) {
    switch ((PyKind)node->kind) {
    case PY_NAME:
        return value_of_name(reader, module, node);
    case PY_ATTRIBUTE:
        return attribute(reader, module, node);
    case PY_CALL:
        return call(reader, module, node);
    case PY_LIST:
        return collection(reader, module, node);
    case PY_DICT:
        return dictionary(collection(reader, module, node));
    case PY_SUM:
    case PY_PRODUCT:
    case PY_NEGATE:
    case PY_POWER:
    case PY_COMPARE:
        return arithmetic(reader, module, node);
    case PY_NOT:
    case PY_AND:
    case PY_OR:
    case PY_IF:
        return logic(reader, module, node);
    default:
        return not_data(node);
    }
}

static Datum datum_of(Reader *reader, Module *module, const Py *node) {
    if (node->kind == PY_NUMBER) return number(node, node->number);
    if (node->kind == PY_STRING) return (Datum){DATUM_STRING, 0, node, .text = node->text};
    descend(reader, node);
    Datum datum = compound(reader, module, node);
    reader->depth--;
    return datum;
}

/* These fields serve loops and decays, and come from files that need not be opened. */
static bool is_beyond_trees(const Py *target) {
    return target->kind == PY_ATTRIBUTE && (strcmp(target->text, "counterterm") == 0 ||
                                            strcmp(target->text, "loop_particles") == 0 ||
                                            strcmp(target->text, "partial_widths") == 0);
}

static void assign(Reader *reader, Module *module, const Py *statement) {
    if (is_beyond_trees(statement->first)) return;
    Datum value = datum_of(reader, module, statement->last);
    for (const Py *target = statement->first; target->next; target = target->next) {
        if (target->kind == PY_NAME) {
            bind(module, target->text, value);
            continue;
        }
        Datum owner = not_data(target);
        if (target->kind == PY_ATTRIBUTE) owner = datum_of(reader, module, target->first);
        if (owner.kind != DATUM_OBJECT || owner.object->anti_of)
            fail_at(target->place, NOT_RUN, "only a name or an object's field can be assigned");
        set_field(owner.object, target->text, value);
    }
}

static void import_from(Reader *reader, Module *module, const Py *statement) {
    if (!statement->first) PUSH(module->starred, statement->text);
    FOR_PARTS(name, statement) {
        Datum value = member(reader, statement->text, name->text, name->first);
        /* As in `from package.model import parameters`. */
        if (value.kind == DATUM_UNKNOWN && !module_named(reader, statement->text))
            value = member(reader, "", name->text, name->first);
        bind(module, name->first->text, value);
    }
}

/* A call may make an object. Any other could change the model, unless it only reports. */
static void follow_call(Reader *reader, Module *module, const Py *statement) {
    const Py *root = statement->first;
    while (root->kind == PY_ATTRIBUTE) root = root->first;
    const char *name = last_name(root);
    if (strcmp(name, "sys") == 0 || strncmp(name, "logg", 4) == 0) return;
    if (datum_of(reader, module, statement).kind != DATUM_OBJECT)
        fail_at(statement->place, NOT_RUN, "this call would have to be run");
}

static void follow(Reader *reader, Module *module, const Py *statement) {
    descend(reader, statement);
    if (statement->kind == PY_BLOCK) FOR_PARTS(part, statement) follow(reader, module, part);
    if (statement->kind == PY_ASSIGN) assign(reader, module, statement);
    if (statement->kind == PY_FROM) import_from(reader, module, statement);
    if (statement->kind == PY_IMPORT)
        bind(module, statement->first->text, member(reader, "", statement->text, statement));
    if (statement->kind == PY_CALL) follow_call(reader, module, statement);
    if (statement->kind == PY_IF) {
        Datum condition = datum_of(reader, module, statement->first);
        const Py *if_so = statement->first->next;
        follow(reader, module, is_true(&condition) ? if_so : if_so->next);
    }
    if (statement->kind == PY_CODE)
        fail_at(statement->place, NOT_RUN, "this statement would have to be run");
    reader->depth--;
}

/* __init__.py is code, but for its line `gauge = [0, 1]`, where 0 is the unitary gauge. */
static void read_gauges(Reader *reader) {
    UfoContents *contents = &reader->contents;
    contents->unitary_gauge = contents->feynman_gauge = true;
    const Source *source = ufo_file(reader->files, "__init__.py");
    for (const char *line = source ? source->text : ""; *line;) {
        size_t length = strcspn(line, "\n");
        const Py *tree = NULL;
        if (strncmp(line, "gauge", 5) == 0 && line[5 + strspn(line + 5, " \t")] == '=')
            tree = parse_python_expression(strchr(copy_string(line, length), '=') + 1).tree;
        line += length + (line[length] != '\0');
        if (!tree || tree->kind != PY_LIST) continue;
        contents->unitary_gauge = contents->feynman_gauge = false;
        FOR_PARTS(gauge, tree) {
            contents->unitary_gauge |= gauge->kind == PY_NUMBER && gauge->number == 0;
            contents->feynman_gauge |= gauge->kind == PY_NUMBER && gauge->number == 1;
        }
    }
}

UfoContents read_contents(UfoFiles *files) {
    static const char *const required[] = {"particles", "parameters", "couplings", "lorentz",
                                           "vertices"};
    Reader reader = {.files = files};
    module_named(&reader, "function_library");
    module_named(&reader, "parameters"); /* first, since their order counts */
    for (int i = 0; i < COUNT_OF(required); i++)
        if (!module_named(&reader, required[i]))
            fail("%s is not a whole UFO model: it has no %s.py", files->path, required[i]);
    module_named(&reader, "coupling_orders");
    read_gauges(&reader);
    return reader.contents;
}
