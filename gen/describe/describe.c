#include "describe/describe.h"

#include "base/text.h"
#include "describe/colour_matrix.h"
#include "describe/diagram.h"
#include "describe/formula.h"
#include "describe/legs.h"
#include "describe/order.h"
#include "describe/parameters.h"
#include "describe/propagators.h"
#include "describe/short_forms.h"
#include "describe/squares.h"
#include "describe/structures.h"
#include "describe/widths.h"

#include <string.h>

typedef struct {
    Graph graph;
    /* The statements that a file can have only once. */
    const Statement *total, *colour_matrix, *average, *symmetry, *widths;
    WrittenSquares squares;
    LIST(Symbol *) named_amplitudes;
    bool legs_broken; /* so no diagram can be judged */
} Checker;

static void only_once(Scope *scope, const Statement **first, const Statement *statement,
                      const char *advice) {
    if (*first)
        reject(scope, statement->place,
               formatted("the first is on %s; %s", line_text((*first)->place, statement->place),
                         advice),
               "a second '%s'", place_text(statement->place));
    *first = statement;
}

static void add_leg(Checker *checker, const Statement *statement) {
    Scope *scope = checker->graph.scope;
    Description *description = scope->description;
    bool broken_before = checker->legs_broken;
    checker->legs_broken = true;
    Leg leg = check_leg(scope, statement);
    if (checker->graph.closed)
        reject(scope, leg.place, "declare the legs first, and put each in every diagram",
               "leg %s is left out of the diagrams above", leg.name);
    Symbol *symbol = define(scope, leg.name, leg.place, SYMBOL_DIAGRAM);
    description->legs[description->leg_count++] = leg;
    description->incoming_count += leg.incoming;
    symbol->term = leg_term(&checker->graph, description->leg_count - 1);
    checker->legs_broken = broken_before;
}

static StatementKind fitting_keyword(const Term *term) {
    Sort sort = term->diagram.sort;
    if (sort == SORT_AMPLITUDE) return STATEMENT_AMPLITUDE;
    if (is_current(term)) return STATEMENT_CURRENT;
    return term->single ? STATEMENT_INSERTION : STATEMENT_PIECE;
}

static void check_keyword(Scope *scope, const Statement *statement, Use use) {
    static const char *const words[] = {[STATEMENT_CURRENT] = "current",
                                        [STATEMENT_INSERTION] = "insertion",
                                        [STATEMENT_PIECE] = "piece",
                                        [STATEMENT_AMPLITUDE] = "amplitude"};
    StatementKind fitting = fitting_keyword(use.term), kind = statement->kind;
    if (fitting == kind || (fitting == STATEMENT_INSERTION && kind == STATEMENT_PIECE)) return;
    const char *advice = formatted("define it with '%s'", words[fitting]);
    if (kind == STATEMENT_AMPLITUDE)
        advice = "an amplitude is a whole line, a vertex with no open slot, or a dot";
    reject(scope, use.place, advice, "this is %s, not %s %s", term_text(use.term),
           kind == STATEMENT_AMPLITUDE || kind == STATEMENT_INSERTION ? "an" : "a", words[kind]);
}

static void check_definition(Checker *checker, const Statement *statement) {
    Graph *graph = &checker->graph;
    Scope *scope = graph->scope;
    if (checker->legs_broken) skip_statement(scope);
    const Node *name = statement->name;
    if (!name) only_once(scope, &checker->total, statement, "join the diagrams with +");
    if (!name && graph->colourless)
        reject(scope, statement->place, "name it, and give it a row of the matrix",
               "with a colour matrix, every amplitude needs a name");
    Use use = check_diagram(graph, statement->value);
    reject_open(graph, use);
    check_keyword(scope, statement, use);
    if (!name) {
        PUSH(scope->description->amplitudes, &use.term->diagram);
        return;
    }
    /* A leg or an earlier definition keeps its own name. Any other term has just been made. */
    Term *term = (Term *)use.term;
    if (term->diagram.name || term->diagram.kind == DIAGRAM_LEG)
        term = sum_term(graph, use.place, (Uses){&use, 1, 1});
    term->diagram.name = name->name;
    Symbol *symbol = define(scope, name->name, name->place, SYMBOL_DIAGRAM);
    symbol->term = term;
    PUSH(scope->description->definitions, &term->diagram);
    if (statement->kind == STATEMENT_AMPLITUDE) PUSH(checker->named_amplitudes, symbol);
}

