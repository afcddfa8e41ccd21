#include "syntax/tree.h"

#include "base/bounds.h"
#include "base/text.h"
#include "syntax/parse.h"

#include <ctype.h>
#include <string.h>

/* One pair of brackets can hold a list, sum, product, sign, power, line and sequence. */
enum { MAX_DEPTH = 7 * (MAX_NESTING + 1), LONGEST_QUOTED = 60 };

Node *new_node(NodeKind kind, Place place) {
    Node *node = NEW(Node);
    node->kind = kind;
    node->place = place;
    return node;
}

Node *number_node(double number, Place place) {
    Node *node = new_node(NODE_NUMBER, place);
    node->number = number;
    return node;
}

Node *name_node(const char *name, Place place) {
    Node *node = new_node(NODE_NAME, place);
    node->name = name;
    return node;
}

Node *verbatim_node(Place place) {
    Node *node =
        name_node(copy_string(place.source->text + place.offset, (size_t)place.length), place);
    node->verbatim = true;
    return node;
}

Node *wrap_node(NodeKind kind, Node *item, Place place) {
    return add_item(new_node(kind, place), item);
}

Node *add_item(Node *node, Node *item) {
    PUSH(node->items, item);
    node->place = span(node->place, item->place);
    if (item->depth >= node->depth) node->depth = item->depth + 1;
    if (node->depth > MAX_DEPTH) fail_too_deep(node->place);
    return node;
}

Node *join_nodes(NodeKind kind, Node *left, Node *right, bool inverted) {
    right->inverted = inverted;
    return add_item(left->kind == kind ? left : wrap_node(kind, left, left->place), right);
}

Statement *add_clause(Statement *statement, ClauseKind kind, Place place, const Node *value) {
    PUSH(statement->clauses, (Clause){kind, place, value});
    return statement;
}

const Node *clause_value(const Statement *statement, ClauseKind kind) {
    for (int i = 0; i < statement->clauses.count; i++)
        if (statement->clauses.items[i].kind == kind) return statement->clauses.items[i].value;
    return NULL;
}

Place span(Place first, Place last) {
    int length = last.offset + last.length - first.offset;
    if (length > first.length) first.length = length;
    return first;
}

const char *place_text(Place place) {
    const char *text = place.source->text + place.offset;
    int length = 0;
    while (length < place.length && length < LONGEST_QUOTED && text[length] != '\n') length++;
    while (length > 0 && ((unsigned char)text[length] & 0xC0) == 0x80) length--;
    return formatted("%.*s%s", length, text, length < place.length ? "..." : "");
}

bool is_identifier(const char *name) {
    const char *end = name;
    while (isalnum((unsigned char)*end) || *end == '_') end++;
    return end != name && !*end && !isdigit((unsigned char)*name);
}

const char *name_text(const char *name) {
    bool plain = is_identifier(name) && !is_keyword(name, DIALECT_DESCRIPTION | DIALECT_MODEL);
    return plain ? name : formatted("\"%s\"", name);
}

static const char *separator(const Node *node, const Node *item) {
    switch (node->kind) {
    case NODE_SUM:
        return item->inverted ? " - " : " + ";
    case NODE_PRODUCT:
        return item->inverted ? " / " : " * ";
    case NODE_POWER:
        return "^";
    case NODE_LIST:
        return ", ";
    case NODE_BILINEAR:
        if (node->items.count == 2) return "|";
        return item == node->items.items[1] ? "| " : " |";
    default:
        return item->kind == NODE_LIST ? "" : " ";
    }
}

static bool is_fraction(const Node *left, const Node *right) {
    while (left->kind == NODE_NEGATE) left = left->items.items[0];
    return left->kind == NODE_NUMBER && right->kind == NODE_NUMBER && right->inverted;
}

static void put_node(Text *text, const Node *node) {
    static const char *const openings[] = {[NODE_OPEN] = "*",
                                           [NODE_NEGATE] = "-",
                                           [NODE_LIST] = "(",
                                           [NODE_LINE] = "line ",
                                           [NODE_BILINEAR] = "<"};
    if (node->kind == NODE_NUMBER) put(text, number_text(node->number));
    if (node->kind == NODE_NAME) put(text, node->verbatim ? node->name : name_text(node->name));
    if (openings[node->kind]) put(text, openings[node->kind]);
    for (int i = 0; i < node->items.count; i++) {
        const Node *item = node->items.items[i];
        if (i > 0 && node->kind == NODE_PRODUCT && is_fraction(node->items.items[i - 1], item))
            put(text, "/");
        else if (i > 0)
            put(text, separator(node, item));
        put_node(text, item);
    }
    if (node->kind == NODE_LIST) put(text, ")");
    if (node->kind == NODE_BILINEAR) put(text, ">");
}

const char *node_text(const Node *node) {
    Text text = {0};
    put_node(&text, node);
    return text_string(&text);
}

void fail_too_deep(Place place) {
    fail_at(place, "write it with fewer levels",
            "this is nested too deeply: the limit is %d levels", MAX_NESTING);
}
