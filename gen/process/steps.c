#include "process/steps.h"

#include "process/obstacle.h"

#include <assert.h>
#include <string.h>

enum { MAX_CHOICES = 200000000, MAX_CANDIDATES = 4 * MAX_CHANNELS, SIX = 6 };

typedef struct {
    Enumeration *enumeration;
    ProcessLine *line;
    Process step;
    int choices[MAX_LEGS];
    int twins[MAX_LEGS]; /* the last earlier leg with the same pattern, or -1 */
    Map seen;
    Processes found;
} Chooser;

void fail_too_many_channels(Place place) {
    fail_at(place, "use smaller labels, or split the process into several libraries",
            "too many channels: the limit is %d", MAX_CHANNELS);
}

static bool same_pattern(const LegPattern *a, const LegPattern *b) {
    return a->helicities == b->helicities && a->choices.count == b->choices.count &&
           memcmp((const void *)a->choices.items, (const void *)b->choices.items,
                  (size_t)a->choices.count * sizeof(const Particle *)) == 0;
}

/* Legs with one pattern take their particles in rising order. Returns how many choices that leaves.
 */
static double find_twins(Chooser *chooser) {
    const ProcessLine *line = chooser->line;
    double count = 1;
    for (int leg = 0; leg < line->leg_count; leg++) {
        bool incoming = leg < line->incoming_count;
        int alike = 0;
        chooser->twins[leg] = -1;
        for (int i = incoming ? 0 : line->incoming_count; i < leg; i++) {
            if (!same_pattern(&line->legs[i], &line->legs[leg]) ||
                (incoming && chooser->enumeration->ordered_beams))
                continue;
            chooser->twins[leg] = i;
            alike++;
        }
        count *= (double)(line->legs[leg].choices.count + alike) / (alike + 1);
    }
    return count;
}

static bool is_new(Chooser *chooser) {
    const Process *step = &chooser->step;
    int32_t key[MAX_LEGS];
    for (int leg = 0; leg < step->leg_count; leg++) {
        int32_t own = step->legs[leg]->index << 8 | (int32_t)step->helicities[leg];
        int at = leg, first = leg >= step->incoming_count
                                  ? step->incoming_count
                                  : chooser->enumeration->ordered_beams * leg;
        for (; at > 0 && at > first && key[at - 1] > own; at--) key[at] = key[at - 1];
        key[at] = own;
    }
    if (chooser->seen.count > MAX_CANDIDATES) fail_too_many_channels(chooser->line->place);
    return !map_slot(&chooser->seen, key, (size_t)step->leg_count * sizeof *key)->number++;
}

static bool has_six_quarks(const Chooser *chooser) {
    Particles quarks = chooser->enumeration->six_quarks;
    int count = 0;
    for (int leg = 0; leg < chooser->step.leg_count; leg++)
        count += has_particle(quarks, chooser->step.legs[leg]) ||
                 has_particle(quarks, chooser->step.legs[leg]->anti);
    return count >= SIX;
}

static bool decays_without_mass(const Process *step) {
    assert(step->legs[0]);
    return step->incoming_count == 1 && !step->legs[0]->mass;
}

static bool is_either_way(const Chooser *chooser) {
    const Process *step = &chooser->step;
    const LegPattern *beams = chooser->line->legs;
    return step->incoming_count == 2 && !chooser->enumeration->ordered_beams &&
           step->legs[0] != step->legs[1] && beams[0].helicities == beams[1].helicities &&
           has_particle(beams[0].choices, step->legs[1]) &&
           has_particle(beams[1].choices, step->legs[0]);
}

/* A step of a lower weight than any so far puts out all that were found before it. */
static void try_step(Chooser *chooser) {
    if (decays_without_mass(&chooser->step) || has_six_quarks(chooser) || !is_new(chooser)) return;
    ArenaMark mark = arena_mark();
    Expansion expansion = find_diagrams(chooser->enumeration->book, &chooser->step);
    arena_release(mark);
    if (expansion.too_large) fail_too_large();
    if (!expansion.tops.count) return;
    if (expansion.weight < chooser->line->selection.weight) chooser->found.count = 0;
    chooser->line->selection.weight = expansion.weight;
    if (chooser->found.count == MAX_CHANNELS) fail_too_many_channels(chooser->line->place);
    Process *step = duplicate(&chooser->step, 1, sizeof *step);
    step->either_way = is_either_way(chooser);
    step->id = chooser->enumeration->step_count++;
    PUSH(chooser->found, step);
    progress("finding channels: %d", chooser->found.count);
}

static void choose_legs(Chooser *chooser, int leg, int64_t charge) {
    if (leg == chooser->line->leg_count) {
        if (charge % CHARGE_MODULUS == 0) try_step(chooser);
        return;
    }
    Particles choices = chooser->line->legs[leg].choices;
    int *choice = &chooser->choices[leg], twin = chooser->twins[leg];
    for (*choice = twin < 0 ? 0 : chooser->choices[twin]; *choice < choices.count; ++*choice) {
        chooser->step.legs[leg] = choices.items[*choice];
        choose_legs(chooser, leg + 1,
                    charge +
                        chooser->enumeration->book->charges[inflow(&chooser->step, leg)->index]);
    }
}

static _Noreturn void fail_without_steps(const Chooser *chooser, double choices) {
    const Process *step = &chooser->step;
    const Particle *first = step->legs[0];
    if (decays_without_mass(step) && chooser->line->legs[0].choices.count == 1)
        fail_at(chooser->line->place,
                first->mass_dropped ? formatted("give it its mass with --massive %s", first->stem)
                                    : "the model gives it no mass, so --massive cannot either",
                "%s is massless, so it cannot decay", first->name);
    if (choices == 1 && !has_six_quarks(chooser))
        fail_without_diagrams(chooser->enumeration->book, step);
    fail_at(chooser->line->place,
            chooser->seen.count ? "check the orders and the excluded particles; one channel, "
                                  "written out, tells why it has none"
                                : "no choice from the labels conserves charge, colour and flavour",
            "no channel of this process has a diagram");
}

Processes steps_of(Enumeration *enumeration, ProcessLine *line, bool is_decay) {
    Chooser chooser = {enumeration, line,
                       .step = {.leg_count = line->leg_count,
                                .incoming_count = line->incoming_count,
                                .selection = &line->selection,
                                .counter = counter_of(enumeration->book->model, &line->selection),
                                .is_decay = is_decay}};
    for (int leg = 0; leg < line->leg_count; leg++)
        chooser.step.helicities[leg] = line->legs[leg].helicities;
    double choices = find_twins(&chooser);
    if (choices > MAX_CHOICES) fail_too_many_channels(line->place);
    choose_legs(&chooser, 0, 0);
    if (!chooser.found.count) fail_without_steps(&chooser, choices);
    return chooser.found;
}
