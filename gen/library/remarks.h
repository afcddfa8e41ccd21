/* Notes on a process that is sound, but may not be what its writer meant. */
#ifndef TAUGEN_LIBRARY_REMARKS_H
#define TAUGEN_LIBRARY_REMARKS_H

#include "library/library.h"

/* An order above its cap, a single $ that cuts nothing, and a contact vertex that gauge invariance
 * calls for. */
void note_gaps(Library *library);
/* The default orders have left diagrams out. */
void note_default_orders(const Library *library);

#endif
