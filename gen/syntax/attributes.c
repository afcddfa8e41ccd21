#include "syntax/attributes.h"

#include <string.h>

#define ON(kind) (1U << STATEMENT_##kind)

typedef enum { TAKES_NOTHING, TAKES_VALUE } Takes;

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
    return values && values->items.count == 1 ? values->items.items[0] : NULL;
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
