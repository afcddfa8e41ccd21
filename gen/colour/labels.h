/* A description with a `square` or a colour matrix has several amplitudes. They are computed as
   one, whose colour tensors carry a label that says which amplitude they belong to. */
#ifndef TAUGEN_COLOUR_LABELS_H
#define TAUGEN_COLOUR_LABELS_H

#include "colour/algebra.h"

/* The first amplitude that the square treats just as it does this one, so that the two can be added
   before they are squared; or -1 if the square has no use for it. */
int amplitude_label(const Description *description, bool each_term, int amplitude);
/* Of a tensor that a term of the net made. */
int colour_label(const Colours *colours, const Colour *colour);
/* The matrix over the amplitudes that gives all of |M|^2. */
const double *label_weights(const Description *description);

#endif
