/* --with madgraph: what a standalone folder of MadGraph5_aMC@NLO offers its callers. */
#ifndef TAUGEN_EMIT_MADGRAPH_H
#define TAUGEN_EMIT_MADGRAPH_H

#include "emit/emitter.h"

void add_madgraph(Emitter *emitter);

/* The helicities of a leg with this PDG code, in the order of MadGraph's tables, whose last leg
   runs fastest. */
IntList madgraph_helicities(const Leg *leg, int pdg);
/* The name that MadGraph's Standard Model has for a parameter of ours, without mdl_. Any other
   parameter keeps its name. */
const char *madgraph_name(const Param *param);
/* alpha_s, or NULL. A frozen one counts too, so that a caller who changes it is refused. */
const Param *madgraph_alphas(const Description *description);

#endif
