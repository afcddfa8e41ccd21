/* The grammar of a UFO model's files, and of the strings in them. Its actions only build the tree
   of gen/ufo/python.h. */

%require "3.6"
%define api.pure full
%define api.prefix {ufo_}
%define api.token.prefix {UFO_}
%define api.value.type {Py *}
%define api.location.type {Place}
%define parse.error custom
%locations
%expect 0
%param {void *scanner}
%parse-param {PyState *state}

%code requires {
#include "ufo/python_state.h"
}

%code provides {
int ufo_lex(Py **value, Place *place, void *scanner);
}

%code {
/* A rule's place is that of its first token. */
#define YYLLOC_DEFAULT(place, parts, count) ((place) = YYRHSLOC(parts, (count) ? 1 : 0))
#define YYMALLOC(size) allocate(size, 1)
#define YYFREE(memory) ((void)(memory))

/* With custom messages, Bison calls this only when its stack is full. */
static void ufo_error(const Place *place, void *scanner, PyState *state, const char *message) {
    (void)scanner, (void)message;
    python_problem(state, *place, formatted("this is nested more than %d deep", MAX_UFO_NESTING));
}

#define EMPTY(kind, place) python_node(state, PY_##kind, place)
#define WRAP(kind, ...) python_wrap(state, PY_##kind, __VA_ARGS__)
#define NAMED(kind, ...) python_named(state, PY_##kind, __VA_ARGS__)
#define RECAST(kind, ...) python_recast(state, PY_##kind, __VA_ARGS__)
#define JOIN(kind, ...) python_join(state, PY_##kind, __VA_ARGS__)
#define ADD(...) python_add(state, __VA_ARGS__)
}

%token YYEOF 0 "the end"
%token FILE EXPRESSION
%token NAME "a name" NUMBER "a number" STRING "a string" COMPARISON "a comparison"
%token NEWLINE "the end of the line" INDENT "an indented line" DEDENT "the end of the block"
/* The scanner makes one token of a whole statement that holds no data, or that must be run. */
%token SKIPPED "a statement" CODE "a loop"
%token IF "if" ELIF "elif" ELSE "else" TRY "try" FINALLY "finally" IMPORT "import" FROM "from"
%token AS "as" NOT "not" AND "and" OR "or" POWER "**" OTHER "an operator" UPDATE "an update"

%right "if" "else"
%left "or"
%left "and"
%precedence "not"
%left COMPARISON
%left '+' '-'
%left '*' '/' OTHER
%precedence SIGN
%right "**"

%%

start:
  FILE statements       { state->result.tree = $2; }
| EXPRESSION expression { state->result.tree = $2; }

statements:
  %empty               { $$ = EMPTY(BLOCK, @$); }
| statements statement { $$ = $2 ? ADD($1, $2) : $1; }

statement:
  line
| "if" branches       { $$ = $2; }
| "try" ':' block     { $$ = $3; }
| "else" ':' block    { $$ = $3; /* of a try, whose body is taken to succeed */ }
| "finally" ':' block { $$ = $3; }
| SKIPPED             { $$ = NULL; }
| CODE

branches:
  expression ':' block %prec "if"       { $$ = ADD(WRAP(IF, $1, $3), EMPTY(BLOCK, @2)); }
| expression ':' block "elif" branches  { $$ = ADD(WRAP(IF, $1, $3), $5); }
| expression ':' block "else" ':' block { $$ = ADD(WRAP(IF, $1, $3), $6); }

block: line | NEWLINE INDENT statements DEDENT { $$ = $3; }

line:
  simple NEWLINE
| simples ';' simple NEWLINE { $$ = ADD($1, $3); }
| simples ';' NEWLINE

simples:
  simple             { $$ = WRAP(BLOCK, $1, NULL); }
| simples ';' simple { $$ = ADD($1, $3); }

simple:
  assignment
| values
| values UPDATE values              { $$ = WRAP(CODE, $1, NULL); }
| "import" imports                  { $$ = $2; }
| "from" module "import" taken      { $$ = $taken; $$->kind = PY_FROM; $$->text = $module->text; }

