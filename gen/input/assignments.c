#include "input/assignments.h"

#include "decode.h"
#include "describe/scope.h"

#include <math.h>
#include <string.h>
#include <strings.h>

bool is_parameter(const Statement *statement) {
    return statement->kind == STATEMENT_PARAM || statement->kind == STATEMENT_LET;
}

static const char *option_of(bool frozen) {
    return frozen ? "--freeze" : "--set";
}

static const char *trimmed(const char *text, size_t length) {
    while (length && *text == ' ') text++, length--;
    while (length && text[length - 1] == ' ') length--;
    return copy_string(text, length);
}

static Assignment read_item(const char *item, const char *list, bool frozen) {
    const char *equals = strchr(item, '='), *option = option_of(frozen);
    Assignment assignment = {trimmed(item, strcspn(item, "=")), equals, frozen, 0};
    const char *value = equals ? trimmed(equals + 1, strlen(equals + 1)) : "";
    if (!*assignment.name || strchr("0123456789", *assignment.name) || (!equals && !frozen))
        fail_at((Place){0},
                formatted("write it as in %s mt=172.5,%s, with decimal points", option,
                          frozen ? "mz" : "mh=125"),
                "%s '%s': '%s' is not %sNAME=VALUE", option, list, item, frozen ? "NAME or " : "");
    if (equals && !taugen_decode_number(value, strlen(value), &assignment.value))
        fail("%s %s: '%s' is not a finite number", option, assignment.name, value);
    return assignment;
}

void add_assignments(Assignments *assignments, const char *list, bool frozen) {
    for (const char *at = list;; at++) {
        size_t length = strcspn(at, ",");
        Assignment assignment = read_item(trimmed(at, length), list, frozen);
        PUSH(*assignments, assignment);
        at += length;
        if (!*at) return;
    }
}

const Assignment *find_assignment(Assignments assignments, const char *name) {
    for (int i = 0; i < assignments.count; i++)
        if (strcmp(assignments.items[i].name, name) == 0) return &assignments.items[i];
    return NULL;
}

/* Letter case matters only among names that differ in nothing else. */
static const Statement *named_statement(Statements statements, const Assignment *assignment) {
    Statements alike = {0};
    Words inputs = {0};
    for (int i = 0; i < statements.count; i++) {
        const Statement *statement = statements.items[i];
        if (!is_parameter(statement)) continue;
        const char *name = statement->name->name;
        if (strcmp(name, assignment->name) == 0) return statement;
        if (strcasecmp(name, assignment->name) == 0) PUSH(alike, statement);
        if (statement->kind == STATEMENT_PARAM) PUSH(inputs, name);
    }
    if (alike.count == 1) return alike.items[0];
    fail_at((Place){0}, suggestion(assignment->name, inputs, "an input is declared with 'param'"),
            "%s: there is no input '%s'", option_of(assignment->frozen), assignment->name);
}

static const char *input_name(Statements statements, const Assignment *assignment) {
    const Statement *statement = named_statement(statements, assignment);
    const char *name = statement->name->name, *formula = node_text(statement->value);
    if (statement->kind == STATEMENT_PARAM) return name;
    fail_at((Place){0},
            strcmp(name, "mw") == 0
                ? "the Standard Model's restrictions mw_gf and mw_alpha make it one, as in sm-mw_gf"
                : formatted("it is %.200s", formula),
            "%s: '%s' is not an input", option_of(assignment->frozen), name);
}

static void merge(Assignments *merged, Assignment next) {
    const Assignment *found = find_assignment(*merged, next.name);
    if (!found) {
        PUSH(*merged, next);
        return;
    }
    Assignment *earlier = &merged->items[found - merged->items];
    if (earlier->has_value && next.has_value && earlier->value != next.value)
        fail("'%s' is given two values, %s and %s", next.name, number_text(earlier->value),
             number_text(next.value));
    next.frozen |= earlier->frozen;
    if (next.has_value) *earlier = next;
    earlier->frozen = next.frozen;
}

Assignments read_assignments(Words sets, Words freezes, Statements statements) {
    Assignments given = {0}, merged = {0};
    for (int i = 0; i < sets.count; i++) add_assignments(&given, sets.items[i], false);
    for (int i = 0; i < freezes.count; i++) add_assignments(&given, freezes.items[i], true);
    for (int i = 0; i < given.count; i++) {
        given.items[i].name = input_name(statements, &given.items[i]);
        merge(&merged, given.items[i]);
    }
    return merged;
}

const Statement *frozen_statement(const Statement *statement, double value) {
    Statement *frozen = duplicate(statement, 1, sizeof *statement);
    Place place = statement->value->place;
    Node *size = number_node(fabs(value), place);
    frozen->kind = STATEMENT_LET;
    frozen->value = value < 0 ? wrap_node(NODE_NEGATE, size, place) : size;
    return frozen;
}
