/* The parser of descriptions and models. grammar/ holds its rules. */
#ifndef TAUGEN_SYNTAX_PARSE_H
#define TAUGEN_SYNTAX_PARSE_H

#include "base/text.h"
#include "syntax/tree.h"

/* Each dialect reserves only its own keywords. */
typedef enum { DIALECT_DESCRIPTION = 1, DIALECT_MODEL = 2 } Dialect;

enum { MAX_ERRORS = 20 }; /* shown for one file */

/* Shows the syntax errors and gives up, if there are any. */
Statements parse(const Source *source, Dialect dialect);
/* The dialect's keywords, or only those that start a statement. */
Words keywords(Dialect dialect, bool starting);
/* Whether any of these dialects, given as bits, reserves the word. */
bool is_keyword(const char *word, unsigned dialects);
bool has_word(Words words, const char *word);

#endif
