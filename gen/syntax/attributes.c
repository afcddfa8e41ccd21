#include "syntax/attributes.h"

#include <string.h>

#define ON(kind) (1U << STATEMENT_##kind)

typedef enum { TAKES_NOTHING, TAKES_VALUE, TAKES_NUMBER, TAKES_TEXT } Takes;

typedef struct {
    const char *name;
    ClauseKind clause;
    unsigned statements;
    Takes takes;
    const char *example;
} Attribute;

static const Attribute attributes[] = {
    {"decaying", CLAUSE_DECAYING, ON(PROPAGATOR), TAKES_NOTHING, "[decaying]"},
    {"window", CLAUSE_WINDOW, ON(PROPAGATOR), TAKES_VALUE, "[window 15]"},
    {"signed", CLAUSE_SIGNED, ON(PROPAGATOR) | ON(IN) | ON(PARTICLE), TAKES_NOTHING, "[signed]"},
    {"majorana", CLAUSE_MAJORANA, ON(PROPAGATOR) | ON(IN), TAKES_NOTHING, "[majorana]"},
    {"own_colour", CLAUSE_OWN_COLOUR, ON(IN), TAKES_NOTHING, "[own_colour]"},
    {"numerator", CLAUSE_NUMERATOR, ON(PROPAGATOR) | ON(PARTICLE), TAKES_VALUE,
     "[numerator dot(1, 2)]"},
    {"denominator", CLAUSE_DENOMINATOR, ON(PROPAGATOR) | ON(PARTICLE), TAKES_VALUE,
     "[denominator dot(p(1), p(1)) - m^2]"},
    {"max", CLAUSE_MAX, ON(ORDER), TAKES_NUMBER, "[max 2]"},
    {"unsupported", CLAUSE_UNSUPPORTED, ON(PARTICLE) | ON(VERTEX), TAKES_TEXT,
     "[unsupported \"the reason\"]"},
    {"no_conjugate", CLAUSE_NO_CONJUGATE, ON(VERTEX), TAKES_NOTHING, "[no_conjugate]"},
};

static void report_unknown(ParseState *state, StatementKind kind, const Node *name) {
    Text known = {0};
    for (int i = 0; i < COUNT_OF(attributes); i++)
        if (attributes[i].statements & 1U << kind)
            putf(&known, "%s%s", known.length ? ", " : "", attributes[i].name);
    error_at(name->place, "this statement has no attribute '%s'", place_text(name->place));
    hint("it can have: %s", text_string(&known));
    count_error(state);
}

/* The clause's value, or NULL if the attribute is not written as it should be. */
static const Node *value_of(const Attribute *known, const Node *attribute) {
    const Node *values = attribute->items.count > 1 ? attribute->items.items[1] : NULL;
    if (known->takes == TAKES_NOTHING) return values ? NULL : attribute->items.items[0];
    if (!values || values->items.count > 1) return NULL;
    const Node *value = values->items.items[0];
    if (known->takes == TAKES_VALUE) return value;
    return value->kind == (known->takes == TAKES_NUMBER ? NODE_NUMBER : NODE_NAME) ? value : NULL;
}

Statement *add_attribute(ParseState *state, Statement *statement, StatementKind kind,
                         const Node *attribute) {
    const Node *name = attribute->items.items[0];
    for (int i = 0; i < COUNT_OF(attributes); i++) {
        const Attribute *known = &attributes[i];
        if (strcmp(known->name, name->name) != 0 || !(known->statements & 1U << kind)) continue;
        const Node *value = value_of(known, attribute);
        if (value) return add_clause(statement, known->clause, name->place, value);
        error_at(attribute->place, "'%s' is not written like this", name->name);
        hint("write it as in %s", known->example);
        count_error(state);
        return statement;
    }
    report_unknown(state, kind, name);
    return statement;
}
