#include "ufo/parameters.h"

#include "base/columns.h"
#include "syntax/tree.h"
#include "ufo/bounds.h"
#include "ufo/formula.h"
#include "ufo/restriction.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_INDICES = 4 };

typedef struct {
    Translator *translator;
    Map owned;   /* from a mass or width, by name, to the entry of its first particle */
    Map entries; /* those that an input has, to it */
} Writer;

static const char *parameter_name(const Datum *datum) {
    if (datum->kind == DATUM_STRING) return datum->text;
    return text_field(need_object(datum, CLASS_PARAMETER), "name");
}

static const void *found_in(const Map *map, const char *key) {
    const Slot *slot = map_find(map, key, strlen(key));
    return slot ? slot->constant : NULL;
}

Value particle_parameter(Translator *translator, const UfoObject *particle, const char *field) {
    const Datum *datum = need_field(particle, field);
    const char *name = parameter_name(datum);
    const Value *value = found_in(&translator->parameters, name);
    if (!value) return (Value){.problem = located(datum->origin, "there is no such parameter")};
    if (value->problem) return *value;
    bool vanishes = translator->restricted && value->at[AT_RESTRICTION] == 0;
    return vanishes ? number_value(0) : real_part(*value);
}

const char *input_with_entry(const Translator *translator, const char *entry) {
    return found_in(&translator->inputs, entry);
}

static void find_owners(Writer *writer) {
    UfoObjects particles = writer->translator->contents.of[CLASS_PARTICLE];
    for (int i = 0; i < particles.count; i++) {
        const UfoObject *particle = particles.items[i];
        if (particle->anti_of || is_unphysical(writer->translator, particle)) continue;
        int code = abs(need_integer(need_field(particle, "pdg_code")));
        for (int k = 0; k < 2; k++) {
            const char *name = parameter_name(need_field(particle, k ? "width" : "mass"));
            Slot *entry = map_slot(&writer->owned, name, strlen(name));
            if (!entry->constant) entry->constant = formatted("%s %d", k ? "DECAY" : "MASS", code);
        }
    }
}

static bool is_input(const UfoObject *parameter) {
    return strcmp(text_field(parameter, "nature"), "external") == 0;
}

static const char *indices_text(const Datum *indices, const char *between) {
    Text text = {0};
    for (int i = 0; i < indices->count; i++)
        putf(&text, "%s%d", i ? between : "", need_integer(&indices->items[i]));
    return text_string(&text);
}

static const char *block_of(const UfoObject *parameter) {
    const char *block = text_field(parameter, "lhablock");
    block += strspn(block, " ");
    size_t length = strcspn(block, " ");
    char *upper = copy_string(block, length);
    bool sound = length && !block[length + strspn(block + length, " ")];
    for (char *at = upper; *at; at++) {
        sound &= isgraph((unsigned char)*at) && !strchr("\"#!\\", *at);
        *at = (char)toupper((unsigned char)*at);
    }
    if (!sound)
        fail_at(need_field(parameter, "lhablock")->origin->place, NULL,
                "a block's name is one word");
    return upper;
}

static UfoInput input_of(Writer *writer, const UfoObject *parameter) {
    UfoInput input = {.name = text_field(parameter, "name"), .block = block_of(parameter)};
    Datum indices = as_list(need_field(parameter, "lhacode"));
    if (indices.count > MOST_INDICES)
        fail_at(indices.origin->place, NULL, "an entry has at most %d indices", MOST_INDICES);
    input.indices = duplicate(&indices, 1, sizeof indices);
    input.entry = formatted("%s %s", input.block, indices_text(&indices, " "));
    input.keeps_one = found_in(&writer->owned, input.name);
    const Datum *datum = need_field(parameter, "value");
    Value value = datum_value(writer->translator, datum);
    if (value.problem || !value.fixed || cimag(value.at[AT_DEFAULTS]) != 0)
        fail_at(datum->origin->place, "a card gives real numbers: derive a complex value from two",
                "the default of the input %s is not a real number", input.name);
    input.value = creal(value.at[AT_DEFAULTS]);
    return input;
}

/* Makes the parameter known to later formulae. Returns its name in the text, if it needs one. */
static const char *define(Writer *writer, const UfoObject *parameter, Value value) {
    Translator *translator = writer->translator;
    const char *name = text_field(parameter, "name");
    Slot *slot = map_slot(&translator->parameters, name, strlen(name));
    if (slot->constant)
        fail_at(parameter->origin->place, NULL, "there is already a parameter '%s'", name);
    bool is_named = !value.problem && !is_zero_value(value);
    if (is_named) {
        value.text = name_text(take_name(translator, name));
        value.is_complex |= value.turns % 2;
        value.binding = BINDS_ATOM;
        value.turns = 0;
    }
    slot->constant = duplicate(&value, 1, sizeof value);
    return is_named ? value.text : NULL;
}

