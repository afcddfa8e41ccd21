/* Builds the graph of diagrams. Each constructor rejects parts that do not fit together. */
#ifndef TAUGEN_DESCRIBE_TERM_H
#define TAUGEN_DESCRIBE_TERM_H

#include "describe/reps.h"
#include "describe/scope.h"

/* A diagram, with what the checker must know to use it in a larger one. */
typedef struct Term {
    Diagram diagram;
    int depth;
    bool propagated;            /* a current that a vertex can take: it has its propagator */
    bool bare_left, bare_right; /* that end of a piece, row or column is an insertion */
    bool single;                /* one insertion, or a sum of such */
    Rep colour;                 /* of a current, row or column */
    int passes[REP_COUNT];      /* what a piece makes of the colour of a row, or NO_REP */
    int start, end;             /* the fermion leg of a row's or column's first term */
    uint64_t pairing;           /* how that term pairs the legs of its whole lines: 4 bits each */
} Term;

/* A term at the place where it is used. */
typedef struct {
    const Term *term; /* NULL for an open slot */
    Place place;
    bool negative; /* a term of a sum that was written with a minus */
} Use;

typedef LIST(Use) Uses;

typedef struct {
    Scope *scope;
    bool colourless; /* a colour matrix stands in for the colours of the legs */
    bool closed;     /* some amplitude has been built, so no more legs can come */
    bool conjugated; /* some row has been made a column, or the reverse */
    bool sign_noted;
} Graph;

/* A term of these parts, holding their legs, which must differ unless it is a sum. */
Term *new_term(Graph *graph, DiagramKind kind, Place place, const Use *parts, int count);
/* Makes it an amplitude, which must hold every leg. */
void close_term(Graph *graph, Term *term);
/* Whether it is a boson leg or a current. */
bool is_current(const Term *term);
Sort slot_sort(SlotKind kind);
/* The bits of Term.pairing for a line between these legs. */
uint64_t pairing_of(int start, int end);
/* "a vector current", "a piece of line" and so on. */
const char *term_text(const Term *term);
/* Rejects an open insertion, which can stand only directly in a line. */
void reject_open(Graph *graph, Use use);
/* Rejects what is not a leg, or has no propagator, or is not of the sort that the slot takes. */
void check_slot(Graph *graph, const Coupling *coupling, int slot, Use use);
/* `given` has a bit for each slot whose colour is shown. */
_Noreturn void reject_colours(Graph *graph, Place place, const Coupling *coupling, const Rep *reps,
                              unsigned given);

Term *leg_term(Graph *graph, int leg);
Term *sum_term(Graph *graph, Place place, Uses terms);
Term *scaled_term(Graph *graph, Place place, const Expr *factor, Use use);
Term *propagated_term(Graph *graph, Place place, const Propagator *propagator, Use use);
Term *dot_term(Graph *graph, Place place, Use a, Use b);

/* The coupling of this symbol on all its slots. With one spin chain, that is a line or a part of
 * one. */
Term *vertex_term(Graph *graph, Place place, const Symbol *symbol, Uses slots);

Term *insertion_term(Graph *graph, Place place, const Coupling *coupling, Uses bosons);
/* The slot of an open insertion that is open, or -1 for any other diagram. */
int open_insertion_slot(const Diagram *diagram);
/* Sets the colours of an insertion's bosons, by slot. Returns the slots that it set, as bits. */
unsigned boson_colours(const Diagram *insertion, Rep *reps);
/* The first slot of a kind that the coupling has. */
int slot_of_kind(const Coupling *coupling, SlotKind kind);

Term *conjugate_term(Graph *graph, Place place, Use use);
Term *propagator_term(Graph *graph, Place place, const Propagator *propagator);
/* A whole line if `is_line`, and otherwise a piece, row or column. */
Term *chain_term(Graph *graph, Place place, Uses factors, bool is_line);

#endif
