#include "model/listing.h"

#include "card_entries.h"
#include "model/inputs.h"
#include "model/reach.h"
#include "model/standard.h"

#include <complex.h>
#include <string.h>

/* Puts a statement's text from `at` on, with some of it replaced. */
typedef struct {
    Text *text;
    const char *source;
    int at;
} Copier;

static void replace(Copier *copier, Place place, const char *with) {
    put_bytes(copier->text, copier->source + copier->at, (size_t)(place.offset - copier->at));
    put(copier->text, with);
    copier->at = place.offset + place.length;
}

static int line_start(const char *text, int offset) {
    while (offset > 0 && text[offset - 1] != '\n') offset--;
    return offset;
}

/* The comments and blank lines above a statement go with it. */
static int start_of(const Statement *statement) {
    const char *text = statement->place.source->text;
    int start = line_start(text, statement->place.offset);
    if (start + (int)strspn(text + start, " \t") != statement->place.offset)
        return statement->place.offset;
    while (start > 0) {
        int above = line_start(text, start - 1);
        if (!strchr("#\n", text[above + strspn(text + above, " \t")])) break;
        start = above;
    }
    return start;
}

/* Where the statement that followed it in its file starts, whether the model kept that or not. */
static int end_of(Map *ends, const Statement *statement) {
    Place key = {statement->place.source, statement->place.offset, 0};
    const Slot *slot = map_find(ends, &key, sizeof key);
    if (slot) return (int)slot->number;
    Statements all = parse(key.source, DIALECT_MODEL);
    for (int i = 0; i < all.count; i++) {
        Place other = {key.source, all.items[i]->place.offset, 0};
        int end = i + 1 < all.count ? start_of(all.items[i + 1]) : (int)key.source->length;
        map_slot(ends, &other, sizeof other)->number = end;
    }
    return (int)map_find(ends, &key, sizeof key)->number;
}

static void update_input(Copier *copier, const Model *model, const Statement *statement) {
    int index = find_parameter(model, statement->name->name);
    const Parameter *parameter = &model->parameters.items[index];
    const Param *param = model->scope->description->params.items[index];
    if (parameter->dropped) return;
    if (parameter->formula) replace(copier, statement->place, "let  ");
    if (!parameter->formula && param->value == parameter->written) return;
    const char *value =
        parameter->formula ? node_text(parameter->formula) : number_text(param->value);
    /* A value's place leaves out a leading +. */
    replace(copier, statement->value->place, *value == '-' ? formatted("(%s)", value) : value);
}

static void update_particle(Copier *copier, const Model *model, const Statement *statement) {
    const Particle *particle = find_particle(model, statement->name->items.items[0]->name);
    const Node *flag = clause_value(statement, CLAUSE_MASSLESS);
    Place spin = clause_value(statement, CLAUSE_FORM)->place;
    bool has_mass = clause_value(statement, CLAUSE_MASS);
    if (flag && has_mass && !particle->mass_dropped) replace(copier, flag->place, "");
    if (!flag && particle->mass_dropped)
        replace(copier, (Place){spin.source, spin.offset + spin.length, 0}, " massless");
}

static void put_statement(Text *text, const Model *model, const Statement *statement, int end) {
    Copier copier = {text, statement->place.source->text, start_of(statement)};
    if (statement->kind == STATEMENT_PARAM) update_input(&copier, model, statement);
    if (statement->kind == STATEMENT_PARTICLE) update_particle(&copier, model, statement);
    if (statement->kind == STATEMENT_EXTEND)
        replace(&copier, span(statement->place, statement->name->place),
                "# What follows extends the Standard Model.\n");
    replace(&copier, (Place){NULL, end, 0}, "");
    while (text->length && text->bytes[text->length - 1] == ' ') text->length--;
    if (text->length && text->bytes[text->length - 1] != '\n') put(text, "\n");
}

/* The built-in model has these without a statement. */
static void put_mixing_zeros(Text *text, const Model *model) {
    const Description *description = model->scope->description;
    Text zeros = {0};
    for (int i = model->written_zeros; i < description->zero_entries.count; i++)
        if (taugen_mixing_block(description->zero_entries.items[i]))
            putf(&zeros, "zero %s\n", description->zero_entries.items[i]);
    if (zeros.length)
        putf(text, "\n# A card must not mix the quarks in these blocks.\n%s", zeros.bytes);
}

static void add_if_other(Text *list, Card *card, const char *entry, double value) {
    if (card_differs(card, entry, value)) putf(list, "%s%s", list->length ? ", " : "", entry);
}

/* With no process, nothing tells whether these matter. */
static void note_fixed_entries(const Model *model, Card *card) {
    const Description *description = model->scope->description;
    const long double complex *values = current_values(model);
    Text list = {0};
    for (int i = 0; i < model->parameters.count; i++) {
        const Param *param = description->params.items[i];
        if (param->card && is_fixed(param) && !model->parameters.items[i].given)
            add_if_other(&list, card, param->card, (double)creall(values[i]));
    }
    for (int i = 0; i < description->zero_entries.count; i++)
        add_if_other(&list, card, description->zero_entries.items[i], 0);
    if (list.length) note("the model fixes these, and the card's values are lost: %s", list.bytes);
}

/* Every input is printed, so any entry for one matters. */
static void judge_card(const Model *model) {
    if (model->verdict->card) note_fixed_entries(model, model->verdict->card);
    Reach reach = new_reach(model);
    reach.is_whole = true;
    check_reach(model, &reach);
}

/* The comment at the top of a file stays, even if a variant has replaced the statement under it. */
static void put_heading(Text *text, const Statement *first) {
    const Source *source = first->place.source;
    if (!is_built_in(first->place) || start_of(first) == 0) return;
    put_bytes(text, source->text, (size_t)parse(source, DIALECT_MODEL).items[0]->place.offset);
}

const char *list_model(const Model *model) {
    judge_card(model);
    Map standing = {0}, ends = {0};
    for (int i = 0; i < model->vertices.count; i++) {
        const Statement *statement = model->vertices.items[i]->statement;
        map_slot(&standing, (const void *)&statement, sizeof(const Statement *));
    }
    Text text = {0};
    put_heading(&text, model->statements.items[0]);
    for (int i = 0; i < model->statements.count; i++) {
        const Statement *statement = model->statements.items[i];
        if (statement->kind == STATEMENT_VERTEX && is_built_in(statement->place) &&
            !map_find(&standing, (const void *)&statement, sizeof(const Statement *)))
            continue;
        put_statement(&text, model, statement, end_of(&ends, statement));
    }
    if (model->standard) put_mixing_zeros(&text, model);
    return text_string(&text);
}