static Value input_value(const Writer *writer, const UfoInput *input) {
    if (input->frozen) return number_value(input->value);
    if (!input->follows)
        return (Value){number_text(input->value), BINDS_ATOM, .at = {input->value, input->judged}};
    const Value *first = found_in(&writer->translator->parameters, input->follows->name);
    return turned_value(*first, input->opposite ? 2 : 0);
}

static Cells input_cells(Writer *writer, const UfoObject *parameter, UfoInput *input) {
    const UfoInput *twin = found_in(&writer->entries, input->entry);
    if (twin) *input = (UfoInput){.name = input->name, .follows = twin};
    if (!twin) map_slot(&writer->entries, input->entry, strlen(input->entry))->constant = input;
    Value value = input_value(writer, input);
    const char *name = define(writer, parameter, value);
    if (!name) return (Cells){0};
    bool is_free = !input->frozen && !input->follows;
    if (is_free)
        map_slot(&writer->translator->inputs, input->entry, strlen(input->entry))->constant = name;
    Cells cells = {{formatted("%s %s", is_free ? "param" : "let", name),
                    formatted("= %s", value_text(value, BINDS_SUM))}};
    if (!twin)
        cells.cells[2] =
            formatted("card %s %s", name_text(input->block), indices_text(input->indices, " "));
    return cells;
}

/* A card is held to the masses and widths that particles lack without a statement. */
static bool needs_zero(const Writer *writer, const UfoInput *input) {
    const char *own = found_in(&writer->owned, input->name);
    return input->frozen && input->value == 0 && input->indices->count &&
           !(own && strcmp(own, input->entry) == 0);
}

static void put_zeros(Text *text, const Writer *writer, UfoInputs inputs) {
    const UfoInput *previous = NULL;
    size_t line_start = 0;
    for (int i = 0; i < inputs.count; i++) {
        const UfoInput *input = &inputs.items[i];
        if (!needs_zero(writer, input)) continue;
        const char *indices = indices_text(input->indices, ", ");
        if (!previous)
            put(text, "\n# The restriction has set these inputs to 0, and left them out.");
        if (!previous || strcmp(previous->block, input->block) != 0 ||
            previous->indices->count != input->indices->count ||
            text->length - line_start + strlen(indices) + 3 > STATEMENT_WIDTH) {
            line_start = text->length;
            putf(text, "\nzero %s", name_text(input->block));
        }
        putf(text, input->indices->count > 1 ? " (%s)" : " %s", indices);
        previous = input;
    }
    if (previous) put(text, "\n");
}

static void put_inputs(Text *text, Writer *writer, const char *restriction) {
    UfoObjects parameters = writer->translator->contents.of[CLASS_PARAMETER], sources = {0};
    UfoInputs inputs = {0};
    for (int i = 0; i < parameters.count; i++) {
        if (!is_input(parameters.items[i])) continue;
        PUSH(sources, parameters.items[i]);
        PUSH(inputs, input_of(writer, parameters.items[i]));
    }
    if (inputs.count > MAX_UFO_INPUTS)
        fail_at(sources.items[MAX_UFO_INPUTS]->origin->place, NULL, "a model has at most %d inputs",
                MAX_UFO_INPUTS);
    restrict_inputs(writer->translator->files, restriction, inputs);
    Columns table = {0};
    for (int i = 0; i < inputs.count; i++) {
        Cells cells = input_cells(writer, sources.items[i], &inputs.items[i]);
        if (cells.cells[0]) PUSH(table, cells);
    }
    put_columns(text, table);
    put_zeros(text, writer, inputs);
}

static Cells derived_cells(Writer *writer, const UfoObject *parameter) {
    Value value = datum_value(writer->translator, need_field(parameter, "value"));
    if (!value.problem && strcmp(text_field(parameter, "type"), "real") == 0)
        value = real_part(value);
    const char *name = define(writer, parameter, value);
    if (!name) return (Cells){0};
    const char *entry = found_in(&writer->owned, text_field(parameter, "name"));
    if (value.fixed || value.is_complex || value.turns % 2 ||
        (entry && found_in(&writer->entries, entry)))
        entry = NULL;
    return (Cells){
        {formatted("let %s", name), formatted("= %s%s%s", value_text(value, BINDS_SUM),
                                              entry ? "  card " : "", entry ? entry : "")}};
}

void put_ufo_parameters(Text *text, Translator *translator, const char *restriction) {
    Writer writer = {.translator = translator};
    find_owners(&writer);
    put_inputs(text, &writer, restriction);
    UfoObjects parameters = translator->contents.of[CLASS_PARAMETER];
    Columns table = {0};
    for (int i = 0; i < parameters.count; i++) {
        if (is_input(parameters.items[i])) continue;
        Cells cells = derived_cells(&writer, parameters.items[i]);
        if (cells.cells[0]) PUSH(table, cells);
    }
    put_columns(text, table);
    if (!found_in(&translator->parameters, "ZERO")) {
        Value zero = number_value(0);
        map_slot(&translator->parameters, "ZERO", 4)->constant = duplicate(&zero, 1, sizeof zero);
    }
}
