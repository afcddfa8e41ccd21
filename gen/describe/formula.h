/* Checks arithmetic over parameters. */
#ifndef TAUGEN_DESCRIBE_FORMULA_H
#define TAUGEN_DESCRIBE_FORMULA_H

#include "describe/scope.h"

typedef struct Formula {
    Expr expr;
    bool constant;              /* it depends on no input */
    long double _Complex value; /* at the inputs' defaults */
    int depth;
} Formula;

/* A scope that knows pi, i and the functions, with an empty description. */
Scope *new_scope(Dialect dialect);
/* Whether a parameter may safely have this name, which name_text may have to quote. */
bool can_define(const char *name);

const Formula *number_formula(double number);
const Formula *param_formula(const Param *param, const Formula *definition);
/* The product of these items of a NODE_PRODUCT, of which the first too may divide. */
const Formula *check_product(Scope *scope, Node *const *items, int count);
const Formula *check_formula(Scope *scope, const Node *node);
/* As check_formula, but `what` ("a mass") must be real, or real and constant. */
const Formula *check_real(Scope *scope, const Node *node, const char *what);
double check_constant(Scope *scope, const Node *node, const char *what);
/* A NODE_NUMBER that must be a whole number in this range. */
int check_integer(Scope *scope, const Node *node, const char *what, int least, int most);
/* The expression of an optional node, or NULL if it is absent or identically zero. */
const Expr *check_optional(Scope *scope, const Node *node);
/* The same for a mass or width, which is real and not negative. */
const Expr *check_size(Scope *scope, const Node *node, const char *what);
/* Lists a coupling's value or a diagram's factor, and returns the node that stands for it. */
const Expr *add_factor(Scope *scope, const Expr *expr, Place place);
/* Whether it is complex(x) or uncontinued(x), or the name of one. A file may use those names for
   things of its own. */
bool is_cast_name(const Scope *scope, const Node *node);
bool is_cast(const Scope *scope, const Node *node);
/* Rejects the first unknown name of a sequence, which may be a misspelt keyword. */
void resolve_sequence(Scope *scope, const Node *sequence);

#endif
