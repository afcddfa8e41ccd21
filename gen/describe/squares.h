/* The `square` statement, which says which products of amplitudes make up |M|^2. */
#ifndef TAUGEN_DESCRIBE_SQUARES_H
#define TAUGEN_DESCRIBE_SQUARES_H

#include "describe/term.h"

typedef struct {
    double factor;
    const Diagram *a, *b;
} AmplitudeProduct;

typedef struct {
    const Statement *statement;
    LIST(AmplitudeProduct) products;
} WrittenSquare;

typedef LIST(WrittenSquare) WrittenSquares;

void check_square(Graph *graph, WrittenSquares *terms, const Statement *statement);
/* Sets the description's amplitudes, in the order of their first use, and its squares. */
void set_squares(Description *description, WrittenSquares terms);

#endif
