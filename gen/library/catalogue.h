/* A library made ready for the emitter: a description for each kernel, in which the couplings that
   differ between its channels are inputs. */
#ifndef TAUGEN_LIBRARY_CATALOGUE_H
#define TAUGEN_LIBRARY_CATALOGUE_H

#include "emit/catalogue.h"
#include "library/library.h"

const Catalogue *catalogue_of(Library *library, bool with_groups);

#endif
