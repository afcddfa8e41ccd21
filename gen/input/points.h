/* A POINTS file, read one point at a time in constant memory. */
#ifndef TAUGEN_INPUT_POINTS_H
#define TAUGEN_INPUT_POINTS_H

#include "decode.h"
#include "input/kinematics.h"

enum { MAX_POINT_LINE_BYTES = 1 << 20 };

typedef struct {
    const char *name;
    const Kinematics *kinematics;
    taugen_lines lines;
    bool holds_line;  /* that is read but not used yet */
    bool is_numbered; /* the legs' lines start with their numbers */
    long aside;       /* the first line of two bare numbers, or 0 */
    long count;       /* of points read */
    double point[4 * MAX_LEGS];
    long leg_lines[MAX_LEGS]; /* where each of its legs stands */
} Points;

/* The file stays the caller's to close. */
Points start_points(const char *name, FILE *file, const Kinematics *kinematics);
/* Before the first point: whether the file turns out to be one of Les Houches events. */
bool holds_events(Points *points);
/* Reads the next point, or returns false at the end. It fails at a point that is malformed, off
   shell or not conserving momentum, and at the end of a file that has none. */
bool next_point(Points *points);
void finish_points(Points *points);

/* "NAME:LINE: error: PROBLEM", a hint unless that is NULL, and the end of the run. */
_Noreturn void refuse_line(const char *name, long line, const char *advice, const char *problem);

#endif
