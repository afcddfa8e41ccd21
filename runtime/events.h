/* What the parts of the event reader share, and what the generator needs beyond taugen.h. Not
   installed. events.c reads, copy.c writes back, and shell.c moves momenta. */
#ifndef TAUGEN_EVENTS_H
#define TAUGEN_EVENTS_H

#include "markup.h"
#include "taugen.h"

typedef struct {
    size_t name;      /* in taugen_weights.names */
    taugen_span span; /* of its number in the file */
    double value;
    bool is_set;
} taugen_weight;

typedef struct {
    taugen_weight *items;
    int count, capacity;
    char *names; /* each with its NUL */
    size_t length, room;
} taugen_weights;

/* What taugen_events_on_shell has done. */
typedef struct {
    int64_t seen, rounded, with_masses; /* events */
    double largest_shift;               /* by rounding alone, over the event's energy */
    uint32_t codes;                     /* bit |PDG code| of the particles that changed mass */
} taugen_mending;

struct taugen_events {
    char *path;
    FILE *owned; /* to close, or NULL */
    taugen_markup markup;
    bool started, ended, failed;
    bool is_events, is_open, in_header; /* as the tags so far have it */
    int64_t count;
    taugen_weights declared; /* by the header */

    bool has_event;       /* in markup.text, and with what follows */
    taugen_weight weight; /* XWGTUP */
    taugen_weights weights;
    taugen_tag weights_end; /* before which a new weight goes: </rwgt>, </weights> or </event> */

    struct taugen_copy *copy; /* or NULL */
    taugen_mending mending;
};

/* Takes over lines of a file that stays the caller's. The line that they hold comes first. */
taugen_events *taugen_events_resume(const char *name, const taugen_lines *lines);
/* Marks the reader as failed, and returns the status of the complaint. */
#define TAUGEN_EVENTS_FAIL(events, line, ...)                                                      \
    ((events)->failed = true, taugen_complain((events)->path, (long)(line), __VA_ARGS__))

/* NULL if memory is short. */
taugen_weight *taugen_weights_add(taugen_weights *weights, const char *name, size_t length);
taugen_weight *taugen_weights_find(const taugen_weights *weights, const char *name);
void taugen_weights_free(taugen_weights *weights);

/* These do nothing if no copy was asked for. Each writes the text up to a place, with what is new
   in it: up to a tag outside events, to the end of the event, and to where the search has come. */
void taugen_copy_to_tag(taugen_events *events, taugen_tag tag);
void taugen_copy_event(taugen_events *events);
void taugen_copy_passed(taugen_events *events);
void taugen_copy_close(taugen_events *events);

void taugen_note_mending(const taugen_events *events);

#endif
