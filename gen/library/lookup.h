/* Finds a channel by its legs, by the rules that emitted code follows too. */
#ifndef TAUGEN_LIBRARY_LOOKUP_H
#define TAUGEN_LIBRARY_LOOKUP_H

#include "library/library.h"

typedef struct {
    const Channel *channel; /* NULL if there is none, or no way to tell which of several */
    const Channel *rival;   /* then one of the several, or NULL */
    int order[MAX_LEGS];    /* the channel's leg k is the caller's leg order[k] */
} Match;

/* The caller's legs come incoming first, and otherwise in any order, but equal particles keep
   theirs. Of several channels with these legs, the one that has them in these places is taken. */
Match find_channel(Library *library, int incoming, int legs, const int *pdg);
/* The channel that --channel names: by its legs, or by its line in `taugen list`. Fails if none. */
Match channel_named(Library *library, const char *name);
/* Notes the first two channels that no order of the legs tells apart. */
void note_twin_channels(Library *library);

/* The channel as one step. Legs that the process treats alike get equal numbers in `blocks`. */
Process channel_legs(const Library *library, const Channel *channel, int *blocks);
/* "2 -2 > 6 -6 21" */
const char *codes_line(int incoming, int legs, const int *pdg);

#endif
