/* A checked description: the graph of named, summed and reused sub-diagrams that every later
   stage reads. docs/language.md defines what it means. */
#ifndef TAUGEN_DESCRIBE_DESCRIPTION_H
#define TAUGEN_DESCRIBE_DESCRIPTION_H

#include "base/arena.h"
#include "base/bounds.h"
#include "describe/expr.h"
#include "structure/colour_product.h"
#include "structure/lorentz.h"

#include <stdint.h>

typedef uint32_t LegSet; /* bit k stands for leg k */

static inline int first_leg(LegSet legs) {
    return __builtin_ctz(legs);
}

static inline int leg_count(LegSet legs) {
    return __builtin_popcount(legs);
}

typedef enum { SPIN_SCALAR, SPIN_FERMION, SPIN_VECTOR, SPIN_TENSOR } Spin; /* a tensor has a mass */

/* A bit of Leg.helicities, for a helicity from -2 to 2. */
#define HELICITY_BIT(helicity) (1U << ((helicity) + 2))

typedef struct {
    const char *name;
    Place place;
    bool incoming; /* incoming legs come first */
    Spin spin;
    bool antifermion;
    bool majorana;    /* its own antiparticle, which changes no value */
    const Expr *mass; /* NULL when it is zero whatever the inputs are */
    /* Of a fermion whose mass may be negative: the mass in its spinors, so that p-slash u is this
       times u, and p-slash v minus this times v. `mass` is then its size. Otherwise NULL. */
    const Expr *signed_mass;
    Rep colour;          /* of the physical particle: an antiquark is an antitriplet */
    int pdg;             /* 0 if not given */
    unsigned helicities; /* those to sum over; 0 when the leg is not restricted */
    const Expr *degree; /* of a polarised beam, which weights helicity h by 1 + h degree; or NULL */
} Leg;

/* Within a description, equal colours and equal structures are one object each. */
typedef struct {
    const Expr *value; /* never zero whatever the inputs are */
    const ColourProduct *colour;
    const LorentzStructure *lorentz;
} CouplingTerm;

typedef LIST(CouplingTerm) CouplingTerms;

/* A vertex is i times the sum of its terms, so a value is a Lagrangian's coefficient. In a
   diagram's coupling, every spin chain runs from a SLOT_ROW to a SLOT_COLUMN. */
typedef struct {
    const char *name;
    int slot_count;
    SlotKind slots[MAX_COUPLING_SLOTS]; /* a short form on a fermion line has row, column, boson */
    CouplingTerms terms;                /* none if it is zero */
    /* The colour of a term as it was written, which says what fits even if no term is left. */
    const ColourProduct *written_colour;
} Coupling;

/* With D = p^2 - M^2 + i M width, and the i of one vertex absorbed: -1 / D for a scalar,
   -(p-slash + M) / D for a fermion, p along its arrow, and (g - p p / M^2) / D for a vector, or
   g / D if it is massless. With P = g - p p / M^2, it is for a tensor
   -(P^ac P^bd / 2 + P^ad P^bc / 2 - P^ab P^cd / 3) / D. */
typedef struct {
    const char *name;
    Spin spin;
    bool majorana;
    const Expr *mass, *width; /* NULL when zero whatever the inputs are */
    const Expr *signed_mass; /* if not NULL, it stands for M in the numerator; `mass` is its size */
    /* If not NULL, mu = sqrt(M^2 - i M width), with M's sign, which stands for M there instead. */
    const Expr *complex_mass;
    bool no_t_width; /* it has no width where it separates the two incoming legs */
    /* If not 0, the numerator is the sum over only these states of a particle of mass sqrt(p^2). */
    unsigned helicities;
    /* If not NULL, the propagator is zero where p^2 > 0 and |sqrt(p^2) - M| < window * width. */
    const Expr *window;
    /* If not NULL, these stand for all that is above the line, its sign included, and for D. Each
       has two slots and no colour. A fermion's numerator has a row and a column. A boson's takes
       the current in slot 0, and leaves slot 1 open. A denominator has two scalar slots. */
    const Coupling *numerator, *denominator;
    /* What a scheme of widths starts from. Later stages need none of it. */
    Place place;
    const Expr *written_width;
    int pdg;       /* 0 if not given */
    bool decaying; /* it keeps its width even if its particle is a leg too */
} Propagator;

typedef enum {
    DIAGRAM_LEG,        /* `leg` */
    DIAGRAM_SUM,        /* of `parts` */
    DIAGRAM_SCALED,     /* `factor` times parts[0] */
    DIAGRAM_PROPAGATED, /* the boson `propagator` on the current parts[0] */
    /* `coupling` on `parts`, a slot each; one may be NULL: open. It has no fermion slot, or at
       least four. An open SLOT_COLUMN leaves a row, and an open SLOT_ROW a column, with no
       propagator. */
    DIAGRAM_VERTEX,
    DIAGRAM_DOT, /* two currents of one spin, contracted directly */
    /* A `coupling` with two fermion slots. `parts` fill its other slots in order, and one may be
       NULL: open. */
    DIAGRAM_INSERTION,
    DIAGRAM_PROPAGATOR, /* the fermion `propagator`, as a factor of a chain */
    DIAGRAM_CHAIN,      /* `parts` from left to right, that is against the arrow */
    /* The charge conjugate of parts[0]: C row^T, which is a column, or column^T C, which is a row,
       with C = i gamma^2 gamma^0. It holds the same legs, colour and momentum. */
    DIAGRAM_CONJUGATE,
} DiagramKind;

