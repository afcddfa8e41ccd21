/* The grammar of descriptions and models. Its actions only build the tree of gen/syntax/tree.h. */

%require "3.6"
%define api.pure full
%define api.prefix {tau_}
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Place}
%define parse.error custom
%define parse.lac full
%locations
%expect 0
%param {void *scanner}
%parse-param {ParseState *state}

%code requires {
#include "syntax/parse_state.h"
}

%code provides {
int tau_lex(TAU_STYPE *value, Place *place, void *scanner);
}

%code {
#include "syntax/attributes.h"

#include <string.h>

#define YYLLOC_DEFAULT(place, parts, count)                                                        \
    ((place) = (count) ? span(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) : YYRHSLOC(parts, 0))
/* The stacks live in the arena, so giving up in the middle of a parse loses nothing. */
#define YYMALLOC(size) allocate(size, 1)
#define YYFREE(memory) ((void)(memory))

/* With custom messages, Bison calls this only when its stack is full. */
static void tau_error(const Place *place, void *scanner, ParseState *state, const char *message) {
    (void)scanner, (void)state, (void)message;
    fail_too_deep(*place);
}

static void finish(ParseState *state, Statement *statement, StatementKind kind, Place place,
                   const Node *name, const Node *value) {
    if (!statement) statement = NEW(Statement);
    statement->kind = kind;
    statement->place = place;
    statement->name = name;
    if (value) statement->value = value;
    PUSH(state->statements, statement);
}

static Statement *with_clause(ClauseKind kind, Place place, const Node *value) {
    return add_clause(NEW(Statement), kind, place, value);
}

static Statement *with_word(Statement *statement, ClauseKind kind, const Node *word) {
    return word ? add_clause(statement, kind, word->place, word) : statement;
}

#define FINISH(clauses, kind, ...) finish(state, clauses, STATEMENT_##kind, __VA_ARGS__)
#define KEYWORD_NODE(place) verbatim_node(place)
}

%token DESCRIPTION MODEL
%token <Node *> NAME "a name" NUMBER "a number"
%token PARAM "param" LET "let" ZERO "zero" COUPLING "coupling" PROPAGATOR "propagator"
%token IN "in" OUT "out" CURRENT "current" INSERTION "insertion" PIECE "piece"
%token AMPLITUDE "amplitude" COLOUR_MATRIX "colour matrix" AVERAGE "average" SYMMETRY "symmetry"
%token OUTPUT "output" WIDTHS "widths" SQUARE "square" STRUCTURE "structure"
%token EXTEND "extend" ORDER "order" PARTICLE "particle" VERTEX "vertex"
%token CARD "card" RIGHT "right" LEFT "left" FORM "a form such as vvv" LINE "line" AFTER "after"
%token FERMION "fermion" ANTIFERMION "antifermion" VECTOR "vector" SCALAR "scalar" TENSOR "tensor"
%token MASS "mass" WIDTH "width" COLOUR "colour" PDG "pdg" HELICITY "helicity"
%token POLARISATION "polarisation" CHARGE "charge" YUKAWA "yukawa" MASSLESS "massless"
%token WEIGHT "weight"
%token EQUALS "=" PLUS "+" MINUS "-" STAR "*" SLASH "/" CARET "^" OPEN "(" CLOSE ")" COMMA ","
%token OPEN_SQUARE "[" CLOSE_SQUARE "]" LESS "<" BAR "|" GREATER ">"

%type <Node *> sum product signed power sequence primary group arguments argument
%type <Node *> entries block integer integers names rows spin leg_spin form colour attribute groups
%type <Node *> zeros bilinear orders order_power
%type <Statement *> card strength chiral leg propagator particle pairs
%type <Statement *> slots order vertex

%%

file: DESCRIPTION description | MODEL model

description: %empty | description parameter | description statement | description error
model: %empty | model parameter | model model_statement | model error

parameter:
  "param" NAME "=" sum card { FINISH($card, PARAM, @1, $NAME, $sum); }
