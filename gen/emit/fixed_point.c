#include "emit/fixed_point.h"

#include "base/text.h"
#include "eval/machine.h"
#include "input/kinematics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Only arithmetic and square roots are used, so that the point has the same bits everywhere. */

static const char MARK[] = "|M|^2 at the fixed point";
static const double SIZE = 100;      /* GeV, of the outgoing momenta of a collision */
static const double ROUNDING = 2e-9; /* of two values that are given to ten digits */
enum { HALVINGS = 200 };

/* Directions that add up to zero, and are neither soft nor collinear. */
static void choose_directions(int count, double directions[][3]) {
    uint32_t state = 1;
    double mean[3] = {0};
    for (int i = 0; i < 3 * count; i++) {
        state = state * 1664525U + 1013904223U;
        directions[i / 3][i % 3] = (double)(state >> 22) / 512 - 1;
        mean[i % 3] += directions[i / 3][i % 3] / count;
    }
    for (int i = 0; i < 3 * count; i++) directions[i / 3][i % 3] -= mean[i % 3];
}

/* Returns the total energy. */
static double set_outgoing(const Kinematics *kinematics, double size, double *momenta) {
    double directions[MAX_LEGS][3] = {{0}}, total = 0;
    int first = kinematics->incoming_count;
    choose_directions(kinematics->leg_count - first, directions);
    for (int leg = first; leg < kinematics->leg_count; leg++) {
        double *p = momenta + 4 * (size_t)leg,
               square = kinematics->masses[leg] * kinematics->masses[leg];
        for (int i = 0; i < 3; i++) {
            p[i + 1] = size * directions[leg - first][i];
            square += p[i + 1] * p[i + 1];
        }
        total += p[0] = sqrt(square);
    }
    return total;
}

static bool set_decay(const Kinematics *kinematics, double *momenta) {
    double mass = momenta[0] = kinematics->masses[0], low = 0, high = mass;
    if (set_outgoing(kinematics, 0, momenta) >= mass) return false;
    while (set_outgoing(kinematics, high, momenta) < mass) high *= 2;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        *(set_outgoing(kinematics, middle, momenta) < mass ? &low : &high) = middle;
    }
    return true;
}

static bool set_collision(const Kinematics *kinematics, double *momenta) {
    const double *m = kinematics->masses;
    double total = set_outgoing(kinematics, SIZE + 2 * (m[0] + m[1]), momenta);
    if (total <= m[0] + m[1]) return false;
    momenta[0] = (total + (m[0] - m[1]) * (m[0] + m[1]) / total) / 2;
    momenta[4] = total - momenta[0];
    momenta[3] = sqrt((momenta[0] - m[0]) * (momenta[0] + m[0]));
    momenta[7] = -momenta[3];
    return true;
}

FixedPoint fixed_point(const Description *description, const Plan *me2) {
    FixedPoint point = {0};
    ArenaMark mark = arena_mark();
    Kinematics kinematics = kinematics_of(description);
    if ((kinematics.incoming_count == 1 ? set_decay : set_collision)(&kinematics, point.momenta)) {
        point.value = machine_run(machine_new(description, me2), point.momenta)[0];
        point.exists = isfinite(point.value);
    }
    arena_release(mark);
    return point;
}

const char *fixed_point_line(const char *label, bool exists, double value) {
    return formatted("%s%s%s: %s", MARK, label ? " of " : "", label ? label : "",
                     exists ? formatted("%.9e", value) : "none");
}

typedef struct {
    const char *label; /* what follows the mark, up to the colon */
    double value;      /* NaN for none */
} Record;
typedef LIST(Record) Records;

static Records records_in(const char *text) {
    Records records = {0};
    for (const char *at = text; (at = strstr(at, MARK));) {
        at += strlen(MARK);
        size_t length = strcspn(at, ":\n");
        if (at[length] != ':') continue;
        char *end;
        double value = strtod(at + length + 1, &end);
        PUSH(records, (Record){copy_string(at, length), end == at + length + 1 ? NAN : value});
    }
    return records;
}

const char *compare_fixed_points(const char *before, const char *after) {
    Records old = records_in(before), new = records_in(after);
    int compared = 0;
    double largest = 0;
    const char *where = "";
    for (int i = 0; i < new.count; i++)
        for (int j = 0; j < old.count; j++) {
            double a = old.items[j].value, b = new.items[i].value;
            if (strcmp(old.items[j].label, new.items[i].label) != 0 || isnan(a) || isnan(b))
                continue;
            compared++;
            double change = a == b ? 0 : fabs(b - a) / fabs(a != 0 ? a : b);
            if (change <= largest) continue;
            largest = change;
            where = formatted("%s from %.9e to %.9e", new.items[i].label, a, b);
        }
    if (!compared) return "there is no earlier value to compare";
    const char *rest = compared < new.count || compared < old.count
                           ? ", as far as both have the same kernels"
                           : "";
    if (largest <= ROUNDING) return formatted("the values are unchanged%s", rest);
    return formatted("the values differ by %.2g of themselves%s: |M|^2%s", largest, rest, where);
}