/* A chain with a leg at both ends is a whole line. It is a current if one of its own parts is an
   open insertion, and an amplitude otherwise. Open insertions stand nowhere else. */
typedef enum {
    SORT_AMPLITUDE, /* nothing open; it holds every leg */
    SORT_SCALAR,    /* a current or a boson leg */
    SORT_VECTOR,
    SORT_PIECE,  /* a piece of line with no fermion leg at either end */
    SORT_ROW,    /* it starts with an outgoing fermion or an incoming antifermion */
    SORT_COLUMN, /* it ends with an incoming fermion or an outgoing antifermion */
    SORT_TENSOR, /* a current or leg of spin 2 */
} Sort;

/* Fermion signs are not in the graph: each later stage derives them from how lines pair the legs.
   A diagram's sign is the parity of the permutation (start, end of one line, start, end of the
   next, ...) of its fermion legs. The terms of a sum hold the same legs but may pair them
   differently, so the terms of a row or a column need not end in the same leg. A line runs on
   through each spin chain of a vertex. The leg at the far end of a column is the start of the line
   that its conjugate begins, and likewise for a row. */
typedef struct Diagram {
    DiagramKind kind;
    Sort sort;
    int id;           /* unique, below Description.diagram_count; parts have smaller ones */
    const char *name; /* of the definition whose whole right side this is, or NULL */
    Place place;
    LegSet legs;
    int leg;
    const Expr *factor;
    const Coupling *coupling;
    const Propagator *propagator;
    const struct Diagram **parts;
    int part_count;
    double count;                  /* of Feynman diagrams, were it multiplied out */
    const struct Diagram *written; /* the same in the order of the file, or NULL if this is that */
} Diagram;

/* `output NAME`: a current, or the tau matrix of a SORT_PIECE that starts and ends with an
   insertion. For a piece, `after` holds the legs to its right on the line, which fix the momenta.
 */
typedef struct {
    const char *name;
    const Diagram *diagram;
    LegSet after;
} Output;

/* A coupling's value or a diagram's factor, with the place to blame if it is not finite. */
typedef struct {
    Expr *expr; /* no other value shares this node, so complex masses can rewrite it */
    Place place;
    const Expr *written;
} Factor;

/* A term of |M|^2: the sum over j and k of matrix[j][k] A_j conj(A_k), summed over colours too. The
   matrix is over Description.amplitudes, real and symmetric, and may be indefinite. */
typedef struct {
    const char *name; /* NULL if it is the only term, and has none */
    const double *matrix;
} SquaredTerm;

/* A scheme of widths is a set of these. With none, widths are fixed. */
enum { WIDTHS_NO_T_CHANNEL = 1, WIDTHS_NO_LEGS = 2, WIDTHS_COMPLEX = 4 };

typedef struct {
    const char *title; /* the process line, or the file's name without its folders */
    LIST(Param *) params;
    LIST(const char *) zero_entries; /* card entries that must be zero if a card has them */
    Leg legs[MAX_LEGS];
    int leg_count, incoming_count;
    LIST(const Coupling *) couplings; /* in the order of the file */
    LIST(const Propagator *) propagators;
    LIST(const Diagram *) definitions; /* every named diagram, in the order of the file */
    LIST(const Diagram *) amplitudes;  /* one, unless there is a colour matrix or a square */
    /* The same as the file has them. All else that has no order of its own is as order.h puts it.
     */
    LIST(const Diagram *) written_amplitudes;
    /* Real and symmetric, over `amplitudes`, which then carry no colour of their own. NULL when
       colour is derived from the legs and couplings. */
    const double *colour_matrix;
    LIST(SquaredTerm) squares; /* their sum is |M|^2. Empty without a `square` statement. */
    unsigned widths;           /* the scheme, which the propagators and couplings already follow */
    LIST(Propagator *) unstable; /* the masses and widths that `widths = complex` lists */
    double average, symmetry;    /* |M|^2 is divided by both */
    bool symmetry_stated;
    LIST(Output) outputs;
    int diagram_count;
    LIST(Factor) factors;
} Description;

/* The value of every parameter, by index. Fails, naming it, if one is not finite, or if a mass,
   width or polarisation is out of its range. */
long double _Complex *parameter_values(const Description *description);
/* The helicities of a leg, restricted or not, as HELICITY_BITs. */
unsigned leg_helicities(const Leg *leg);
LegSet all_legs(const Description *description);

#endif
