/* events_probe FILE shell MASS...: prints each event's momenta, put on shell.
   events_probe FILE copy PATH NAME [new]: doubles a weight, or adds one that is twice XWGTUP.
   Both print each event's numbers and weights. */
#include "taugen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_event(const taugen_events *events, const taugen_event *event) {
    printf("# %ld %ld %d %g %g %g %g", (long)event->number, (long)event->line, event->process,
           event->weight, event->scale, event->alpha, event->alphas);
    for (int i = 0; i < event->weight_count; i++)
        printf(" %s=%g", taugen_events_weight_name(events, i), taugen_events_weight(events, i));
    putchar('\n');
    for (int i = 0; i < 4 * event->legs; i++) printf(" %.17g", event->p[i]);
    putchar('\n');
}

static double weight_named(const taugen_events *events, const taugen_event *event,
                           const char *name) {
    for (int i = 0; i < event->weight_count; i++)
        if (strcmp(taugen_events_weight_name(events, i), name) == 0)
            return taugen_events_weight(events, i);
    return event->weight;
}

int main(int count, char **words) {
    taugen_events *events = taugen_events_open(words[1]);
    if (!events) return 1;
    int copies = count > 4 && strcmp(words[2], "copy") == 0;
    double masses[TAUGEN_MOST_LEGS] = {0};
    for (int i = 3; i < count && !copies; i++) masses[i - 3] = strtod(words[i], NULL);
    if (copies && !taugen_events_copy(events, words[3]) && count > 5)
        taugen_events_add_weight(events, words[4], "twice");
    taugen_event event;
    while (taugen_events_next(events, &event) > 0) {
        if (copies)
            taugen_events_set_weight(events, words[4], 2 * weight_named(events, &event, words[4]));
        else if (count > 2)
            taugen_events_on_shell(events, &event, masses);
        print_event(events, &event);
    }
    return taugen_events_close(events);
}