| "let" NAME "=" sum card   { FINISH($card, LET, @1, $NAME, $sum); }
| "zero" zeros              { FINISH(NULL, ZERO, @1, NULL, $zeros); }
| "structure" NAME "=" sum       { FINISH(NULL, STRUCTURE, @1, $NAME, $sum); }
| "structure" NAME slots "=" sum { FINISH($slots, STRUCTURE, @1, $NAME, $sum); }

slots: group { $$ = with_clause(CLAUSE_SLOTS, @1, $1); }

card:
  %empty         { $$ = NULL; }
| "card" entries { $$ = with_clause(CLAUSE_CARD, @1, $2); }

entries:
  block          { $$ = wrap_node(NODE_LIST, $1, @1); }
| entries NUMBER { $$ = add_item($1, $2); }

zeros:
  block        { $$ = wrap_node(NODE_LIST, $1, @1); }
| zeros NUMBER { $$ = add_item($1, $2); }
| zeros group  { $$ = add_item($1, $2); }

block: NAME | "mass" { $$ = KEYWORD_NODE(@1); } | "yukawa" { $$ = KEYWORD_NODE(@1); }

statement:
  "coupling" NAME "=" form strength colour {
      with_word(with_word($strength, CLAUSE_FORM, $form), CLAUSE_COLOUR, $colour);
      FINISH($strength, COUPLING, @1, $NAME, NULL);
  }
| "coupling" NAME slots "=" sum    { FINISH($slots, COUPLING, @1, $NAME, $sum); }
| "propagator" NAME "=" propagator { FINISH($4, PROPAGATOR, @1, $NAME, NULL); }
| "in" NAME leg                    { FINISH($leg, IN, @1, $NAME, NULL); }
| "out" NAME leg                   { FINISH($leg, OUT, @1, $NAME, NULL); }
| "current" NAME "=" sum           { FINISH(NULL, CURRENT, @1, $NAME, $sum); }
| "insertion" NAME "=" sum         { FINISH(NULL, INSERTION, @1, $NAME, $sum); }
| "piece" NAME "=" sum             { FINISH(NULL, PIECE, @1, $NAME, $sum); }
| "amplitude" NAME "=" sum         { FINISH(NULL, AMPLITUDE, @1, $NAME, $sum); }
| "amplitude" "=" sum              { FINISH(NULL, AMPLITUDE, @1, NULL, $sum); }
| "colour matrix" rows             { FINISH(NULL, COLOUR_MATRIX, @1, NULL, $rows); }
| "average" sum                    { FINISH(NULL, AVERAGE, @1, NULL, $sum); }
| "symmetry" sum                   { FINISH(NULL, SYMMETRY, @1, NULL, $sum); }
| "widths" "=" names pairs         { FINISH($pairs, WIDTHS, @1, NULL, $names); }
| "square" "=" sum                 { FINISH(NULL, SQUARE, @1, NULL, $sum); }
| "square" NAME "=" sum            { FINISH(NULL, SQUARE, @1, $NAME, $sum); }
| "output" NAME                    { FINISH(NULL, OUTPUT, @1, $NAME, NULL); }
| "output" NAME "after" names {
      FINISH(with_clause(CLAUSE_AFTER, @3, $names), OUTPUT, @1, $NAME, NULL);
  }

pairs:
  %empty { $$ = NULL; }
| groups { $$ = with_clause(CLAUSE_MASS, @1, $1); }

groups:
  group              { $$ = wrap_node(NODE_LIST, $1, @1); }
| groups comma group { $$ = add_item($1, $3); }

form:
  %empty   { $$ = NULL; }
| FORM     { $$ = KEYWORD_NODE(@1); }
| "vector" { $$ = KEYWORD_NODE(@1); }
| "scalar" { $$ = KEYWORD_NODE(@1); }

strength:
  sum { $$ = NEW(Statement); $$->value = $1; }
| chiral

chiral:
  "right" sum              { $$ = with_clause(CLAUSE_RIGHT, @1, $2); }
