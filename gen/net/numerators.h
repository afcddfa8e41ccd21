/* The propagators whose numerators are general rules: those of spin 2, polarised ones, and those
   that bring their own. */
#ifndef TAUGEN_NET_NUMERATORS_H
#define TAUGEN_NET_NUMERATORS_H

#include "net/vertex_parts.h"

bool has_general_numerator(const Propagator *propagator);
/* The numerator with its sign, on a source of this kind and these legs. Sets *open to the slot of
   the two that the source does not stand in. */
VertexParts numerator_parts(Net *net, const Propagator *propagator, Kind kind, LegSet legs,
                            int *open);
/* The mass in a numerator, which may be negative or complex; or NULL. */
const Expr *numerator_mass(const Propagator *propagator);

#endif
