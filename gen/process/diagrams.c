#include "process/diagrams.h"

typedef struct {
    const Rulebook *book;
    StepVisitor visitor;
    int positions[MAX_LEGS], next_leg;
    Offshoots offshoots;
} Grafter;

static LegSet moved(LegSet legs, const LegSet *places) {
    LegSet result = 0;
    for (; legs; legs &= legs - 1) result |= places[first_leg(legs)];
    return result;
}

static void replace_legs(Offshoot *offshoot, Offshoot *const *replacements) {
    offshoot->count = !offshoot->branches.count;
    for (int i = 0; i < offshoot->branches.count; i++) {
        Branch *branch = &offshoot->branches.items[i];
        double count = 1;
        for (int slot = 0; slot < branch->vertex->slot_count; slot++) {
            if (!branch->slots[slot]) continue;
            branch->slots[slot] = replacements[branch->slots[slot]->id];
            count *= branch->slots[slot]->count;
        }
        offshoot->count += count;
    }
}

static Expansion graft(Grafter *grafter, const Process *step) {
    Expansion expansion = find_diagrams(grafter->book, step);
    if (expansion.too_large) fail_too_large();
    if (grafter->visitor.visit) grafter->visitor.visit(grafter->visitor.context, step, &expansion);
    LegSet places[MAX_LEGS] = {0};
    Offshoot *decays[MAX_LEGS] = {0};
    for (int leg = step->is_decay; leg < step->leg_count; leg++) {
        if (!step->decays[leg]) {
            places[leg] = 1U << grafter->positions[grafter->next_leg++];
            continue;
        }
        decays[leg] = graft(grafter, step->decays[leg]).tops.items[0];
        decays[leg]->decays = true;
        decays[leg]->helicities = step->helicities[leg];
        places[leg] = decays[leg]->legs;
    }
    Offshoot **replacements = NEW_ARRAY(Offshoot *, expansion.offshoots.count);
    for (int i = 0; i < expansion.offshoots.count; i++) {
        Offshoot *offshoot = expansion.offshoots.items[i];
        Offshoot *decay = offshoot->branches.count ? NULL : decays[first_leg(offshoot->legs)];
        replacements[i] = decay ? decay : offshoot;
        if (decay) continue;
        replace_legs(offshoot, replacements);
        offshoot->legs = moved(offshoot->legs, places);
        PUSH(grafter->offshoots, offshoot);
    }
    if (!step->is_decay) expansion.root = first_leg(places[expansion.root]);
    return expansion;
}

Diagrams diagrams_of(const Rulebook *book, const Process *channel, const int *positions,
                     StepVisitor visitor) {
    Grafter grafter = {.book = book, .visitor = visitor};
    Process written = flattened(channel, NULL);
    Diagrams diagrams = {.channel = channel, .flat = written};
    for (int leg = 0; leg < written.leg_count; leg++) {
        int position = grafter.positions[leg] = positions ? positions[leg] : leg;
        diagrams.flat.legs[position] = written.legs[leg];
        diagrams.flat.helicities[position] = written.helicities[leg];
    }
    diagrams.expansion = graft(&grafter, channel);
    diagrams.expansion.offshoots = grafter.offshoots;
    for (int i = 0; i < grafter.offshoots.count; i++) grafter.offshoots.items[i]->id = i;
    return diagrams;
}