| "left" sum               { $$ = with_clause(CLAUSE_LEFT, @1, $2); }
| chiral comma "right" sum { $$ = add_clause($1, CLAUSE_RIGHT, @3, $4); }
| chiral comma "left" sum  { $$ = add_clause($1, CLAUSE_LEFT, @3, $4); }

comma: %empty | ","

colour: %empty { $$ = NULL; } | "colour" NAME { $$ = $2; }

spin:
  "fermion" { $$ = KEYWORD_NODE(@1); }
| "vector"  { $$ = KEYWORD_NODE(@1); }
| "scalar"  { $$ = KEYWORD_NODE(@1); }
| "tensor"  { $$ = KEYWORD_NODE(@1); }

leg_spin: spin | "antifermion" { $$ = KEYWORD_NODE(@1); }

propagator:
  spin                   { $$ = with_clause(CLAUSE_FORM, @1, $1); }
| propagator "mass" sum  { $$ = add_clause($1, CLAUSE_MASS, @2, $3); }
| propagator "width" sum { $$ = add_clause($1, CLAUSE_WIDTH, @2, $3); }
| propagator "pdg" integer       { $$ = add_clause($1, CLAUSE_PDG, @2, $3); }
| propagator "helicity" integers { $$ = add_clause($1, CLAUSE_HELICITY, @2, $3); }
| propagator attribute           { $$ = add_attribute(state, $1, STATEMENT_PROPAGATOR, $2); }

/* A list of its name and, if it has any, the list of its values. */
attribute:
  "[" NAME "]"           { $$ = wrap_node(NODE_LIST, $NAME, @NAME); }
| "[" NAME arguments "]" { $$ = add_item(wrap_node(NODE_LIST, $NAME, @NAME), $arguments); }

leg:
  leg_spin                { $$ = with_clause(CLAUSE_FORM, @1, $1); }
| leg "mass" sum          { $$ = add_clause($1, CLAUSE_MASS, @2, $3); }
| leg "colour" NAME       { $$ = add_clause($1, CLAUSE_COLOUR, @2, $3); }
| leg "pdg" integer       { $$ = add_clause($1, CLAUSE_PDG, @2, $3); }
| leg "helicity" integers { $$ = add_clause($1, CLAUSE_HELICITY, @2, $3); }
| leg "polarisation" sum  { $$ = add_clause($1, CLAUSE_POLARISATION, @2, $3); }
| leg attribute           { $$ = add_attribute(state, $1, STATEMENT_IN, $2); }

integer:
  NUMBER
| "+" NUMBER { $$ = number_node($2->number, @$); }
| "-" NUMBER { $$ = number_node(-$2->number, @$); }

integers:
  integer                { $$ = wrap_node(NODE_LIST, $1, @1); }
| integers comma integer { $$ = add_item($1, $3); }

names:
  NAME             { $$ = wrap_node(NODE_LIST, $1, @1); }
| names comma NAME { $$ = add_item($1, $3); }

/* The name of an amplitude, then its row of the matrix, in turn. */
rows:
  NAME group      { $$ = add_item(wrap_node(NODE_LIST, $1, @1), $2); }
| rows NAME group { $$ = add_item(add_item($1, $2), $3); }

model_statement:
  "extend" NAME                 { FINISH(NULL, EXTEND, @1, $NAME, NULL); }
| "order" NAME "weight" NUMBER order { FINISH($5, ORDER, @1, $NAME, $NUMBER); }
| "particle" names "=" particle { FINISH($4, PARTICLE, @1, $names, NULL); }
| "vertex" names "=" vertex     { FINISH($4, VERTEX, @1, $names, NULL); }

order:
  %empty          { $$ = NEW(Statement); }
| order attribute { $$ = add_attribute(state, $1, STATEMENT_ORDER, $2); }

vertex:
  strength "order" orders { $$ = add_clause($1, CLAUSE_ORDER, @2, $3); }
