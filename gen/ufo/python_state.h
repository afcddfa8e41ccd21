/* What the scanner and the parser of Python share, and how they build the tree. */
#ifndef TAUGEN_UFO_PYTHON_STATE_H
#define TAUGEN_UFO_PYTHON_STATE_H

#include "base/text.h"
#include "ufo/bounds.h"
#include "ufo/python.h"

typedef struct {
    const Source *source;
    PyParse result;
    bool is_file, started;
    int offset, line; /* of the next character */
    Place latest;     /* the last token */
    int latest_line;
    int tokens;

    Place opened[MAX_UFO_NESTING]; /* the brackets that are still open */
    int depth;
    int indents[MAX_UFO_NESTING]; /* of the blocks that are still open */
    int blocks;
    bool in_line; /* the logical line has had a token */
    int held;     /* a token that waits for the marks of its indentation, or -1 */
    int held_indent;
    Py *held_node;
} PyState;

/* Only the first problem is kept. */
void python_problem(PyState *state, Place place, const char *problem);
/* The problem of the latest token, in whose place one of the others should stand. */
void python_unexpected(PyState *state, const char *token, Words expected);

Py *python_node(const PyState *state, PyKind kind, Place place);
Py *python_add(PyState *state, Py *node, Py *part);
/* A node of one part or two; `second` may be NULL. */
Py *python_wrap(PyState *state, PyKind kind, Py *first, Py *second);
/* The same, for a node that has a text. */
Py *python_named(PyState *state, PyKind kind, const char *text, Py *first, Py *second);
/* The same, made of the node of that text. */
Py *python_recast(PyState *state, PyKind kind, Py *name, Py *part);
/* Sums and products are flat, so that a long one is not a deep one. */
Py *python_join(PyState *state, PyKind kind, Py *left, Py *right, bool inverse);

/* The node of the latest token. */
Py *python_number(PyState *state);
Py *python_string(const PyState *state);
/* The column at which the latest token starts. */
int python_indent(const PyState *state);

#endif
