/* --set and --freeze: values for inputs, from the command line. */
#ifndef TAUGEN_INPUT_ASSIGNMENTS_H
#define TAUGEN_INPUT_ASSIGNMENTS_H

#include "base/text.h"
#include "syntax/tree.h"

typedef struct {
    const char *name;
    bool has_value, frozen;
    double value;
} Assignment;

typedef LIST(Assignment) Assignments;

/* Whether it is a `param` or a `let`. */
bool is_parameter(const Statement *statement);
/* Adds a list such as "wt=0,mz". Only what is frozen can go without a value. */
void add_assignments(Assignments *assignments, const char *list, bool frozen);
/* Those of the two options. Fails unless each names an input among the statements. */
Assignments read_assignments(Words sets, Words freezes, Statements statements);
const Assignment *find_assignment(Assignments assignments, const char *name);
/* A `param` or `let` as a `let` with this value, and with its card entry. */
const Statement *frozen_statement(const Statement *statement, double value);

#endif
