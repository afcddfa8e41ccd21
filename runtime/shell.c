/* Puts the momenta of an event on their mass shells. In the rest frame of the whole event, and
   then of each resonance, the parts keep their directions and all their momenta are scaled by one
   factor. So a narrow peak stays where it was, and collinear legs stay as close as they were. */
#include "events.h"

#include "message.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Of the event's energy: what a program that computes in double precision may be off by. */
#define EXACT 1e-14
/* Six digits put each number off by up to 5e-6 of itself, so a difference of two by 1e-5. This is
   twice that. */
#define ROUNDED 2e-5
/* In GeV. The b quark is the heaviest particle that programs take as massless. */
#define LIGHT 5.5

enum { MOST_STEPS = 100 };

static const char *const light_names[] = {
    [1] = "d",   [2] = "u",   [3] = "s",   [4] = "c",   [5] = "b",   [11] = "e",
    [12] = "ve", [13] = "mu", [14] = "vm", [15] = "ta", [16] = "vt", [21] = "g",
};
enum { LIGHT_CODES = sizeof light_names / sizeof *light_names };

/* Where it is wider than double, it makes up for the digits that a boost loses. */
typedef long double Wide;

typedef struct {
    Wide mass, p[3];
} System;

typedef struct {
    taugen_event *event;
    const double *masses;
    System legs[TAUGEN_MOST_LEGS]; /* as the file means them */
} Fit;

