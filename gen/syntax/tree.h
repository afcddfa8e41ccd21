/* The syntax tree of a description or a model. Numbers and diagrams share one kind of expression,
   because only the names' definitions tell them apart. */
#ifndef TAUGEN_SYNTAX_TREE_H
#define TAUGEN_SYNTAX_TREE_H

#include "base/arena.h"
#include "base/report.h"

#include <stdbool.h>

typedef enum {
    NODE_NUMBER,
    NODE_NAME,
    NODE_OPEN,     /* the * of an open slot */
    NODE_SUM,      /* `inverted` items are subtracted */
    NODE_PRODUCT,  /* `inverted` items divide */
    NODE_NEGATE,   /* of one item */
    NODE_POWER,    /* base and exponent */
    NODE_LIST,     /* in an expression, what stands between a pair of brackets */
    NODE_SEQUENCE, /* items side by side: a call such as f(x), or a piece of line */
    NODE_LINE,     /* the keyword `line` before one item */
    NODE_BILINEAR, /* <row|column> or <row| matrices |column> */
} NodeKind;

typedef struct Node {
    NodeKind kind;
    bool inverted;
    bool verbatim; /* a name that never needs quotes: a keyword, or a particle's such as e+ */
    int depth;
    Place place;
    double number;
    const char *name;
    LIST(struct Node *) items;
} Node;

typedef enum {
    STATEMENT_PARAM,
    STATEMENT_LET,
    STATEMENT_ZERO,
    STATEMENT_STRUCTURE,
    STATEMENT_COUPLING,
    STATEMENT_PROPAGATOR,
    STATEMENT_IN,
    STATEMENT_OUT,
    STATEMENT_CURRENT,
    STATEMENT_INSERTION,
    STATEMENT_PIECE,
    STATEMENT_AMPLITUDE,
    STATEMENT_COLOUR_MATRIX,
    STATEMENT_AVERAGE,
    STATEMENT_SYMMETRY,
    STATEMENT_OUTPUT,
    STATEMENT_WIDTHS,
    STATEMENT_SQUARE,
    STATEMENT_EXTEND,
    STATEMENT_ORDER,
    STATEMENT_PARTICLE,
    STATEMENT_VERTEX,
} StatementKind;

/* The parts of a statement that a keyword introduces. */
typedef enum {
    CLAUSE_CARD,  /* a list: the block's name, then numbers */
    CLAUSE_SLOTS, /* the list after the name of a coupling or a structure */
    CLAUSE_FORM,  /* a name: vvv and the like, scalar, vector, fermion or antifermion */
    CLAUSE_RIGHT,
    CLAUSE_LEFT,
    CLAUSE_COLOUR,
    CLAUSE_MASS,
    CLAUSE_WIDTH,
    CLAUSE_PDG,
    CLAUSE_HELICITY,
    CLAUSE_POLARISATION,
    CLAUSE_AFTER,
    CLAUSE_CHARGE,
    CLAUSE_YUKAWA,
    CLAUSE_MASSLESS,
    CLAUSE_ORDER, /* a list of names, and of NODE_POWERs of a name and a number */
    /* Attributes, which stand in square brackets. The value of a bare one is its own name. */
    CLAUSE_DECAYING,
    CLAUSE_WINDOW,
    CLAUSE_SIGNED,
    CLAUSE_MAJORANA,
    CLAUSE_OWN_COLOUR,
    CLAUSE_NUMERATOR,
    CLAUSE_DENOMINATOR,
    CLAUSE_MAX,         /* a number */
    CLAUSE_UNSUPPORTED, /* a name, which is the reason */
    CLAUSE_NO_CONJUGATE,
} ClauseKind;

typedef struct {
    ClauseKind kind;
    Place place;
    const Node *value;
} Clause;

typedef struct {
    StatementKind kind;
    Place place;      /* of its keyword */
    const Node *name; /* or NULL; for a particle or a vertex, a list of names */
    const Node *value;
    LIST(Clause) clauses;
} Statement;

typedef LIST(const Statement *) Statements;

Node *new_node(NodeKind kind, Place place);
Node *number_node(double number, Place place);
Node *name_node(const char *name, Place place);
Node *verbatim_node(Place place);
/* A node of the given kind with `item` as its first item. */
Node *wrap_node(NodeKind kind, Node *item, Place place);
/* Adds an item and widens the node's place to hold it. Fails if the tree grows too deep. */
Node *add_item(Node *node, Node *item);
/* Adds `right` to `left` if that is already of this kind, so that long sums stay flat. */
Node *join_nodes(NodeKind kind, Node *left, Node *right, bool inverted);

Statement *add_clause(Statement *statement, ClauseKind kind, Place place, const Node *value);
/* The value of the statement's first clause of this kind, or NULL. */
const Node *clause_value(const Statement *statement, ClauseKind kind);

/* From the start of one place to the end of another. */
Place span(Place first, Place last);
/* The source text of a place, shortened to fit in a message. */
const char *place_text(Place place);
/* Whether it holds only letters, digits and _, and does not start with a digit. */
bool is_identifier(const char *name);
/* A name as a description or a model must write it: in quotes if it is a keyword of either, or is
   no identifier. */
const char *name_text(const char *name);
/* An expression in the standard layout, on one line. */
const char *node_text(const Node *node);
_Noreturn void fail_too_deep(Place place);

#endif
