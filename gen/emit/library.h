/* The files of a library: one for each kernel, the front that users call, and a Makefile. */
#ifndef TAUGEN_EMIT_LIBRARY_H
#define TAUGEN_EMIT_LIBRARY_H

#include "emit/catalogue.h"
#include "emit/emit.h"

/* Fortran allows 63 characters, and a library's entry points have long endings. */
enum { LONGEST_LIBRARY_NAME = 32 };

/* The kernels are written by so many processes at once; with 0, by one on each core. */
EmittedFiles emit_library(const Catalogue *catalogue, const Request *request,
                          const EmitOptions *options, int workers);

#endif
