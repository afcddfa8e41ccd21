/* What holds for an amplitude only through cancellations between its diagrams: that it does not
   depend on the gauge of its photons and gluons, and that some helicities vanish.

   Each is an identity in the momenta and the inputs, so it is tested at generic values of both,
   which are the same on every run. The inputs' own values play no part. */
#ifndef TAUGEN_PLAN_FINDINGS_H
#define TAUGEN_PLAN_FINDINGS_H

#include "helicity/build.h"

/* Finds what a plan for this request can use. The root is not NULL. */
Findings find_cancellations(const Net *net, const Node *root, const Request *request);
/* Whether a combination of the legs' helicities is known to vanish. */
bool is_cancelled(const Findings *findings, const signed char helicities[MAX_LEGS]);

#endif
