/* Diagrams, back as text in the description's notation. Long sums are cut short. */
#ifndef TAUGEN_DESCRIBE_DIAGRAM_TEXT_H
#define TAUGEN_DESCRIBE_DIAGRAM_TEXT_H

#include "describe/description.h"

/* As a factor of a line: its name if it has one, and in brackets if it is a sum. */
const char *diagram_text(const Description *description, const Diagram *diagram);
/* "NAME = ...", with a line for each term. */
const char *definition_text(const Description *description, const char *name,
                            const Diagram *diagram);

#endif
