#include "describe/scope.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MESSAGE_BYTES = 1000 };

static bool defines_name(const Statement *statement) {
    return statement->name && statement->kind < STATEMENT_OUTPUT;
}

static void reject_repeated_clauses(Scope *scope, const Statement *statement) {
    unsigned seen = 0;
    for (int i = 0; i < statement->clauses.count; i++) {
        Clause clause = statement->clauses.items[i];
        if (seen & 1U << clause.kind)
            reject(scope, clause.place, "keep one of them", "'%s' is given twice",
                   place_text(clause.place));
        seen |= 1U << clause.kind;
    }
}

static bool passes(Scope *scope, const Statement *statement, StatementCheck *check, void *context) {
    jmp_buf rejected;
    scope->next_statement = &rejected;
    if (setjmp(rejected)) {
        scope->next_statement = NULL;
        return false;
    }
    scope->also_known = (Words){0};
    reject_repeated_clauses(scope, statement);
    check(context, statement);
    scope->next_statement = NULL;
    return true;
}

/* Later uses mean the rejected definition, even if it was a second one, so they are not judged. */
static void break_name(Scope *scope, const Node *name) {
    Symbol *earlier = find_symbol(scope, name->name);
    if (earlier && earlier->place.source) earlier->kind = SYMBOL_BROKEN;
    if (!earlier && is_identifier(name->name))
        define(scope, name->name, name->place, SYMBOL_BROKEN);
}

void check_statements(Scope *scope, Statements statements, StatementCheck *check, void *context) {
    scope->statements = statements;
    for (int i = 0; i < statements.count; i++) {
        const Statement *statement = statements.items[i];
        if (passes(scope, statement, check, context)) continue;
        if (scope->errors >= MAX_ERRORS) fail("too many errors");
        if (defines_name(statement)) break_name(scope, statement->name);
    }
    if (scope->errors) give_up();
}

void reject(Scope *scope, Place place, const char *advice, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    error_at(place, "%s", message);
    hint("%s", advice);
    scope->errors++;
    skip_statement(scope);
}

void skip_statement(Scope *scope) {
    if (!scope->next_statement) give_up();
    longjmp(*scope->next_statement, 1);
}

Symbol *find_symbol(const Scope *scope, const char *name) {
    const Slot *slot = map_find(&scope->symbols, name, strlen(name));
    return slot ? slot->pointer : NULL;
}

Symbol *define(Scope *scope, const char *name, Place place, SymbolKind kind) {
    const Symbol *earlier = find_symbol(scope, name);
    if (!is_identifier(name))
        reject(scope, place, "only particles, orders and blocks can have other characters",
               "this name may hold only letters, digits and _, with no digit first");
    if (earlier && !earlier->place.source)
        reject(scope, place, "choose another name", "'%s' is built in", name);
    if (earlier)
        reject(scope, place,
               formatted("the first definition is on %s", line_text(earlier->place, place)),
               "'%s' is defined twice", name);
    Symbol *symbol = NEW(Symbol);
    *symbol = (Symbol){
        .kind = kind, .name = name, .place = place, .number_defined = scope->defined.count};
    map_slot(&scope->symbols, name, strlen(name))->pointer = symbol;
    PUSH(scope->defined, symbol);
    return symbol;
}

static _Noreturn void reject_unknown(Scope *scope, const Node *name) {
    for (int i = 0; i < scope->statements.count; i++) {
        const Statement *statement = scope->statements.items[i];
        if (!defines_name(statement) || strcmp(statement->name->name, name->name) != 0) continue;
        if (statement->place.offset < name->place.offset)
            reject(scope, name->place, "a definition can use only those above it",
                   "'%s' is used in its own definition", name->name);
        reject(scope, name->place,
               formatted("move the definition on %s above this statement",
                         line_text(statement->place, name->place)),
               "'%s' is used before it is defined", name->name);
    }
    Words known = {0}, reserved = keywords(scope->dialect, false);
    for (int i = scope->defined.count - 1; i >= 0; i--) PUSH(known, scope->defined.items[i]->name);
    for (int i = 0; i < reserved.count; i++) PUSH(known, reserved.items[i]);
    for (int i = 0; i < scope->also_known.count; i++) PUSH(known, scope->also_known.items[i]);
    reject(scope, name->place, suggestion(name->name, known, "define it above this statement"),
           "unknown name '%s'", place_text(name->place));
}

Symbol *resolve(Scope *scope, const Node *name) {
    Symbol *symbol = find_symbol(scope, name->name);
    if (!symbol) reject_unknown(scope, name);
    if (symbol->kind == SYMBOL_BROKEN) skip_statement(scope);
    symbol->used = true;
    return symbol;
}

const char *line_text(Place place, Place from) {
    int line = 1;
    for (int i = 0; i < place.offset; i++) line += place.source->text[i] == '\n';
    if (place.source == from.source) return formatted("line %d", line);
    return formatted("line %d of %s", line, place.source->name);
}

const char *suggestion(const char *name, Words candidates, const char *otherwise) {
    const char *nearest = nearest_name(name, candidates.items, candidates.count);
    /* Any single letter is near any other. */
    if (nearest && !name[1] && !nearest[1] && strcasecmp(name, nearest) != 0) return otherwise;
    return nearest ? formatted("did you mean '%s'?", nearest) : otherwise;
}