static Wide dot(const Wide *a, const Wide *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static Wide energy_of(const System *system) {
    return sqrtl(system->mass * system->mass + dot(system->p, system->p));
}

static System leg_of(const taugen_event *event, int leg, double mass) {
    const double *p = event->p + 4 * (size_t)leg;
    return (System){fabs(mass), {p[1], p[2], p[3]}};
}

static void store(taugen_event *event, int leg, const System *system) {
    double *p = event->p + 4 * (size_t)leg;
    for (int k = 0; k < 3; k++) p[k + 1] = (double)system->p[k];
    p[0] = (double)energy_of(system);
}

static System sum_of(const System *legs, uint32_t set) {
    System sum = {0};
    Wide energy = 0;
    for (int leg = 0; leg < TAUGEN_MOST_LEGS; leg++) {
        if (!(set >> leg & 1)) continue;
        if (set == 1U << leg) return legs[leg];
        energy += energy_of(&legs[leg]);
        for (int k = 0; k < 3; k++) sum.p[k] += legs[leg].p[k];
    }
    sum.mass = sqrtl(fmaxl(energy * energy - dot(sum.p, sum.p), 0));
    return sum;
}

/* Into the rest frame of `frame` for sign -1, and out of it for 1. */
static void boost(System *system, const System *frame, int sign) {
    Wide along = dot(system->p, frame->p) / (energy_of(frame) + frame->mass);
    Wide factor = (along + sign * energy_of(system)) / frame->mass;
    for (int k = 0; k < 3; k++) system->p[k] += factor * frame->p[k];
}

/* Scales the momenta until the energies add up to `mass`. Their sum is convex in the factor, so
   Newton's method cannot miss. */
static bool scale_to(System *parts, int count, Wide mass) {
    Wide threshold = 0, factor = 1;
    for (int i = 0; i < count; i++) threshold += parts[i].mass;
    if (!(mass > threshold)) return false;
    for (int step = 0; step < MOST_STEPS; step++) {
        Wide excess = -mass, slope = 0;
        for (int i = 0; i < count; i++) {
            Wide square = dot(parts[i].p, parts[i].p);
            Wide energy = sqrtl(parts[i].mass * parts[i].mass + factor * factor * square);
            excess += energy;
            if (energy > 0) slope += factor * square / energy;
        }
        factor -= excess / slope;
        if (!(fabsl(excess) > 8 * LDBL_EPSILON * mass)) break;
    }
    for (int i = 0; i < count; i++)
        for (int k = 0; k < 3; k++) parts[i].p[k] *= factor;
    return isfinite(factor);
}

/* The largest resonance within `set` that holds the leg, or else the leg itself. */
static uint32_t part_with(const taugen_event *event, uint32_t set, int leg) {
    uint32_t part = 1U << leg;
    for (int i = 0; i < event->resonance_count; i++) {
        uint32_t products = event->resonances[i];
        if (products != set && !(products & ~set) && !(part & ~products)) part = products;
    }
    return part;
}

static bool is_single(uint32_t set) {
    return !(set & (set - 1));
}

/* Makes the legs of `set` add up to `total`. False if they are too heavy. */
static bool fit_to(const Fit *fit, uint32_t set, const System *total) {
    if (is_single(set)) {
        store(fit->event, __builtin_ctz(set), total);
        return true;
    }
    System before = sum_of(fit->legs, set), parts[TAUGEN_MOST_LEGS];
    uint32_t sets[TAUGEN_MOST_LEGS];
    int count = 0;
    if (!(before.mass > 0)) return false;
    for (uint32_t left = set; left; left &= ~sets[count++]) {
        int leg = __builtin_ctz(left);
        sets[count] = part_with(fit->event, set, leg);
        parts[count] = sum_of(fit->legs, sets[count]);
        boost(&parts[count], &before, -1);
        if (is_single(sets[count])) parts[count].mass = fabs(fit->masses[leg]);
    }
    if (!scale_to(parts, count, total->mass)) return false;
    for (int i = 0; i < count; i++) {
        boost(&parts[i], total, 1);
        if (!fit_to(fit, sets[i], &parts[i])) return false;
    }
    return true;
}

static uint32_t first_legs(int count) {
    return (uint32_t)((1ULL << count) - 1);
}

/* A side with one leg decides the total's mass. Otherwise the incoming legs do. */
static bool fit_event(const Fit *fit) {
    const taugen_event *event = fit->event;
    uint32_t in = first_legs(event->incoming), out = first_legs(event->legs) & ~in;
    System total = sum_of(fit->legs, in);
    if (is_single(in) || is_single(out))
        total.mass = fabs(fit->masses[is_single(in) ? 0 : event->incoming]);
    return fit_to(fit, in, &total) && fit_to(fit, out, &total);
}

static double total_energy(const taugen_event *event) {
    return event->p[0] + (event->incoming == 2 ? event->p[4] : 0);
}

static double off_shell(const taugen_event *event, int leg, double mass) {
    System system = leg_of(event, leg, mass);
    return (double)fabsl(event->p[4 * (size_t)leg] - energy_of(&system));
}

static double imbalance(const taugen_event *event) {
    Wide most = 0;
    for (int k = 0; k < 4; k++) {
        Wide sum = 0;
        for (int leg = 0; leg < event->legs; leg++)
            sum += leg < event->incoming ? event->p[4 * leg + k] : -event->p[4 * leg + k];
        most = fmaxl(most, fabsl(sum));
    }
    return (double)most;
}

static bool is_exact(const taugen_event *event, const double *masses) {
    double allowed = EXACT * total_energy(event);
    for (int leg = 0; leg < event->legs; leg++)
        if (!(off_shell(event, leg, masses[leg]) <= allowed) || event->p[4 * (size_t)leg] <= 0)
            return false;
    return imbalance(event) <= allowed;
}

static bool is_light(int code, double mass, double wanted) {
    return code > -LIGHT_CODES && code < LIGHT_CODES && light_names[abs(code)] && mass <= LIGHT &&
           wanted <= LIGHT;
}

/* The mass that the file gave a leg: that of its column, unless the momentum says otherwise. Some
   programs work that column out from the momentum, which leaves noise in it. */
static double mass_in_file(const taugen_event *event, int leg, double wanted) {
    double listed = fabs(event->masses[leg]), energy = event->p[4 * (size_t)leg];
    double noise = is_light(event->pdg[leg], listed, wanted) ? EXACT : ROUNDED / 10;
    bool same = fabs(listed * listed - wanted * wanted) <=
                ROUNDED * wanted * wanted + noise * energy * energy;
    double off_listed = off_shell(event, leg, listed), off_wanted = off_shell(event, leg, wanted);
    if (off_wanted <= ROUNDED * energy) return same || off_wanted < off_listed ? wanted : listed;
    return off_listed <= ROUNDED * energy || off_shell(event, leg, 0) > ROUNDED * energy ? listed
                                                                                         : 0;
}

static int refuse_leg(taugen_events *events, const taugen_event *event, int leg, double mass,
                      double wanted) {
    const double *p = event->p + 4 * (size_t)leg;
    if (p[0] > 0 && off_shell(event, leg, mass) <= ROUNDED * (p[0] + total_energy(event) / 10))
        return mass == wanted || is_light(event->pdg[leg], mass, wanted)
                   ? 0
                   : TAUGEN_EVENTS_FAIL(events, event->line,
                                        "event %ld gives leg %d (PDG code %d) the mass %.9g, but "
                                        "the parameters make it %.9g",
                                        (long)event->number, leg + 1, event->pdg[leg], mass,
                                        wanted);
    System system = leg_of(event, leg, mass);
    return TAUGEN_EVENTS_FAIL(events, event->line,
                              "event %ld has leg %d (PDG code %d) off shell: its energy is %.9g, "
                              "but its momentum and mass give %.9g",
                              (long)event->number, leg + 1, event->pdg[leg], p[0],
                              (double)energy_of(&system));
}

static void record(taugen_mending *mending, const taugen_event *before, const taugen_event *after,
                   uint32_t codes) {
    mending->codes |= codes;
    *(codes ? &mending->with_masses : &mending->rounded) += 1;
    for (int i = 0; i < 4 * after->legs && !codes; i++)
        mending->largest_shift =
            fmax(mending->largest_shift, fabs(after->p[i] - before->p[i]) / total_energy(before));
}

int taugen_events_on_shell(taugen_events *events, taugen_event *event, const double *masses) {
    events->mending.seen++;
    if (is_exact(event, masses)) return 0;
    taugen_event mended = *event;
    Fit fit = {.event = &mended, .masses = masses};
    uint32_t codes = 0;
    for (int leg = 0; leg < event->legs; leg++) {
        double wanted = fabs(masses[leg]), mass = mass_in_file(event, leg, wanted);
        if (refuse_leg(events, event, leg, mass, wanted)) return 1;
        if (mass != wanted) codes |= 1U << abs(event->pdg[leg]);
        fit.legs[leg] = leg_of(event, leg, mass);
        mended.masses[leg] = wanted;
    }
    if (!(imbalance(event) <= ROUNDED * total_energy(event)))
        return TAUGEN_EVENTS_FAIL(events, event->line,
                                  "event %ld does not conserve momentum: %.3g GeV are missing",
                                  (long)event->number, imbalance(event));
    if (!fit_event(&fit) || !(imbalance(&mended) <= ROUNDED * total_energy(event)))
        return TAUGEN_EVENTS_FAIL(events, event->line,
                                  "event %ld, or a resonance in it, is below the threshold for the "
                                  "masses that the parameters give its legs",
                                  (long)event->number);
    record(&events->mending, event, &mended, codes);
    *event = mended;
    return 0;
}

void taugen_event_to_rest_frame(taugen_event *event) {
    System legs[TAUGEN_MOST_LEGS] = {{0}};
    for (int leg = 0; leg < event->legs; leg++) legs[leg] = leg_of(event, leg, event->masses[leg]);
    System total = sum_of(legs, first_legs(event->incoming));
    if (!(total.mass > 0) || dot(total.p, total.p) == 0) return;
    for (int leg = 0; leg < event->legs; leg++) {
        boost(&legs[leg], &total, -1);
        if (event->incoming == 1 && leg == 0) legs[leg] = (System){.mass = total.mass};
        store(event, leg, &legs[leg]);
    }
}

void taugen_note_mending(const taugen_events *events) {
    const taugen_mending *mending = &events->mending;
    if (!mending->rounded && !mending->with_masses) return;
    flockfile(stderr);
    fprintf(stderr, "%s: note: %ld of %ld events were put on shell, with momentum conserved",
            events->path, (long)(mending->rounded + mending->with_masses), (long)mending->seen);
    if (mending->rounded)
        fprintf(stderr, "; rounding moved momenta by up to %.0e of the energy",
                mending->largest_shift);
    if (mending->with_masses) {
        fprintf(stderr, "; in %ld, the file's masses gave way to the parameters' for",
                (long)mending->with_masses);
        for (int code = 0; code < LIGHT_CODES; code++)
            if (mending->codes >> code & 1) fprintf(stderr, " %s", light_names[code]);
    }
    fputc('\n', stderr);
    funlockfile(stderr);
}