static double check_divisor(Scope *scope, const Statement **first, const Statement *statement) {
    only_once(scope, first, statement, "keep one of them");
    const char *what = formatted("'%s'", place_text(statement->place));
    double divisor = check_constant(scope, statement->value, what);
    if (divisor < 1)
        reject(scope, statement->value->place, "|M|^2 is divided by it: write 4, not 1/4",
               "%s must be at least 1", what);
    return divisor;
}

static LegSet check_after(const Graph *graph, const Node *names, LegSet taken) {
    Scope *scope = graph->scope;
    LegSet after = 0;
    int line_ends = 0;
    for (int i = 0; i < names->items.count; i++) {
        const Node *name = names->items.items[i];
        const Symbol *symbol = resolve(scope, name);
        const Diagram *leg = symbol->kind == SYMBOL_DIAGRAM ? &symbol->term->diagram : NULL;
        if (!leg || leg->kind != DIAGRAM_LEG)
            reject(scope, name->place, "list the legs to the right of the piece on its line",
                   "'%s' is not a leg", name->name);
        if (leg->legs & (taken | after))
            reject(scope, name->place, "list each leg once, and none that the piece holds",
                   "leg %s is used twice", name->name);
        after |= leg->legs;
        line_ends += (leg->sort == SORT_COLUMN) - (leg->sort == SORT_ROW);
    }
    if (graph->conjugated ? line_ends % 2 == 0 : line_ends != 1)
        reject(scope, names->place,
               "they include the incoming fermion or outgoing antifermion that ends the line",
               "these legs cannot be the right side of a line");
    return after;
}

static void check_output(const Graph *graph, const Statement *statement) {
    Scope *scope = graph->scope;
    const Node *name = statement->name, *after = clause_value(statement, CLAUSE_AFTER);
    const Symbol *symbol = resolve(scope, name);
    const Term *term = symbol->kind == SYMBOL_DIAGRAM ? symbol->term : NULL;
    bool is_piece = term && term->diagram.sort == SORT_PIECE && term->bare_left && term->bare_right;
    if (!is_piece && !(term && term->diagram.name && fitting_keyword(term) == STATEMENT_CURRENT))
        reject(scope, name->place,
               "name a current, an insertion, or a piece that starts and ends with an insertion",
               "'%s' cannot be an output", name->name);
    if (is_piece && !after)
        reject(scope, name->place,
               formatted("list the legs to its right on the line: output %s after ...", name->name),
               "the momenta of '%s' depend on where it stands", name->name);
    if (!is_piece && after)
        reject(scope, after->place, "a current's momentum is that of its own legs",
               "only a piece of line takes 'after'");
    for (int i = 0; i < scope->description->outputs.count; i++)
        if (scope->description->outputs.items[i].diagram == &term->diagram)
            reject(scope, name->place, "to have it at another place too, give it a second name",
                   "'%s' is already an output", name->name);
    LegSet legs = after ? check_after(graph, after, term->diagram.legs) : 0;
    PUSH(scope->description->outputs, (Output){name->name, &term->diagram, legs});
}

