/* The real emission of a channel: the same process with one more parton, and one more power of the
   strong coupling. `taugen check` takes its soft and collinear limits. */
#ifndef TAUGEN_LIBRARY_REAL_H
#define TAUGEN_LIBRARY_REAL_H

#include "library/library.h"

/* For CheckOptions.describe_real, with a Library of one channel as the context. */
Description *describe_real(const void *library, int legs, const int *pdg);

#endif
