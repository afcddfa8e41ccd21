#include "library/lookup.h"

#include "input/source.h"

#include <stdlib.h>
#include <string.h>

enum { HELICITY_SETS = 32 };

Process channel_legs(const Library *library, const Channel *channel, int *blocks) {
    Process flat = flattened(channel->process, blocks);
    for (int leg = 0; blocks && leg < flat.leg_count; leg++)
        blocks[leg] = 2 * (blocks[leg] * HELICITY_SETS + (int)flat.helicities[leg]) +
                      (leg == 0 && library->options.beams);
    return flat;
}

const char *codes_line(int incoming, int legs, const int *pdg) {
    Text text = {0};
    for (int i = 0; i < legs; i++)
        putf(&text, "%s%d", i == incoming ? " > " : i ? " " : "", pdg[i]);
    return text_string(&text);
}

static void codes_of(const Process *flat, int *pdg) {
    for (int leg = 0; leg < flat->leg_count; leg++) pdg[leg] = flat->legs[leg]->pdg;
}

static void sort_sides(int incoming, int legs, const int *pdg, int *sorted) {
    for (int leg = 0; leg < legs; leg++) {
        int at = leg;
        for (; at != 0 && at != incoming && sorted[at - 1] > pdg[leg]; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = pdg[leg];
    }
}

static void index_channels(Library *library) {
    for (int i = 0; i < library->channels.count; i++) {
        Process flat = flattened(library->channels.items[i].process, NULL);
        int pdg[MAX_LEGS], key[MAX_LEGS];
        codes_of(&flat, pdg);
        sort_sides(flat.incoming_count, flat.leg_count, pdg, key);
        Slot *slot = map_slot(&library->by_legs, key, (size_t)flat.leg_count * sizeof *key);
        if (!slot->pointer) slot->pointer = NEW(IntList);
        PUSH(*(IntList *)slot->pointer, i);
    }
}

/* Fills in the order. Returns whether every leg stands in a place of its own block. */
static bool place_legs(const Library *library, const Channel *channel, const int *pdg, int *order) {
    int blocks[MAX_LEGS];
    Process flat = channel_legs(library, channel, blocks);
    LegSet taken = 0;
    bool in_place = true;
    for (int leg = 0; leg < flat.leg_count; leg++) {
        int at = leg < flat.incoming_count ? 0 : flat.incoming_count;
        while (taken >> at & 1 || pdg[at] != flat.legs[leg]->pdg) at++;
        taken |= 1U << at;
        order[leg] = at;
        in_place &= blocks[at] == blocks[leg];
    }
    return in_place;
}

Match find_channel(Library *library, int incoming, int legs, const int *pdg) {
    Match match = {0};
    if (legs > MAX_LEGS || incoming != library->channels.items->process->incoming_count)
        return match;
    if (!library->by_legs.count) index_channels(library);
    int key[MAX_LEGS], best = -1;
    sort_sides(incoming, legs, pdg, key);
    const Slot *slot = map_find(&library->by_legs, key, (size_t)legs * sizeof *key);
    const IntList *candidates = slot ? slot->pointer : &(IntList){0};
    for (int i = 0; i < candidates->count; i++) {
        Match other = {.channel = &library->channels.items[candidates->items[i]]};
        int fit = place_legs(library, other.channel, pdg, other.order);
        if (fit == best) match = (Match){.rival = other.channel};
        if (fit <= best) continue;
        match = other;
        best = fit;
    }
    return match;
}

static Match channel_numbered(Library *library, const char *digits) {
    long number = strtol(digits, NULL, 10);
    if (number < 1 || number > library->channels.count)
        fail("--channel %s: the channels are numbered from 1 to %d", digits,
             library->channels.count);
    Match match = {.channel = &library->channels.items[number - 1]};
    for (int leg = 0; leg < MAX_LEGS; leg++) match.order[leg] = leg;
    return match;
}

Match channel_named(Library *library, const char *name) {
    static const char advice[] =
        "`taugen list` shows the channels; give one's legs, or the number of its line";
    if (!name[strspn(name, "0123456789")]) return channel_numbered(library, name);
    const Source *source = decode_source("--channel", name, strlen(name));
    Tokens tokens = split_tokens((Place){source, 0, (int)source->length}, source->text);
    const ProcessLine *line = read_process_line(&library->commands.vocabulary, &tokens);
    int pdg[MAX_LEGS] = {0};
    for (int leg = 0; leg < line->leg_count; leg++) {
        if (line->legs[leg].choices.count > 1 || line->legs[leg].helicities || line->decays.count ||
            !line->selection.lowest)
            fail_at(line->place, advice, "a channel is named by its particles alone");
        pdg[leg] = line->legs[leg].choices.items[0]->pdg;
    }
    Match match = find_channel(library, line->incoming_count, line->leg_count, pdg);
    if (!match.channel)
        fail_at(line->place, advice, "%s",
                match.rival ? "several channels have these legs" : "no channel has these legs");
    return match;
}

void note_twin_channels(Library *library) {
    for (int i = 0; i < library->channels.count; i++) {
        Process flat = flattened(library->channels.items[i].process, NULL);
        int pdg[MAX_LEGS] = {0};
        codes_of(&flat, pdg);
        const Channel *rival =
            find_channel(library, flat.incoming_count, flat.leg_count, pdg).rival;
        if (!rival) continue;
        note("channels %d and %d both have the legs %s, so such channels can be called only by "
             "their numbers",
             i + 1, rival->index + 1, legs_line(&flat));
        return;
    }
}
