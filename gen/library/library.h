/* The channels that some commands stand for. Each can be written as a description. */
#ifndef TAUGEN_LIBRARY_LIBRARY_H
#define TAUGEN_LIBRARY_LIBRARY_H

#include "process/commands.h"
#include "process/write.h"

/* All zeros is the default. */
typedef struct {
    double window;     /* --bwcutoff, or 0 */
    bool by_terms;     /* |M|^2 is kept apart by the orders that each line names */
    Words helicities;  /* the values of --helicity */
    const char *beams; /* the value of --beams, or NULL */
} LibraryOptions;

typedef struct {
    const Process *process;
    int index;  /* in Library.channels */
    int number; /* the N of @N */
} Channel;

typedef struct {
    Commands commands;
    LibraryOptions options;
    const Rulebook *book;
    LIST(Channel) channels;
    int step_count;
    Reach *reach; /* of all channels, once it has been asked for */
    Map by_legs;  /* for lookup.h */
} Library;

Library *open_library(Commands commands, const LibraryOptions *options);
/* The library of just this channel, which so needs no more of the model than that does. */
Library *narrowed(const Library *library, const Channel *channel);

/* The first call also judges the card, and refuses what the model cannot do. */
const Reach *reach_of(Library *library);
Manner manner_of(Library *library);

/* The channel's leg k becomes leg positions[k]; with NULL they stay as the process was written. */
const Source *channel_source(Library *library, const Channel *channel, const int *positions);
/* The description of such a source, with --helicity and --beams applied. */
Description *describe_source(const Library *library, const Source *source);
/* Applies those two to any description, and refuses inputs that make no sense. */
void polarise(Description *description, const LibraryOptions *options);

/* The text of a line's first channel. */
const Source *expand_process(const char *line, const ModelOptions *options);

#endif
