/* The transformation into the beams' frame. It is the program's prelude: beams that lie on the z
   axis already need at most half a turn, and only others pay for a Lorentz transformation. */
#ifndef TAUGEN_HELICITY_BEAMS_H
#define TAUGEN_HELICITY_BEAMS_H

#include "helicity/frame.h"

/* Fills in the frame's maps and its first two legs, and the momenta of the others. */
void enter_beams_frame(Build *build, Cartesian *momenta);

#endif
