/* What the scanner and the parser share, and the wording of their errors. */
#ifndef TAUGEN_SYNTAX_PARSE_STATE_H
#define TAUGEN_SYNTAX_PARSE_STATE_H

#include "base/bounds.h"
#include "syntax/parse.h"

typedef struct {
    const Source *source;
    Dialect dialect;
    Statements statements;
    bool started;               /* the token that picks the dialect has been given */
    bool statement_started;     /* by the latest token */
    int keyword, since_keyword; /* the token that started this statement, and how many followed */
    int past_equals;            /* how many tokens the statement has from its = on */
    int offset;                 /* of the next token */
    Place previous, latest;     /* the last two tokens */
    Place opened[MAX_NESTING];  /* the brackets that are still open */
    int depth;
    int tokens, errors;
} ParseState;

/* More than a description within the limit on terms needs. It bounds the size of the tree. */
enum { MAX_TOKENS = 4 * MAX_TERMS };

/* What the parser could have taken in place of the latest token. */
typedef struct {
    Words words; /* keywords, symbols and descriptions such as "a name" */
    bool statement, name;
} Expected;

/* Counts an error that has been shown. The parse goes on, unless there are too many. */
void count_error(ParseState *state);
void report_unexpected(ParseState *state, Expected expected);
void report_stray_character(ParseState *state);
/* The value of the latest token, a number. False after an error. */
bool read_number(ParseState *state, double *value);

#endif
