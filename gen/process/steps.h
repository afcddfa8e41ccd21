/* The steps that a line stands for: each choice of particles that has a diagram. */
#ifndef TAUGEN_PROCESS_STEPS_H
#define TAUGEN_PROCESS_STEPS_H

#include "process/line.h"
#include "process/rules.h"

enum { MAX_CHANNELS = 500000 };

typedef LIST(Process *) Processes;

typedef struct {
    const Rulebook *book;
    bool ordered_beams;   /* the beams differ, so that u u~ and u~ u are two channels */
    Particles six_quarks; /* no step has six or more legs of these, or of their antiparticles */
    int step_count;       /* so far, for their ids */
} Enumeration;

/* One step for each set of legs, in the order in which the line first gives it. This settles the
   line's lowest weight. It fails, saying why, if there is no step. */
Processes steps_of(Enumeration *enumeration, ProcessLine *line, bool is_decay);
_Noreturn void fail_too_many_channels(Place place);

#endif
