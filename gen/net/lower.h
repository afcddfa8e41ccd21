/* From a description's diagrams to the net. */
#ifndef TAUGEN_NET_LOWER_H
#define TAUGEN_NET_LOWER_H

#include "net/net.h"

/* The node of the whole amplitude, or NULL if it vanishes. Legs in `given_vectors` may bring any
   polarisation, so nothing is assumed about it. Without `each_term`, amplitudes that the whole
   square treats alike are added up. */
const Node *lower_amplitude(Net *net, LegSet given_vectors, bool each_term);

enum { OUTPUT_NODES = 4 };

/* An output, without colour. A current is nodes[0], and a tensor has a node for each row. A piece
   is applied to a probe in each half, which stands for the rest of the line:
   nodes[2 * probe's half + result's half]. */
void lower_output(Net *net, const Output *output, const Node *nodes[OUTPUT_NODES]);

#endif
