/* The amplitudes as the final sums take them, and what those sums have in common. */
#ifndef TAUGEN_PLAN_ROWS_H
#define TAUGEN_PLAN_ROWS_H

#include "colour/squares.h"
#include "plan/states.h"

/* The amplitudes of one helicity combination, over the colour basis. */
typedef struct {
    Labels labels;
    Scale factor;
    Complex *amplitudes;
} Row;

typedef LIST(Row) Rows;

/* A sum in which the terms with one weight are added up before they are multiplied by it. */
typedef struct {
    Real weight, sum;
} Group;

typedef LIST(Group) Groups;

Real *group_sum(Groups *groups, Real weight);
Real groups_total(Program *program, const Groups *groups);

/* Rows that differ only in the labels of the `coherent` legs get the same factor, and one that no
   index changes. */
Rows gather_rows(Build *build, const States *states, int colour_count, LegSet coherent);
/* The labels with those of these legs cleared. */
Labels labels_without(Labels labels, LegSet legs);
/* The square of the row's factor, times the share of its helicities in polarised beams. */
Real row_weight(Build *build, const Row *row);
/* The product of the weights of these legs. */
Real legs_weight(Build *build, const Written *written, LegSet legs);
/* The number times the legs' weights, over the average and the symmetry factor. A leg whose
   polarisation the caller gives is not averaged over. */
Real overall_weight(Build *build, const Written *written, double number);

/* For these weights of the description's amplitudes. In a trial, a plain sum of squares stands for
   a large one. */
ColourSum planned_squares(Build *build, const Basis *basis, const double *weights);
bool colour_is_sketched(const Build *build, const Basis *basis);
/* The real or the imaginary parts of the amplitudes, after the sum's butterflies. */
const Real *mixed_parts(Program *program, const ColourSum *colour, const Complex *amplitudes,
                        bool imaginary);
Real combination(Program *program, const Coordinates *sum, const Real *values);

#endif
