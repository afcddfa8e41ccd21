#include "harness.h"

#include "events.h"

#include <math.h>
#include <stdlib.h>

static void use(taugen_events *events, taugen_event *event) {
    double masses[TAUGEN_MOST_LEGS] = {0};
    for (int leg = 0; leg < event->legs; leg++)
        if (fabs(event->masses[leg]) > 1) masses[leg] = event->masses[leg];
    taugen_events_set_weight(events, NULL, 2);
    taugen_events_set_weight(events, "new", 3);
    for (int i = 0; i < event->weight_count; i++)
        taugen_events_set_weight(events, taugen_events_weight_name(events, i), i);
    if (taugen_events_on_shell(events, event, masses)) return;
    for (int i = 0; i < 4 * event->legs; i++)
        if (!isfinite(event->p[i])) abort();
    taugen_event_to_rest_frame(event);
}

void fuzz(char *bytes, size_t size) {
    FILE *file = fmemopen(bytes, size, "rb");
    if (!file) return;
    taugen_lines lines = taugen_lines_start_gzip(file, size);
    taugen_events *events = taugen_events_resume("fuzz.lhe", &lines);
    if (lines.unit_bytes == 1 && !taugen_events_copy(events, "/dev/null"))
        taugen_events_add_weight(events, "new", "");
    taugen_event event;
    while (taugen_events_next(events, &event) > 0) use(events, &event);
    taugen_events_close(events);
    fclose(file);
}
