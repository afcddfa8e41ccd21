/* Follows the assignments, imports and `if` blocks of a UFO model's files, and collects the objects
   that they make. A statement that would have to be run is an error. */
#ifndef TAUGEN_UFO_MODULES_H
#define TAUGEN_UFO_MODULES_H

#include "ufo/files.h"
#include "ufo/objects.h"

typedef struct {
    UfoObjects of[CLASS_COUNT];
    bool unitary_gauge, feynman_gauge; /* which of them the model allows */
} UfoContents;

UfoContents read_contents(UfoFiles *files);

#endif
