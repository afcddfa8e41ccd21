/* External legs, and the factors that follow from them. */
#ifndef TAUGEN_DESCRIBE_LEGS_H
#define TAUGEN_DESCRIBE_LEGS_H

#include "describe/scope.h"

enum { MAX_PDG = 999999999 };

/* The spin and the colour that a leg, propagator or particle is declared with. */
Spin declared_spin(const Statement *statement);
Rep declared_colour(Scope *scope, const Statement *statement);
bool declared_majorana(Scope *scope, const Statement *statement);
/* The size of its mass, or NULL. Sets the mass itself if it is `[signed]`, and otherwise NULL. */
const Expr *check_mass(Scope *scope, const Statement *statement, const Expr **signed_mass);
/* The HELICITY_BITs of a `helicity` clause, which a particle like this leg must have. */
unsigned check_helicities(Scope *scope, const Leg *leg, const Node *list);
/* Checks an `in` or `out` statement. */
Leg check_leg(Scope *scope, const Statement *statement);

/* Whether a fermion leg starts a line: an outgoing fermion or an incoming antifermion. */
bool starts_line(const Leg *leg);
/* "leg t" or "legs t, tb and g". */
const char *legs_text(const Description *description, LegSet legs);

/* The number of initial states, and the permutations of identical final particles. */
double derived_average(const Description *description);
double derived_symmetry(const Description *description);

#endif
