/* The part of Python in which UFO models hold their data, as a tree. grammar/ufo_*.[yl] hold its
   rules. The same expressions serve the value, Lorentz and colour strings inside the files. */
#ifndef TAUGEN_UFO_PYTHON_H
#define TAUGEN_UFO_PYTHON_H

#include "base/report.h"

#include <stdbool.h>

typedef enum {
    PY_NUMBER,
    PY_IMAGINARY, /* `number` times i */
    PY_STRING,
    PY_NAME,
    PY_ATTRIBUTE, /* the part, a dot and `text` */
    PY_KEYWORD,   /* the argument `text` = the part */
    PY_CALL,      /* what is called, then the arguments */
    PY_LIST,      /* a tuple too */
    PY_DICT,      /* keys and values in turn */
    PY_SUM,       /* the parts that are `inverse` are subtracted */
    PY_PRODUCT,   /* the parts that are `inverse` divide */
    PY_NEGATE,
    PY_POWER,
    PY_COMPARE, /* two parts, and the sign as `text` */
    PY_NOT,
    PY_AND,
    PY_OR,
    PY_IF,     /* the condition, then what holds if so, then what holds if not */
    PY_OTHER,  /* an expression that data have no need of, such as x[1] or x % y */
    PY_BLOCK,  /* statements */
    PY_ASSIGN, /* the targets, then the value */
    PY_IMPORT, /* the module `text`, with the name that it gets as the part */
    PY_FROM, /* the module `text`, or "" for the folder; then a PY_IMPORT for each name, or none */
    PY_CODE, /* a statement that would have to be run, such as a loop */
} PyKind;

typedef struct Py {
    PyKind kind : 8;
    bool inverse : 1;
    unsigned depth : 16; /* of the tree below */
    int line;
    Place place;
    union {
        double number;
        const char *text;
        struct Py *last; /* of the parts, while they are being added */
    };
    struct Py *first, *next; /* its first part, and the next part of what it is in */
} Py;

#define FOR_PARTS(part, node) for (const Py *(part) = (node)->first; (part); (part) = (part)->next)

int count_parts(const Py *node);
/* The x of `x` or `module.x`, or "" for anything else. */
const char *last_name(const Py *node);
/* Whether the comparison with that sign holds. */
bool python_compare(const char *sign, double a, double b);

/* A tree, or else where and why there is none. Nothing is printed. */
typedef struct {
    const Py *tree;
    Place place;
    const char *problem;
} PyParse;

/* A PY_BLOCK. Definitions of functions and classes, `except` clauses and prints are left out. */
PyParse parse_python_file(const Source *source);
PyParse parse_python_expression(const char *text);

#endif
