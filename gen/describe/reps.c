#include "describe/reps.h"

#include "base/text.h"

const char *reps_text(const Rep *reps, int count) {
    Text list = {0};
    for (int i = 0; i < count; i++)
        putf(&list, "%s%s", i == 0 ? "" : (i == count - 1 ? " and " : ", "), rep_name(reps[i]));
    return text_string(&list);
}

bool coupling_fits(const Coupling *coupling, const Rep *reps) {
    for (int i = 0; i < coupling->terms.count; i++)
        if (!fit_colours(coupling->terms.items[i].colour, reps, coupling->slot_count, NULL))
            return false;
    return fit_colours(coupling->written_colour, reps, coupling->slot_count, NULL);
}

int open_colour(const Coupling *coupling, const Rep *reps, int open) {
    Rep all[MAX_COUPLING_SLOTS];
    for (int i = 0; i < coupling->slot_count; i++) all[i] = i == open ? REP_SINGLET : reps[i];
    for (int rep = 0; rep < REP_COUNT; rep++) {
        all[open] = conjugate_rep((Rep)rep);
        if (coupling_fits(coupling, all)) return rep;
    }
    return NO_REP;
}
