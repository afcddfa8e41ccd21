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
    long count; /* of points read */
    double point[4 * MAX_LEGS];
    long leg_lines[MAX_LEGS]; /* where each of its legs stands */
} Points;

/* The file stays the caller's to close. */
Points start_points(const char *name, FILE *file, const Kinematics *kinematics);
/* Reads the next point, or returns false at the end. It fails at a point that is malformed, off
   shell or not conserving momentum, and at the end of a file that has none. */
bool next_point(Points *points);
void finish_points(Points *points);

#endif
