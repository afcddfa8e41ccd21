/* Couplings as sums of terms: their normal form, and what a model does with them. */
#ifndef TAUGEN_DESCRIBE_COUPLINGS_H
#define TAUGEN_DESCRIBE_COUPLINGS_H

#include "describe/scope.h"

/* A term as it comes from multiplying out. */
typedef struct {
    const Expr *value; /* NULL for 1 */
    ColourProduct colour;
    LorentzProduct lorentz;
} RawTerm;

typedef LIST(const RawTerm *) RawTerms;

/* Adds the structures that share a value and a colour, and then the values that share a colour and
   a structure. Fails at the place if that passes a limit. */
Coupling *new_coupling(const SlotKind *slots, int count, RawTerms raw, Place place);
/* Its terms multiplied out, in new memory. */
RawTerms raw_terms(const Coupling *coupling);
/* The product of two values, where NULL is 1. */
const Expr *value_product(const Expr *a, const Expr *b);

/* Whether any term names a colour tensor. */
bool has_colour(const Coupling *coupling);
int fermion_slot_count(const Coupling *coupling);
/* Its slots as letters, such as "ffv": f, v, s, or t for a tensor. */
const char *slot_letters(const Coupling *coupling);

/* The coupling of the antiparticles, in the same slots. Rows become columns. */
Coupling *hermitian_conjugate(const Coupling *coupling);
/* The same vertex with slot k as slot to[k]. */
Coupling *moved_coupling(const Coupling *coupling, const int *to);
/* The same vertex with these rows and columns. A chain is turned round if both its ends are the
   other way. One with only one such end stays, and takes that slot's charge conjugate. */
Coupling *oriented_coupling(const Coupling *coupling, const SlotKind *slots);
/* Couplings whose sum is this one, and in each of which every chain runs from a row to a column. */
Couplings coupling_parts(const Coupling *coupling);

/* Whether they are the same vertex at these values of the parameters, by whatever identity. `reps`
   are those of the particles that flow in. */
bool same_coupling(const Coupling *a, const Coupling *b, const Rep *reps,
                   const long double _Complex *values);

/* The sum of its terms as text, with values[k] for the value of term k, unless `values` is NULL.
   It must hold no ATOM_ANY_T. */
const char *terms_text(const Coupling *coupling, const char *const *values);
/* The same with the slots before it, as it follows `coupling NAME`: "(1, 2, 3) = ...". */
const char *general_coupling_text(const Coupling *coupling, const char *const *values);

/* Adds the values to the description's factors, and shares colours and structures with its other
   couplings. */
void enter_coupling(Scope *scope, Coupling *coupling, Place place);

#endif
