#include "describe/parameters.h"

#include "base/text.h"
#include "describe/formula.h"

#include <complex.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MAX_INDEX = 999999999, MAX_INDICES = 4 };

static const char *entry_text(Scope *scope, const Node *block, Node *const *indices, int count) {
    Text text = {0};
    if (strpbrk(block->name, " #"))
        reject(scope, block->place, "a card could not hold it", "a block's name has no blank or #");
    for (const char *c = block->name; *c; c++) putf(&text, "%c", toupper((unsigned char)*c));
    for (int i = 0; i < count; i++)
        putf(&text, " %d", check_integer(scope, indices[i], "a card's index", 0, MAX_INDEX));
    return text_string(&text);
}

const char *check_card_entry(Scope *scope, const Node *entry) {
    int count = entry->items.count - 1;
    const char *text = entry_text(scope, entry->items.items[0], entry->items.items + 1, count);
    bool is_width = strncmp(text, "DECAY ", strlen("DECAY ")) == 0;
    if (strcmp(text, "MASS") == 0 || strcmp(text, "DECAY") == 0)
        reject(scope, entry->place, "entries look like MASS 6, DECAY 6 or NMIX 1 2",
               "this card entry has no index");
    if (count > (is_width ? 1 : MAX_INDICES))
        reject(scope, entry->place, "entries look like MASS 6, DECAY 6 or NMIX 1 2",
               "this card entry has too many indices");
    return text;
}

static void claim_entry(Scope *scope, const char *entry, Place place) {
    Slot *slot = map_slot(&scope->card_entries, entry, strlen(entry));
    const Place *earlier = slot->constant;
    if (earlier)
        reject(scope, place, formatted("it is also on %s", line_text(*earlier, place)),
               "the card entry %s is used twice", entry);
    slot->constant = duplicate(&place, 1, sizeof place);
}

Param *check_parameter(Scope *scope, const Statement *statement) {
    const Node *name = statement->name, *entry = clause_value(statement, CLAUSE_CARD);
    Param *param = NEW(Param);
    *param = (Param){
        .name = name->name, .place = name->place, .index = scope->description->params.count};
    const Formula *definition = NULL;
    if (statement->kind == STATEMENT_PARAM) {
        param->value = check_constant(scope, statement->value, "an input's default");
    } else {
        definition = entry ? check_real(scope, statement->value, "a value that a card lists")
                           : check_formula(scope, statement->value);
        param->formula = &definition->expr;
    }
    if (entry) {
        param->card = check_card_entry(scope, entry);
        claim_entry(scope, param->card, entry->place);
    }
    define(scope, name->name, name->place, SYMBOL_NUMBER)->number =
        param_formula(param, definition);
    PUSH(scope->description->params, param);
    return param;
}

static void add_zero(Scope *scope, const Node *block, Node *const *indices, int count) {
    Node *entry = wrap_node(NODE_LIST, (Node *)block, block->place);
    for (int i = 0; i < count; i++) add_item(entry, indices[i]);
    const char *text = check_card_entry(scope, entry);
    claim_entry(scope, text,
                count ? span(indices[0]->place, indices[count - 1]->place) : block->place);
    PUSH(scope->description->zero_entries, text);
}

void check_zero(Scope *scope, const Statement *statement) {
    Node *const *items = statement->value->items.items;
    if (statement->value->items.count == 1) add_zero(scope, items[0], NULL, 0);
    for (int i = 1; i < statement->value->items.count; i++) {
        if (items[i]->kind == NODE_LIST)
            add_zero(scope, items[0], items[i]->items.items, items[i]->items.count);
        else
            add_zero(scope, items[0], items + i, 1);
    }
}

void expect_zero(Scope *scope, const char *entry, Place place) {
    if (map_find(&scope->card_entries, entry, strlen(entry))) return;
    claim_entry(scope, entry, place);
    PUSH(scope->description->zero_entries, entry);
}
