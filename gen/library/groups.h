/* For --with all: which channels one point serves, and which of them are computed together. */
#ifndef TAUGEN_LIBRARY_GROUPS_H
#define TAUGEN_LIBRARY_GROUPS_H

#include "emit/catalogue.h"
#include "library/sharing.h"

/* The rest of the catalogue is complete. */
void add_groups(Catalogue *catalogue, Library *library, const Sharing *sharing);

#endif
