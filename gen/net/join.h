/* Chooses where the diagrams are joined, and so the order of every composition. */
#ifndef TAUGEN_NET_JOIN_H
#define TAUGEN_NET_JOIN_H

#include "net/net.h"
#include "search/choices.h"

/* The same amplitude, as a sum of products of two smaller parts; NULL if it vanishes. It adds
   nodes to the net. */
const Node *rejoin(Net *net, const Node *root, Choices *choices);

#endif
