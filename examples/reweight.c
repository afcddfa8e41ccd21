/* Reweights a Les Houches event file from one parameter card to another. With a NAME, the new
   weight is added under it; otherwise it replaces each event's own. All else stays as it is. */
#include "process.h"
#include "taugen.h"

#include <stdio.h>

/* Both cards take the event's alpha_s, if it has one. */
static double me2_of(process_params *par, const taugen_event *event) {
    if (event->alphas > 0) process_set(par, "alphas", event->alphas);
    return process_me2_pdg(par, event->legs, event->pdg, event->p);
}

static int reweight(taugen_events *events, taugen_event *event, process_params cards[2],
                    const char *name) {
    process_channel channel;
    if (process_find_channel(event->legs, event->pdg, &channel)) {
        fprintf(stderr, "event %ld, on line %ld, has no channel\n", (long)event->number,
                (long)event->line);
        return 1;
    }
    double me2[2], masses[2][process_max_legs] = {{0}};
    for (int card = 0; card < 2; card++) {
        process_masses_channel(&cards[card], &channel, masses[card]);
        int moved = card == 0;
        for (int leg = 0; leg < event->legs; leg++) moved |= masses[card][leg] != masses[0][leg];
        if (moved && taugen_events_on_shell(events, event, masses[card])) return 1;
        me2[card] = me2_of(&cards[card], event);
    }
    return taugen_events_set_weight(events, name, event->weight * me2[1] / me2[0]);
}

int main(int count, char **words) {
    if (count != 5 && count != 6) {
        fputs("usage: reweight OLD_CARD NEW_CARD IN.lhe[.gz] OUT.lhe[.gz] [NAME]\n", stderr);
        return 1;
    }
    static process_params cards[2];
    for (int card = 0; card < 2; card++) {
        process_init(&cards[card]);
        if (process_read_card(&cards[card], words[1 + card])) return 1;
    }
    const char *name = count == 6 ? words[5] : "";
    taugen_events *events = taugen_events_open(words[3]);
    if (!events) return 1;
    int failed = taugen_events_copy(events, words[4]);
    if (!failed && *name) failed = taugen_events_add_weight(events, name, "another card");
    taugen_event event;
    while (!failed && taugen_events_next(events, &event) > 0)
        failed = reweight(events, &event, cards, name);
    return taugen_events_close(events);
}
