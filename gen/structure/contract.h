/* Sums over the indices of a Lorentz product, as far as that needs no components. */
#ifndef TAUGEN_STRUCTURE_CONTRACT_H
#define TAUGEN_STRUCTURE_CONTRACT_H

#include "structure/lorentz.h"

/* Adds products whose sum is this one, and whose indices are left only between two chains, or a
   chain and an epsilon. False if that passes a limit. */
bool contract_product(LorentzProducts *sum, LorentzProduct product);

bool same_vector(LorentzVector a, LorentzVector b);

#endif
