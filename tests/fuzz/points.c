#include "harness.h"

#include "input/points.h"

#include <math.h>
#include <stdlib.h>

void fuzz(char *bytes, size_t size) {
    static const Kinematics kinematics = {4, 2, {0, 0, 3, 3}, {"a", "b", "c", "d"}};
    /* A refusal jumps out of here, so each run tidies up after the one before. */
    static FILE *file;
    static Points points;
    finish_points(&points);
    if (file) fclose(file);
    file = fmemopen(bytes, size, "rb");
    if (!file) return;
    points = start_points("fuzz.txt", file, &kinematics);
    while (next_point(&points))
        for (int i = 0; i < 4 * kinematics.leg_count; i++)
            if (!isfinite(points.point[i])) abort();
}
