/* The statements param, let and zero, which descriptions and models share. */
#ifndef TAUGEN_DESCRIBE_PARAMETERS_H
#define TAUGEN_DESCRIBE_PARAMETERS_H

#include "describe/scope.h"

/* Adds a `param` or a `let` to the scope and its description. */
Param *check_parameter(Scope *scope, const Statement *statement);
void check_zero(Scope *scope, const Statement *statement);
/* The entry of a `card` clause, such as "MASS 6". */
const char *check_card_entry(Scope *scope, const Node *entry);
/* Requires a card to give zero for the entry, unless a parameter or `zero` already has it. */
void expect_zero(Scope *scope, const char *entry, Place place);

#endif
