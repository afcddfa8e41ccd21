/* The tokens of descriptions and models. */

%option reentrant prefix="tau_" extra-type="ParseState *"
%option 8bit never-interactive nodefault warn
%option noyywrap nounput noinput noyyalloc noyyrealloc noyyfree

%{
#include "parser.h"
#include "syntax/lookahead.h"

#include <string.h>

#define YY_DECL static int scan(TAU_STYPE *value, void *yyscanner)
#define YY_USER_ACTION                                                                             \
    yyextra->latest = (Place){yyextra->source, yyextra->offset, (int)yyleng};                      \
    yyextra->offset += (int)yyleng;

static int word_token(const ParseState *state, TAU_STYPE *value, const char *word);
static int open_bracket(ParseState *state);

static bool starts_statement(int token) {
    return token >= TOKEN_PARAM && token <= TOKEN_VERTEX;
}
%}

/* Between `particle` or `vertex` and its =, names are those of particles, such as e+ and t~. */
%s PARTICLES
/* After `widths` and `extend`, names hold hyphens. */
%s SCHEMES

blank    [ \t\r\n\f\v]
word     [A-Za-z_][A-Za-z0-9_]*
digits   [0-9]+
number   ({digits}("."[0-9]*)?|"."{digits})([eEdD][-+]?{digits})?

%%

{blank}+|"#".*          /* nothing */

<SCHEMES>{word}("-"[A-Za-z0-9_]+)+ |
<PARTICLES>{word}[-+~]+ { value->TOKEN_NAME = verbatim_node(yyextra->latest);
                          return TOKEN_NAME; }
\"[^"\x00-\x1F\x7F]+\"  { value->TOKEN_NAME = name_node(copy_string(yytext + 1, (size_t)yyleng - 2),
                                                        yyextra->latest);
                          return TOKEN_NAME; }
"colour"{blank}+"matrix" { return TOKEN_COLOUR_MATRIX; }
{word}                  { int token = word_token(yyextra, value, yytext);
                          if (starts_statement(token)) BEGIN INITIAL;
                          if (token == TOKEN_PARTICLE || token == TOKEN_VERTEX) BEGIN PARTICLES;
                          if (token == TOKEN_WIDTHS || token == TOKEN_EXTEND) BEGIN SCHEMES;
                          return token; }
{number}                { value->TOKEN_NUMBER = number_node(0, yyextra->latest);
                          bool fits = read_number(yyextra, &value->TOKEN_NUMBER->number);
                          return fits ? TOKEN_NUMBER : TOKEN_TAU_error; }

"="                     { if (YY_START == PARTICLES) BEGIN INITIAL;
                          return TOKEN_EQUALS; }
"+"                     { return TOKEN_PLUS; }
"-"                     { return TOKEN_MINUS; }
"*"                     { return TOKEN_STAR; }
"/"                     { return TOKEN_SLASH; }
"^"                     { return TOKEN_CARET; }
","                     { return TOKEN_COMMA; }
"<"                     { return TOKEN_LESS; }
"|"                     { return TOKEN_BAR; }
">"                     { return TOKEN_GREATER; }
"["                     { return TOKEN_OPEN_SQUARE; }
"]"                     { return TOKEN_CLOSE_SQUARE; }
"("                     { return open_bracket(yyextra); }
")"                     { if (yyextra->depth > 0) yyextra->depth--;
                          return TOKEN_CLOSE; }

[\xC0-\xFF][\x80-\xBF]*|. { report_stray_character(yyextra); return TOKEN_TAU_error; }

<<EOF>>                 { yyextra->latest = (Place){yyextra->source, yyextra->offset, 0};
                          return TOKEN_YYEOF; }

%%

enum { IN_DESCRIPTION = DIALECT_DESCRIPTION, IN_MODEL = DIALECT_MODEL, IN_BOTH = 3, STARTS = 4 };

