/* `taugen draw`: a sheet of Feynman diagrams. */
#ifndef TAUGEN_DRAW_DRAW_H
#define TAUGEN_DRAW_DRAW_H

#include "describe/description.h"

enum { MAX_DRAWN = 500 }; /* diagrams on a sheet; a note says when there are more */

/* The description's diagrams, multiplied out, as the text of an SVG file. */
const char *draw(const Description *description);

#endif