static void check_statement(void *context, const Statement *statement) {
    Checker *checker = context;
    Scope *scope = checker->graph.scope;
    switch (statement->kind) {
    case STATEMENT_PARAM:
    case STATEMENT_LET:
        check_parameter(scope, statement);
        break;
    case STATEMENT_ZERO:
        check_zero(scope, statement);
        break;
    case STATEMENT_COUPLING:
        check_coupling(scope, statement, checker->graph.colourless);
        break;
    case STATEMENT_STRUCTURE:
        define_structure(scope, statement);
        break;
    case STATEMENT_PROPAGATOR:
        check_propagator(scope, statement);
        break;
    case STATEMENT_IN:
    case STATEMENT_OUT:
        add_leg(checker, statement);
        break;
    case STATEMENT_COLOUR_MATRIX:
        only_once(scope, &checker->colour_matrix, statement, "keep one of them");
        check_colour_matrix(scope, statement);
        break;
    case STATEMENT_AVERAGE:
        scope->description->average = check_divisor(scope, &checker->average, statement);
        break;
    case STATEMENT_SYMMETRY:
        scope->description->symmetry = check_divisor(scope, &checker->symmetry, statement);
        break;
    case STATEMENT_WIDTHS:
        only_once(scope, &checker->widths, statement, "keep one of them");
        scope->description->widths = check_widths(scope, statement);
        break;
    case STATEMENT_SQUARE:
        check_square(&checker->graph, &checker->squares, statement);
        break;
    case STATEMENT_OUTPUT:
        check_output(&checker->graph, statement);
        break;
    default:
        check_definition(checker, statement);
    }
}

static void choose_amplitude(Checker *checker, const Source *source) {
    Description *description = checker->graph.scope->description;
    if (checker->squares.count && checker->total)
        fail_at(checker->total->place, "name it, and use it in the 'square'",
                "with a 'square', every amplitude needs a name");
    if (checker->squares.count) set_squares(description, checker->squares);
    if (description->amplitudes.count) return;
    Symbol **named = checker->named_amplitudes.items;
    if (!checker->named_amplitudes.count)
        fail_at((Place){source, (int)source->length - (source->length > 0), 0},
                "end it with 'amplitude = ...', the sum of its diagrams",
                "the description has no amplitude");
    if (checker->named_amplitudes.count > 1)
        fail_at(named[1]->place,
                formatted("add 'amplitude = %s + %s', or a 'colour matrix'", named[0]->name,
                          named[1]->name),
                "there are several amplitudes, and nothing says how they combine");
    named[0]->used = true;
    PUSH(description->amplitudes, &named[0]->term->diagram);
}

static void check_sides(const Description *description) {
    if (description->incoming_count == 0)
        fail_at(description->legs[0].place, "a decay has one 'in' leg, and a collision two",
                "no leg is incoming");
}

/* A definition that nothing uses is often a diagram that was forgotten. */
static void note_unused(const Scope *scope) {
    int shown = 0;
    for (int i = 0; i < scope->defined.count && shown < MAX_ERRORS; i++) {
        const Symbol *symbol = scope->defined.items[i];
        if (symbol->kind != SYMBOL_DIAGRAM || symbol->used) continue;
        note_at(symbol->place, "'%s' is never used", symbol->name);
        shown++;
    }
}

/* A process line names its own text, and may hold a slash. */
static const char *title_of(const Source *source) {
    const char *slash = strrchr(source->name, '/');
    return slash && !strstr(source->name, " > ") ? slash + 1 : source->name;
}

Description *describe(const Source *source) {
    return describe_statements(source, parse(source, DIALECT_DESCRIPTION));
}

Description *describe_statements(const Source *source, Statements statements) {
    Scope *scope = new_scope(DIALECT_DESCRIPTION);
    Checker checker = {.graph = {.scope = scope}};
    for (int i = 0; i < statements.count; i++)
        checker.graph.colourless |= statements.items[i]->kind == STATEMENT_COLOUR_MATRIX;
    check_statements(scope, statements, check_statement, &checker);
    choose_amplitude(&checker, source);

    Description *description = scope->description;
    check_sides(description);
    put_in_order(description);
    set_widths(description, description->widths);
    note_unused(scope);
    description->title = title_of(source);
    if (!checker.average) description->average = derived_average(description);
    description->symmetry_stated = checker.symmetry != NULL;
    if (!checker.symmetry) description->symmetry = derived_symmetry(description);
    return description;
}