static const struct {
    const char *word;
    int token, use;
} reserved[] = {
    {"param", TOKEN_PARAM, IN_BOTH | STARTS},
    {"let", TOKEN_LET, IN_BOTH | STARTS},
    {"zero", TOKEN_ZERO, IN_BOTH | STARTS},
    {"coupling", TOKEN_COUPLING, IN_DESCRIPTION | STARTS},
    {"propagator", TOKEN_PROPAGATOR, IN_DESCRIPTION | STARTS},
    {"in", TOKEN_IN, IN_DESCRIPTION | STARTS},
    {"out", TOKEN_OUT, IN_DESCRIPTION | STARTS},
    {"current", TOKEN_CURRENT, IN_DESCRIPTION | STARTS},
    {"insertion", TOKEN_INSERTION, IN_DESCRIPTION | STARTS},
    {"piece", TOKEN_PIECE, IN_DESCRIPTION | STARTS},
    {"amplitude", TOKEN_AMPLITUDE, IN_DESCRIPTION | STARTS},
    {"colour matrix", TOKEN_COLOUR_MATRIX, IN_DESCRIPTION | STARTS},
    {"average", TOKEN_AVERAGE, IN_DESCRIPTION | STARTS},
    {"symmetry", TOKEN_SYMMETRY, IN_DESCRIPTION | STARTS},
    {"output", TOKEN_OUTPUT, IN_DESCRIPTION | STARTS},
    {"extend", TOKEN_EXTEND, IN_MODEL | STARTS},
    {"order", TOKEN_ORDER, IN_MODEL | STARTS},
    {"particle", TOKEN_PARTICLE, IN_MODEL | STARTS},
    {"vertex", TOKEN_VERTEX, IN_MODEL | STARTS},
    {"card", TOKEN_CARD, IN_BOTH},
    {"right", TOKEN_RIGHT, IN_BOTH},
    {"left", TOKEN_LEFT, IN_BOTH},
    {"fermion", TOKEN_FERMION, IN_BOTH},
    {"vector", TOKEN_VECTOR, IN_BOTH},
    {"scalar", TOKEN_SCALAR, IN_BOTH},
    {"mass", TOKEN_MASS, IN_BOTH},
    {"width", TOKEN_WIDTH, IN_BOTH},
    {"colour", TOKEN_COLOUR, IN_BOTH},
    {"pdg", TOKEN_PDG, IN_BOTH},
    {"antifermion", TOKEN_ANTIFERMION, IN_DESCRIPTION},
    {"helicity", TOKEN_HELICITY, IN_DESCRIPTION},
    {"polarisation", TOKEN_POLARISATION, IN_DESCRIPTION},
    {"line", TOKEN_LINE, IN_DESCRIPTION},
    {"after", TOKEN_AFTER, IN_DESCRIPTION},
    {"vvv", TOKEN_FORM, IN_DESCRIPTION},
    {"vvs", TOKEN_FORM, IN_DESCRIPTION},
    {"vss", TOKEN_FORM, IN_DESCRIPTION},
    {"sss", TOKEN_FORM, IN_DESCRIPTION},
    {"vvvv", TOKEN_FORM, IN_DESCRIPTION},
    {"vvss", TOKEN_FORM, IN_DESCRIPTION},
    {"ssss", TOKEN_FORM, IN_DESCRIPTION},
    {"charge", TOKEN_CHARGE, IN_MODEL},
    {"yukawa", TOKEN_YUKAWA, IN_MODEL},
    {"massless", TOKEN_MASSLESS, IN_MODEL},
    {"weight", TOKEN_WEIGHT, IN_MODEL},
};

/* Words that are names, except where a name never could stand: before `=` or `NAME =`, with no
   keyword to define them. */
static const struct {
    const char *word;
    int token, use;
    bool bare, named;
} openers[] = {
    {"widths", TOKEN_WIDTHS, IN_DESCRIPTION, true, false},
    {"square", TOKEN_SQUARE, IN_DESCRIPTION, true, true},
    {"structure", TOKEN_STRUCTURE, IN_BOTH, false, true},
};

