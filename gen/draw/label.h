/* Particles' names as physicists write them. */
#ifndef TAUGEN_DRAW_LABEL_H
#define TAUGEN_DRAW_LABEL_H

#include "base/text.h"
#include "draw/graph.h"

typedef struct {
    const char *base, *lower, *upper; /* the scripts may be NULL */
    const char *states;               /* of a polarised particle, or NULL */
    bool bar, tilde;
    bool is_gluon;
    double width; /* of the base, estimated, in units of the font's size */
} Label;

Label leg_label(const Leg *leg);
Label propagator_label(const Propagator *propagator);
bool same_label(const Label *a, const Label *b);
double label_width(const Label *label, double size);
void put_label(Text *svg, const Label *label, Point centre, double size);

/* Users' text as character data. What XML cannot hold becomes U+FFFD. */
void put_xml(Text *svg, const char *string);

#endif
