/* The tokens of a UFO model's files, with Python's logical lines and indentation. */

%option reentrant prefix="ufo_" extra-type="PyState *"
%option 8bit full never-interactive nodefault warn
%option noyywrap nounput noinput noyyalloc noyyrealloc noyyfree

%{
#include "ufo_parser.h"

#include <string.h>

#define YY_DECL static int scan(Py **value, void *yyscanner)
#define YY_USER_ACTION                                                                             \
    yyextra->latest = (Place){yyextra->source, yyextra->offset, (int)yyleng};                      \
    yyextra->latest_line = yyextra->line;                                                          \
    yyextra->offset += (int)yyleng;

static Py *word_node(const PyState *state);
static int open_bracket(PyState *state, int bracket);
%}

word      [A-Za-z_][A-Za-z0-9_]*
digits    [0-9]+
number    ({digits}("."[0-9]*)?|"."{digits})([eE][-+]?{digits})?[jJlL]?
escape    \\(.|\n)
short     \'([^\'\\\n]|{escape})*\'|\"([^\"\\\n]|{escape})*\"
long      \'\'\'(\'?\'?([^\'\\]|{escape}))*\'\'\'|\"\"\"(\"?\"?([^\"\\]|{escape}))*\"\"\"

%%

[ \t\r\f\v]+|"#".*      /* nothing */
\\\n                    { yyextra->line++; }
\n                      { yyextra->line++;
                          if (yyextra->is_file && yyextra->in_line && !yyextra->depth)
                              return UFO_NEWLINE; }

"if"                    { return UFO_IF; }
"elif"                  { return UFO_ELIF; }
"else"                  { return UFO_ELSE; }
"try"                   { return UFO_TRY; }
"finally"               { return UFO_FINALLY; }
"import"                { return UFO_IMPORT; }
"from"                  { return UFO_FROM; }
"as"                    { return UFO_AS; }
"not"                   { return UFO_NOT; }
"and"                   { return UFO_AND; }
"or"                    { return UFO_OR; }
"=="|"!="|[<>]"="?      { *value = word_node(yyextra); return UFO_COMPARISON; }
"**"                    { return UFO_POWER; }
"//"|[%&|^]|"in"|"is"   { return UFO_OTHER; }
[-+*/]"="               { return UFO_UPDATE; }

{word}                  { *value = word_node(yyextra); return UFO_NAME; }
{number}                { *value = python_number(yyextra); return UFO_NUMBER; }
[rRuUbB]{0,2}({short}|{long}) {
                          *value = python_string(yyextra);
                          for (const char *at = yytext; (at = strchr(at, '\n')); at++)
                              yyextra->line++;
                          return UFO_STRING; }

[(\[{]                  { return open_bracket(yyextra, *yytext); }
[)\]}]                  { if (yyextra->depth > 0) yyextra->depth--;
                          return *yytext; }
[-+*/=,:;.]             { return *yytext; }
[\xC0-\xFF][\x80-\xBF]*|. { return UFO_UFO_UNDEF; }

<<EOF>>                 { yyextra->latest = (Place){yyextra->source, yyextra->offset, 0};
                          bool ends_line = yyextra->is_file && yyextra->in_line && !yyextra->depth;
                          return ends_line ? UFO_NEWLINE : UFO_YYEOF; }

%%

static Py *word_node(const PyState *state) {
    Place place = state->latest;
    Py *node = python_node(state, PY_NAME, place);
    node->text = copy_string(place.source->text + place.offset, (size_t)place.length);
    return node;
}

static int too_deep(PyState *state) {
    python_problem(state, state->latest,
                   formatted("this is nested more than %d deep", MAX_UFO_NESTING));
    return UFO_UFO_error;
}

static int open_bracket(PyState *state, int bracket) {
    if (state->depth == MAX_UFO_NESTING) return too_deep(state);
    state->opened[state->depth++] = state->latest;
    return bracket;
}