| vertex attribute        { $$ = add_attribute(state, $1, STATEMENT_VERTEX, $2); }

orders:
  order_power              { $$ = wrap_node(NODE_LIST, $1, @1); }
| orders comma order_power { $$ = add_item($1, $3); }

order_power: NAME | NAME "^" integer { $$ = add_item(wrap_node(NODE_POWER, $1, @1), $3); }

particle:
  spin                   { $$ = with_clause(CLAUSE_FORM, @1, $1); }
| particle "mass" sum    { $$ = add_clause($1, CLAUSE_MASS, @2, $3); }
| particle "width" sum   { $$ = add_clause($1, CLAUSE_WIDTH, @2, $3); }
| particle "colour" NAME { $$ = add_clause($1, CLAUSE_COLOUR, @2, $3); }
| particle "pdg" integer { $$ = add_clause($1, CLAUSE_PDG, @2, $3); }
| particle "charge" sum  { $$ = add_clause($1, CLAUSE_CHARGE, @2, $3); }
| particle "yukawa" NAME { $$ = add_clause($1, CLAUSE_YUKAWA, @2, $3); }
| particle "massless"    { $$ = add_clause($1, CLAUSE_MASSLESS, @2, KEYWORD_NODE(@2)); }
| particle attribute     { $$ = add_attribute(state, $1, STATEMENT_PARTICLE, $2); }

sum:
  product
| sum "+" product { $$ = join_nodes(NODE_SUM, $1, $3, false); }
| sum "-" product { $$ = join_nodes(NODE_SUM, $1, $3, true); }

product:
  signed
| product "*" signed { $$ = join_nodes(NODE_PRODUCT, $1, $3, false); }
| product "/" signed { $$ = join_nodes(NODE_PRODUCT, $1, $3, true); }

signed:
  power
| "+" power { $$ = $2; }
| "-" power { $$ = wrap_node(NODE_NEGATE, $2, @1); }

power:
  sequence
| sequence "^" signed { $$ = add_item(wrap_node(NODE_POWER, $1, @1), $3); }
| "line" sequence     { $$ = wrap_node(NODE_LINE, $2, @1); }

sequence:
  primary
| sequence primary { $$ = join_nodes(NODE_SEQUENCE, $1, $2, false); }

primary: NAME | NUMBER | group | bilinear ">" { $$ = $1; $$->place = @$; }

bilinear:
  "<" sum "|" sum         { $$ = add_item(wrap_node(NODE_BILINEAR, $2, @1), $4); }
| "<" sum "|" sum "|" sum { $$ = add_item(add_item(wrap_node(NODE_BILINEAR, $2, @1), $4), $6); }

group: "(" arguments ")" { $$ = $2; $$->place = @$; }

arguments:
  argument               { $$ = wrap_node(NODE_LIST, $1, @1); }
| arguments "," argument { $$ = add_item($1, $3); }

argument: sum | "*" { $$ = new_node(NODE_OPEN, @1); }

%%

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, ParseState *state) {
    (void)scanner;
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    Expected expected = {0};
    for (int i = 0; i < count; i++) {
        expected.statement |= kinds[i] == YYSYMBOL_YYEOF;
        expected.name |= kinds[i] == YYSYMBOL_NAME;
    }
    Words starts = keywords(state->dialect, true), known = keywords(state->dialect, false);
    for (int i = 0; i < count; i++) {
        const char *word = yysymbol_name(kinds[i]);
        bool is_word = kinds[i] >= YYSYMBOL_PARAM && kinds[i] <= YYSYMBOL_WEIGHT;
        if (kinds[i] == YYSYMBOL_YYEOF || (expected.statement && has_word(starts, word))) continue;
        if (kinds[i] == YYSYMBOL_OPEN_SQUARE || kinds[i] == YYSYMBOL_LESS) continue;
        if (is_word && kinds[i] != YYSYMBOL_FORM && !has_word(known, word)) continue;
        PUSH(expected.words, word);
    }
    report_unexpected(state, expected);
    return 0;
}
