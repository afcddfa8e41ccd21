/* The names that a file has defined, and the way its statements are rejected one by one. */
#ifndef TAUGEN_DESCRIBE_SCOPE_H
#define TAUGEN_DESCRIBE_SCOPE_H

#include "base/map.h"
#include "describe/description.h"
#include "syntax/parse.h"

typedef LIST(const Coupling *) Couplings;

typedef enum {
    SYMBOL_BROKEN, /* its definition was rejected */
    SYMBOL_NUMBER, /* `number`: a parameter, pi or i */
    SYMBOL_FUNCTION,
    SYMBOL_DOT,
    SYMBOL_STRUCTURE,
    SYMBOL_COUPLING,
    SYMBOL_PROPAGATOR,
    SYMBOL_DIAGRAM, /* `term`: a leg too */
} SymbolKind;

typedef struct {
    SymbolKind kind;
    const char *name;
    Place place; /* with no source if it is built in */
    bool used;
    int number_defined; /* its place in Scope.defined */
    union {
        const struct Formula *number;
        ExprKind function;
        const Statement *structure;
        struct {
            const Coupling *coupling;
            Couplings parts; /* one, unless a slot is a row in only some of its terms */
        };
        const Propagator *propagator;
        const struct Term *term;
    };
} Symbol;

typedef struct {
    Description *description;
    Dialect dialect;
    Statements statements;
    Map symbols, card_entries;
    Map short_forms, colours, structures; /* what couplings share */
    LIST(Symbol *) defined;
    Words also_known; /* to suggest for an unknown name in this statement */
    int errors;
    jmp_buf *next_statement;
} Scope;

typedef void StatementCheck(void *context, const Statement *statement);

/* Checks each statement, going on after those that are rejected. Gives up at the end if any was. */
void check_statements(Scope *scope, Statements statements, StatementCheck *check, void *context);
/* Shows an error and its hint, and leaves the statement that is being checked. */
_Noreturn void reject(Scope *scope, Place place, const char *advice, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Leaves the statement silently, because it depends on one that was rejected. */
_Noreturn void skip_statement(Scope *scope);

Symbol *find_symbol(const Scope *scope, const char *name);
/* A new symbol, whose value the caller sets. Rejects a name that is taken. */
Symbol *define(Scope *scope, const char *name, Place place, SymbolKind kind);
/* The symbol that a name refers to. Rejects a name that has none. */
Symbol *resolve(Scope *scope, const Node *name);

/* "line 12", with the file's name if it is not that of `from`. */
const char *line_text(Place place, Place from);
/* "did you mean ...?" if a candidate is near, or else the other advice. */
const char *suggestion(const char *name, Words candidates, const char *otherwise);

#endif
