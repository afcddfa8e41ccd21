/* Colour tensors as people write them. */
#ifndef TAUGEN_COLOUR_NAMES_H
#define TAUGEN_COLOUR_NAMES_H

#include "colour/algebra.h"

/* Such as "T(t, g1, g2, tb) - 1/3 T(t, tb) Tr(g1, g2)": a string lists its triplet leg, its octets
   and its antitriplet leg. A sextet's two triplets are "six.1" and "six.2", and an epsilon has the
   strings that end in it: "epsilon(u, T(d, g), s)". */
const char *colour_name(const Colours *colours, const Colour *colour,
                        const Description *description);

#endif