/* The next token. The first of a logical line is also held, for its indentation to be judged. */
static int next_token(PyState *state, Py **value, void *scanner) {
    int token = scan(value, scanner);
    if (++state->tokens > MAX_UFO_TOKENS)
        python_problem(state, state->latest,
                       formatted("there are more than %d words and signs", MAX_UFO_TOKENS));
    if (state->result.problem) token = UFO_UFO_error;
    if (state->is_file && !state->in_line) {
        state->held = token;
        state->held_node = *value;
        state->held_indent = token == UFO_YYEOF ? 0 : python_indent(state);
    }
    state->in_line = token != UFO_NEWLINE && token != UFO_YYEOF;
    return token;
}

/* The token that stands for all of a statement that starts with this name, or UFO_NAME. */
static int statement_token(const char *name) {
    static const char *const skipped[] = {"def", "class", "except", "print", "pass", "assert"};
    static const char *const run[] = {"for", "while", "with", "del", "exec", "raise"};
    for (int i = 0; i < COUNT_OF(skipped); i++)
        if (strcmp(name, skipped[i]) == 0) return UFO_SKIPPED;
    for (int i = 0; i < COUNT_OF(run); i++)
        if (strcmp(name, run[i]) == 0) return UFO_CODE;
    return UFO_NAME;
}

/* Goes on to the next line that is not indented further, and holds its first token. */
static int skip_statement(PyState *state, int kind, void *scanner) {
    int indent = state->held_indent, token = kind;
    while (token != UFO_YYEOF && token != UFO_UFO_error &&
           (state->held < 0 || state->held_indent > indent)) {
        Py *ignored = NULL;
        state->held = -1;
        token = next_token(state, &ignored, scanner);
    }
    if (state->depth > 0 && token == UFO_YYEOF) python_unexpected(state, "", (Words){0});
    return state->result.problem ? UFO_UFO_error : kind;
}

static int release_held(PyState *state, Py **value, void *scanner) {
    int indent = state->held_indent, token = state->held;
    if (indent > state->indents[state->blocks]) {
        if (state->blocks + 1 == MAX_UFO_NESTING) return too_deep(state);
        state->indents[++state->blocks] = indent;
        return UFO_INDENT;
    }
    if (indent < state->indents[state->blocks]) {
        state->blocks--;
        return UFO_DEDENT;
    }
    state->held = -1;
    *value = state->held_node;
    if (token != UFO_NAME || (token = statement_token((*value)->text)) == UFO_NAME) return token;
    (*value)->kind = PY_CODE;
    return skip_statement(state, token, scanner);
}

int ufo_lex(Py **value, Place *place, void *scanner) {
    PyState *state = yyget_extra(scanner);
    int token = state->is_file ? UFO_FILE : UFO_EXPRESSION;
    *value = NULL;
    if (state->started && state->held < 0) token = next_token(state, value, scanner);
    if (state->held >= 0) token = release_held(state, value, scanner);
    state->started = true;
    *place = state->latest;
    if (token != UFO_UFO_UNDEF) return token;
    unsigned char first = (unsigned char)place->source->text[place->offset];
    python_problem(state, *place,
                   first == '\'' || first == '"' ? "this string is never closed"
                   : first < ' ' || first == 0x7F
                       ? formatted("stray control character (code %d)", first)
                       : formatted("stray character '%s'", word_node(state)->text));
    return UFO_UFO_error;
}

static PyParse parse_python(const Source *source, bool is_file) {
    PyState state = {
        .source = source, .is_file = is_file, .line = 1, .latest = {source, 0, 0}, .held = -1};
    yyscan_t scanner;
    yylex_init_extra(&state, &scanner);
    yy_scan_bytes(source->text, (int)source->length, scanner);
    ufo_parse(scanner, &state);
    if (state.result.problem) state.result.tree = NULL;
    return state.result;
}

PyParse parse_python_file(const Source *source) {
    return parse_python(source, true);
}

PyParse parse_python_expression(const char *text) {
    return parse_python(duplicate(&(Source){"", text, strlen(text)}, 1, sizeof(Source)), false);
}

/* The scanner's memory is the arena's. Its one buffer holds the whole text, so it never grows. */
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
