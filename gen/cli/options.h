/* What the command line asks for, checked as far as it can be without reading a file. */
#ifndef TAUGEN_CLI_OPTIONS_H
#define TAUGEN_CLI_OPTIONS_H

#include "check/check.h"
#include "cli/arguments.h"
#include "emit/emit.h"
#include "library/library.h"

typedef struct {
    Arguments words;
    const char *file;   /* the description or command file; NULL with -p */
    const char *points; /* eval's POINTS, or NULL */
    Request request;
    EmitOptions emit;      /* all but given_vectors, which needs the legs */
    CheckOptions sampling; /* of random points, for eval too */
    LibraryOptions library;
    int jobs; /* or 0 */
} Options;

Options read_options(int count, char *const *arguments);
/* Refuses what only a process can do, once the file is known to be a description. */
void check_description_options(const Options *options);
/* The legs that --vectors names. */
LegSet given_vectors(const Options *options, const Description *description);

#endif
