/* Phase space as a tree of two-body decays. A system of three or more parts sheds them one at a
   time, with the masses of the remainders drawn as in Plaetzer's "RAMBO on diet" (2013). */
#include "taugen.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LEGS = 32, MOST_NODES = 2 * MOST_LEGS, MOST_STEPS = 100 };

#define PI 3.14159265358979323846

/* A leg, the whole final state, or a resonance. */
typedef struct {
    uint32_t legs;
    int parent;       /* the smallest node that holds it, or -1 */
    double threshold; /* the sum of its legs' masses */
    double mass, width;
} Node;

/* The legs come first among the nodes, then the whole final state, then the resonances. */
struct taugen_space {
    int incoming, legs, node_count;
    Node nodes[MOST_NODES];
};

/* A point in the making. */
typedef struct {
    const taugen_space *space;
    const double *numbers;
    double *momenta;
    double weight;
} Draw;

/* An on-shell system. */
typedef struct {
    double mass, p[3];
} Body;

static int refuse(const char *problem) {
    fprintf(stderr, "taugen: error: phase space: %s\n", problem);
    return 1;
}

static const char *problem_with_legs(int incoming, int legs, const double *masses) {
    if (incoming != 1 && incoming != 2) return "there must be 1 or 2 incoming legs";
    if (legs < incoming + 2) return "there must be at least 2 outgoing legs";
    if (legs > MOST_LEGS) return "there can be at most 32 legs";
    for (int i = 0; i < legs; i++)
        if (!isfinite(masses[i]) || masses[i] < 0) return "a mass is negative or not finite";
    return NULL;
}

taugen_space *taugen_space_new(int incoming, int legs, const double *masses) {
    const char *problem = problem_with_legs(incoming, legs, masses);
    taugen_space *space = problem ? NULL : malloc(sizeof *space);
    if (!space) {
        refuse(problem ? problem : "out of memory");
        return NULL;
    }
    *space = (taugen_space){.incoming = incoming, .legs = legs, .node_count = legs + 1};
    Node *whole = &space->nodes[legs];
    whole->parent = -1;
    for (int i = 0; i < legs; i++) {
        space->nodes[i] = (Node){1U << i, i < incoming ? -1 : legs, masses[i], masses[i], 0};
        if (i < incoming) continue;
        whole->legs |= 1U << i;
        whole->threshold += masses[i];
    }
    return space;
}

void taugen_space_free(taugen_space *space) {
    free(space);
}

static bool holds(uint32_t outer, uint32_t inner) {
    return (outer & inner) == inner;
}

static int insert_resonance(taugen_space *space, Node added) {
    if (added.legs == space->nodes[space->legs].legs)
        return refuse("a resonance cannot hold all outgoing legs: their mass is fixed");
    for (int i = space->legs + 1; i < space->node_count; i++) {
        uint32_t other = space->nodes[i].legs;
        if (other == added.legs) return refuse("these legs already have a resonance");
        if ((other & added.legs) && !holds(other, added.legs) && !holds(added.legs, other))
            return refuse("two resonances share a leg, but neither holds the other");
        if (holds(other, added.legs) && holds(space->nodes[added.parent].legs, other))
            added.parent = i;
    }
    for (int i = 0; i < space->node_count; i++)
        if (space->nodes[i].parent == added.parent && holds(added.legs, space->nodes[i].legs))
            space->nodes[i].parent = space->node_count;
    space->nodes[space->node_count++] = added;
    return 0;
}

int taugen_space_resonance(taugen_space *space, int count, const int *legs, double mass,
                           double width) {
    if (count < 2) return refuse("a resonance needs at least 2 legs");
    if (!isfinite(mass * width) || mass <= 0 || width <= 0)
        return refuse("a resonance needs a positive mass and width");
    Node added = {.parent = space->legs, .mass = mass, .width = width};
    for (int i = 0; i < count; i++) {
        if (legs[i] <= space->incoming || legs[i] > space->legs)
            return refuse("a resonance names a leg that is not outgoing (legs count from 1)");
        const Node *leg = &space->nodes[legs[i] - 1];
        if (added.legs & leg->legs) return refuse("a resonance names a leg twice");
        added.legs |= leg->legs;
        added.threshold += leg->threshold;
    }
    return insert_resonance(space, added);
}

int taugen_space_dimension(const taugen_space *space) {
    return 3 * (space->legs - space->incoming) - 4;
}

/* The momentum of a and b in the rest frame of a system whose mass is a + b + excess. */
static double breakup_momentum(double a, double b, double excess) {
    double mass = a + b + excess;
    return sqrt(excess * (excess + 2 * a) * (excess + 2 * b) * (mass + a + b)) / (2 * mass);
}