static bool kind_is_next(const ParseState *state) {
    if (state->keyword == TOKEN_IN || state->keyword == TOKEN_OUT) return state->since_keyword == 1;
    return (state->keyword == TOKEN_PROPAGATOR || state->keyword == TOKEN_PARTICLE) &&
           state->past_equals == 1;
}

static bool name_is_next(const ParseState *state) {
    bool lists_names = state->keyword == TOKEN_PARTICLE || state->keyword == TOKEN_VERTEX;
    return state->statement_started || (lists_names && !state->past_equals);
}

static int unreserved_token(const ParseState *state, const char *word) {
    if (kind_is_next(state) && strcmp(word, "tensor") == 0) return TOKEN_TENSOR;
    for (int i = 0; !name_is_next(state) && i < COUNT_OF(openers); i++)
        if ((openers[i].use & (int)state->dialect) && strcmp(openers[i].word, word) == 0 &&
            ((openers[i].bare && equals_follows(state)) ||
             (openers[i].named && definition_follows(state))))
            return openers[i].token;
    return TOKEN_NAME;
}

Words keywords(Dialect dialect, bool starting) {
    Words words = {0};
    for (int i = 0; i < COUNT_OF(reserved); i++)
        if ((reserved[i].use & (int)dialect) && (!starting || (reserved[i].use & STARTS)))
            PUSH(words, reserved[i].word);
    return words;
}

static int reserved_token(const char *word, unsigned dialects) {
    for (int i = 0; i < COUNT_OF(reserved); i++)
        if (*reserved[i].word == *word && (reserved[i].use & (int)dialects) &&
            strcmp(reserved[i].word, word) == 0)
            return reserved[i].token;
    return TOKEN_NAME;
}

bool is_keyword(const char *word, unsigned dialects) {
    return reserved_token(word, dialects) != TOKEN_NAME;
}

static int word_token(const ParseState *state, TAU_STYPE *value, const char *word) {
    int token = reserved_token(word, state->dialect);
    if (token != TOKEN_NAME) return token;
    value->TOKEN_NAME = name_node(copy_string(word, strlen(word)), state->latest);
    return unreserved_token(state, word);
}

static int open_bracket(ParseState *state) {
    if (state->depth == MAX_NESTING) fail_too_deep(state->latest);
    state->opened[state->depth++] = state->latest;
    return TOKEN_OPEN;
}

static void follow_statement(ParseState *state, int token) {
    state->statement_started = starts_statement(token);
    state->since_keyword++;
    state->past_equals += state->past_equals || token == TOKEN_EQUALS;
    if (!state->statement_started) return;
    state->keyword = token;
    state->since_keyword = state->past_equals = 0;
}

int tau_lex(TAU_STYPE *value, Place *place, void *scanner) {
    ParseState *state = yyget_extra(scanner);
    int token = state->dialect == DIALECT_MODEL ? TOKEN_MODEL : TOKEN_DESCRIPTION;
    state->previous = state->latest;
    /* Brackets left open by a faulty statement must not count against the next. */
    if (state->statement_started) state->depth = 0;
    if (state->started) token = scan(value, scanner);
    state->started = true;
    if (++state->tokens > MAX_TOKENS)
        fail_at(state->latest, "name what is repeated, and use the name",
                "the file is too long: the limit is %d words and signs", MAX_TOKENS);
    follow_statement(state, token);
    *place = state->latest;
    return token;
}

Statements parse(const Source *source, Dialect dialect) {
    ParseState state = {.source = source, .dialect = dialect, .latest = {source, 0, 0}};
    yyscan_t scanner;
    yylex_init_extra(&state, &scanner);
    yy_scan_bytes(source->text, (int)source->length, scanner);
    if (tau_parse(scanner, &state) != 0 || state.errors) give_up();
    return state.statements;
}

/* The scanner's memory is the arena's. With one buffer that holds the whole text, it never grows. */
void *yyalloc(yy_size_t size, yyscan_t scanner) {
    (void)scanner;
    return allocate(size, 1);
}

void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner) {
    (void)memory, (void)size, (void)scanner;
    abort();
}

void yyfree(void *memory, yyscan_t scanner) {
    (void)memory, (void)scanner;
}
