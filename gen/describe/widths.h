/* Schemes of widths: the `widths` statement and --widths. They act on the propagators and the
   couplings' values, so no later stage asks which scheme holds. */
#ifndef TAUGEN_DESCRIBE_WIDTHS_H
#define TAUGEN_DESCRIBE_WIDTHS_H

#include "describe/scope.h"

/* The WIDTHS_ bits of a statement, or of the text of --widths. */
unsigned check_widths(Scope *scope, const Statement *statement);
unsigned read_widths(const char *text);
/* A scheme as it follows `widths =`. */
const char *widths_text(unsigned scheme);

/* Puts a scheme in place of the one that the description has. */
void set_widths(Description *description, unsigned scheme);
void apply_widths(Description *description, const char *text);

/* Whether the propagator is that of this leg's particle or antiparticle. */
bool is_same_particle(const Propagator *propagator, const Leg *leg);

#endif