static double energy_of(const Body *body) {
    const double *p = body->p;
    return sqrt(body->mass * body->mass + p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
}

/* Kept off the faces of the cube, where a system would have no rest frame. */
static double next_number(Draw *draw) {
    double number = *draw->numbers++;
    if (number < DBL_EPSILON) return DBL_EPSILON;
    return number > 1 - DBL_EPSILON ? 1 - DBL_EPSILON : number;
}

/* Splits off a body of mass `shed`, and leaves the remainder of mass `kept` in *system. */
static Body split(Draw *draw, Body *system, double shed, double kept, double excess) {
    double size = breakup_momentum(shed, kept, excess);
    double polar = next_number(draw), azimuth = 2 * PI * next_number(draw);
    double across = 2 * size * sqrt(polar * (1 - polar));
    Body part = {shed, {across * cos(azimuth), across * sin(azimuth), size * (2 * polar - 1)}};
    double along = 0;
    for (int k = 0; k < 3; k++) along += part.p[k] * system->p[k];
    double boost = (along / (energy_of(system) + system->mass) + energy_of(&part)) / system->mass;
    for (int k = 0; k < 3; k++) {
        part.p[k] += boost * system->p[k];
        system->p[k] -= part.p[k];
    }
    draw->weight *= size / (4 * PI * system->mass);
    system->mass = kept;
    return part;
}

static double power(double base, int exponent) {
    double result = 1;
    while (exponent-- > 0) result *= base;
    return result;
}

/* The density of the share u of the squared mass that stays with n + 1 massless parts when one
   more leaves them. */
static double share_density(int n, double u) {
    return n * (n + 1) * power(u, n - 1) * (1 - u);
}

/* Inverts that density's integral by Newton's method, which starts below the root. */
static double draw_share(int n, double number) {
    if (n == 1) return number / (1 + sqrt(1 - number));
    double low = 0, high = 1, u = pow(number / (n + 1), 1.0 / n);
    for (int step = 0; step < MOST_STEPS; step++) {
        double error = power(u, n) * (1 + n * (1 - u)) - number;
        if (fabs(error) <= 2 * n * DBL_EPSILON * number) break;
        *(error < 0 ? &low : &high) = u;
        u -= error / share_density(n, u);
        if (u <= low || u >= high) u = (low + high) / 2;
    }
    return u;
}

/* Draws how far a resonance lies above its threshold, and takes that out of *excess. */
static double draw_resonance(Draw *draw, const Node *node, double *excess) {
    /* With x = (s - M^2) / (M width), atan x is uniform. Angles count from the threshold, so that
       a narrow range far from the peak keeps its digits. */
    double scale = node->mass * node->width, least = node->threshold;
    double start = (least - node->mass) * (least + node->mass) / scale;
    double span = *excess * (*excess + 2 * least) / scale;
    double range = atan2(span, 1 + start * (start + span));
    double angle = range * next_number(draw);
    double step = (1 + start * start) * sin(angle) / (cos(angle) - start * sin(angle));
    draw->weight *= range * scale * (1 + (start + step) * (start + step)) / (2 * PI);
    double above = step * scale / (sqrt(least * least + step * scale) + least);
    above = fmin(above, *excess * (1 - DBL_EPSILON));
    *excess -= above;
    return above;
}

static void store(double *momenta, int leg, const Body *body) {
    double *momentum = momenta + 4 * (size_t)leg;
    momentum[0] = energy_of(body);
    memcpy(momentum + 1, body->p, sizeof body->p);
}

/* `excess` is the system's mass less the node's threshold. */
static void decay(Draw *draw, int node, Body system, double excess) {
    const taugen_space *space = draw->space;
    if (node < space->legs) {
        store(draw->momenta, node, &system);
        return;
    }
    int parts[MOST_LEGS], count = 0;
    double above[MOST_LEGS], masses[MOST_LEGS];
    for (int i = 0; i < space->node_count; i++) {
        if (space->nodes[i].parent != node) continue;
        above[count] = i < space->legs ? 0 : draw_resonance(draw, &space->nodes[i], &excess);
        masses[count] = space->nodes[i].threshold + above[count];
        parts[count++] = i;
    }
    for (int i = 0; i + 1 < count; i++) {
        int n = count - i - 2;
        double share = n ? draw_share(n, next_number(draw)) : 0, root = sqrt(share);
        double kept = excess * root;
        for (int later = i + 1; later < count; later++) kept += masses[later];
        if (n) draw->weight *= kept * excess / (2 * PI * root * share_density(n, share));
        Body part = split(draw, &system, masses[i], kept, excess * (1 - share) / (1 + root));
        decay(draw, parts[i], part, above[i]);
        if (!n) decay(draw, parts[i + 1], system, above[i + 1]);
        excess *= root;
    }
}

static double beam_excess(const taugen_space *space, double energy) {
    return energy - space->nodes[0].mass - space->nodes[1].mass;
}

static double beam_momentum(const taugen_space *space, double energy) {
    return breakup_momentum(space->nodes[0].mass, space->nodes[1].mass, beam_excess(space, energy));
}

double taugen_space_point(const taugen_space *space, double energy, const double *numbers,
                          double *momenta) {
    bool collision = space->incoming == 2;
    Body whole = {collision ? energy : space->nodes[0].mass, {0}};
    double excess = whole.mass - space->nodes[space->legs].threshold;
    if (excess <= 0 || (collision && beam_excess(space, energy) <= 0)) {
        memset(momenta, 0, 4 * (size_t)space->legs * sizeof *momenta);
        return 0;
    }
    double beam = collision ? beam_momentum(space, energy) : 0;
    for (int i = 0; i < space->incoming; i++)
        store(momenta, i, &(Body){space->nodes[i].mass, {0, 0, i ? -beam : beam}});
    Draw draw = {space, numbers, momenta, 1};
    decay(&draw, space->legs, whole, excess);
    return draw.weight;
}

double taugen_space_flux(const taugen_space *space, double energy) {
    if (space->incoming == 1) return 2 * space->nodes[0].mass;
    return beam_excess(space, energy) > 0 ? 4 * energy * beam_momentum(space, energy) : 0;
}