assignment:
  values '=' values     { $$ = WRAP(ASSIGN, $1, $3); }
| assignment '=' values { $$ = ADD($1, $3); }

/* Of a module's dotted name, only the last part says which file it is. */
module:
  path
| dots path { $$ = $2; }
| dots      { $$ = EMPTY(NAME, @1); $$->text = ""; }

dots: '.' | dots '.'

path: NAME | path '.' NAME { $$ = $3; }

taken:
  imports
| '(' imports comma ')' { $$ = $2; }
| '*'                   { $$ = EMPTY(BLOCK, @1); }

imports:
  import             { $$ = WRAP(BLOCK, $1, NULL); }
| imports ',' import { $$ = ADD($1, $3); }

import:
  path           { $$ = NAMED(IMPORT, $1->text, $1, NULL); }
| path "as" NAME { $$ = NAMED(IMPORT, $1->text, $3, NULL); }

comma: %empty { $$ = NULL; } | ','

values: expression | tuple | tuple expression { $$ = ADD($1, $2); }

tuple:
  expression ','       { $$ = WRAP(LIST, $1, NULL); }
| tuple expression ',' { $$ = ADD($1, $2); }

expression:
  primary
| expression '+' expression        { $$ = JOIN(SUM, $1, $3, false); }
| expression '-' expression        { $$ = JOIN(SUM, $1, $3, true); }
| expression '*' expression        { $$ = JOIN(PRODUCT, $1, $3, false); }
| expression '/' expression        { $$ = JOIN(PRODUCT, $1, $3, true); }
| expression "**" expression       { $$ = WRAP(POWER, $1, $3); }
| '-' expression %prec SIGN        { $$ = WRAP(NEGATE, $2, NULL); }
| '+' expression %prec SIGN        { $$ = $2; }
| expression OTHER expression      { $$ = WRAP(OTHER, $1, $3); }
| expression COMPARISON expression { $$ = NAMED(COMPARE, $2->text, $1, $3); }
| "not" expression                 { $$ = WRAP(NOT, $2, NULL); }
| expression "and" expression      { $$ = WRAP(AND, $1, $3); }
| expression "or" expression       { $$ = WRAP(OR, $1, $3); }
| expression "if" expression "else" expression { $$ = ADD(WRAP(IF, $3, $1), $5); }

primary:
  NAME
| NUMBER
| strings
| '(' ')'                  { $$ = EMPTY(LIST, @1); }
| '(' values ')'           { $$ = $2; }
| '[' ']'                  { $$ = EMPTY(LIST, @1); }
| '[' items comma ']'      { $$ = $2; }
| '{' '}'                  { $$ = EMPTY(DICT, @1); }
| '{' entries comma '}'    { $$ = $2; }
| primary '.' NAME         { $$ = RECAST(ATTRIBUTE, $3, $1); }
| primary '[' values ']'   { $$ = WRAP(OTHER, $1, $3); }
| primary '(' ')'          { $$ = WRAP(CALL, $1, NULL); }
| call comma ')'

/* Strings side by side are added. */
strings: STRING | strings STRING { $$ = JOIN(SUM, $1, $2, false); }

items:
  expression           { $$ = WRAP(LIST, $1, NULL); }
| items ',' expression { $$ = ADD($1, $3); }

entries:
  expression ':' expression             { $$ = WRAP(DICT, $1, $3); }
| entries ',' expression ':' expression { $$ = ADD(ADD($1, $3), $5); }

call:
  primary '(' argument { $$ = WRAP(CALL, $1, $3); }
| call ',' argument    { $$ = ADD($1, $3); }

argument:
  expression
| NAME '=' expression { $$ = RECAST(KEYWORD, $1, $3); }

%%

static const char *token_name(yysymbol_kind_t kind) {
    const char *name = yysymbol_name(kind);
    return *name == '\'' ? copy_string(name + 1, 1) : name;
}

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, PyState *state) {
    (void)scanner;
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    Words expected = {0};
    for (int i = 0; i < count; i++) PUSH(expected, token_name(kinds[i]));
    python_unexpected(state, token_name(yypcontext_token(context)), expected);
    return 0;
}
