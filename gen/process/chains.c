#include "process/chains.h"

#include <stdlib.h>
#include <string.h>

/* A decay with all that follows it. Those with the same products have one `kind`. */
typedef struct {
    const Process *process;
    int kind;
} Decay;
typedef LIST(Decay) Decays;

typedef struct {
    const ProcessLine *line;
    Decays *by_line;          /* of each decay that the line lists */
    Decays options[MAX_LEGS]; /* for the legs of the step at hand */
    int kinds[MAX_LEGS];
    Process step;
    Map kind_numbers, seen;
    Processes channels;
} Combiner;

static int by_value(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

/* The number of a step's outgoing legs and their decays, in whatever order, after `first`. */
static Slot *products_slot(Map *map, const Process *step, const int *kinds, int64_t first) {
    int64_t key[MAX_LEGS + 1] = {first};
    int count = 0;
    for (int leg = step->incoming_count; leg < step->leg_count; leg++)
        key[++count] =
            (int64_t)kinds[leg] << 32 | step->legs[leg]->index << 8 | (int)step->helicities[leg];
    qsort(key + 1, (size_t)count, sizeof *key, by_value);
    return map_slot(map, key, (size_t)(count + 1) * sizeof *key);
}

/* From 1. */
static int kind_of(Map *numbers, const Process *decay) {
    int kinds[MAX_LEGS] = {0};
    for (int leg = 1; leg < decay->leg_count; leg++)
        if (decay->decays[leg]) kinds[leg] = kind_of(numbers, decay->decays[leg]);
    Slot *slot = products_slot(numbers, decay, kinds, decay->legs[0]->index);
    if (!slot->number) slot->number = (int64_t)numbers->count;
    return (int)slot->number;
}

static void add_decays_of(Decays *options, Decays decays, const Particle *particle) {
    for (int i = 0; i < decays.count; i++)
        if (decays.items[i].process->legs[0] == particle) PUSH(*options, decays.items[i]);
}

static bool has_decay_of(Decays decays, const Particle *particle) {
    for (int i = 0; i < decays.count; i++)
        if (decays.items[i].process->legs[0] == particle) return true;
    return false;
}

/* With as many decays as decaying legs, each leg takes its own: the one in its place or else, if
   each is one decay of one particle, the next of its particle. */
static bool pair_up(const Combiner *combiner, int *paired) {
    const Process *step = &combiner->step;
    int count = combiner->line->decays.count, next = 0;
    if (leg_count(step->decaying) != count) return false;
    bool in_place = true;
    for (LegSet rest = step->decaying; rest; rest &= rest - 1, next++) {
        paired[first_leg(rest)] = next;
        in_place &= has_decay_of(combiner->by_line[next], step->legs[first_leg(rest)]);
    }
    unsigned taken = 0;
    for (LegSet rest = in_place ? 0 : step->decaying; rest; rest &= rest - 1) {
        int leg = first_leg(rest), line = 0;
        while (line < count && (taken >> line & 1 || combiner->by_line[line].count != 1 ||
                                !has_decay_of(combiner->by_line[line], step->legs[leg])))
            line++;
        if (line == count) return false;
        paired[leg] = line;
        taken |= 1U << line;
    }
    return true;
}

static void find_options(Combiner *combiner) {
    Process *step = &combiner->step;
    int lines = combiner->line->decays.count, paired[MAX_LEGS] = {0};
    for (int leg = step->incoming_count; leg < step->leg_count; leg++)
        for (int i = 0; i < lines; i++)
            step->decaying |= (LegSet)has_decay_of(combiner->by_line[i], step->legs[leg]) << leg;
    bool in_pairs = pair_up(combiner, paired);
    for (int leg = 0; leg < step->leg_count; leg++) {
        combiner->options[leg].count = combiner->kinds[leg] = 0;
        for (int i = 0; step->decaying >> leg & 1 && i < lines; i++)
            if (!in_pairs || paired[leg] == i)
                add_decays_of(&combiner->options[leg], combiner->by_line[i], step->legs[leg]);
    }
}

static void add_channel(Combiner *combiner) {
    const Process *step = &combiner->step;
    if (products_slot(&combiner->seen, step, combiner->kinds, step->id)->number++) return;
    if (flat_leg_count(step) > MAX_LEGS)
        fail_at(combiner->line->place, "treat some decays separately",
                "too many legs with the decays: the limit is %d", MAX_LEGS);
    if (combiner->channels.count == MAX_CHANNELS) fail_too_many_channels(combiner->line->place);
    PUSH(combiner->channels, duplicate(step, 1, sizeof *step));
}

static void choose_decays(Combiner *combiner, LegSet rest) {
    if (!rest) {
        add_channel(combiner);
        return;
    }
    int leg = first_leg(rest);
    for (int i = 0; i < combiner->options[leg].count; i++) {
        combiner->step.decays[leg] = combiner->options[leg].items[i].process;
        combiner->kinds[leg] = combiner->options[leg].items[i].kind;
        choose_decays(combiner, rest & (rest - 1));
    }
}

static bool is_produced(Processes steps, Decays decays) {
    for (int i = 0; i < steps.count; i++)
        for (int leg = steps.items[i]->incoming_count; leg < steps.items[i]->leg_count; leg++)
            if (has_decay_of(decays, steps.items[i]->legs[leg])) return true;
    return false;
}

static Processes combined(Enumeration *enumeration, ProcessLine *line, bool is_decay) {
    Processes steps = steps_of(enumeration, line, is_decay);
    if (!line->decays.count) return steps;
    Combiner combiner = {line, .by_line = NEW_ARRAY(Decays, line->decays.count)};
    int kept = 0;
    for (int i = 0; i < line->decays.count; i++) {
        ProcessLine *written = line->decays.items[i];
        Processes found = combined(enumeration, written, true);
        Decays decays = {0};
        for (int j = 0; j < found.count; j++) {
            int kind = kind_of(&combiner.kind_numbers, found.items[j]);
            PUSH(decays, (Decay){found.items[j], kind});
        }
        if (is_produced(steps, decays)) {
            line->decays.items[kept] = written;
            combiner.by_line[kept++] = decays;
            continue;
        }
        note_at(written->place, "this decay is left out, as the step before it has no such leg");
        hint("a decay of a decay needs brackets, as in (t > b w+, w+ > e+ ve)");
    }
    line->decays.count = kept;
    for (int i = 0; i < steps.count; i++) {
        combiner.step = *steps.items[i];
        find_options(&combiner);
        choose_decays(&combiner, combiner.step.decaying);
    }
    return combiner.channels;
}

Processes channels_of(Enumeration *enumeration, ProcessLine *line) {
    return combined(enumeration, line, false);
}
