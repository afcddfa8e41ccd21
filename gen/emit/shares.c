#include "emit/shares.h"

#include "emit/entries.h"

/* Other programs read these labels as helicities, so the other bases do not apply. */
void add_shares(Emitter *emitter) {
    const Request *form = emitter->form;
    Request by_helicity = *form;
    by_helicity.k0_spins = by_helicity.linear_vectors = false;
    emitter->form = &by_helicity;
    Plan result = add_point_kernel(emitter, (Request){.goal = GOAL_HELICITIES}, "shares");
    emitter->form = form;
    set_number(&emitter->filler, "share_count", result.helicities.count);
    add_entries(emitter, "shares");
    add_helicities(emitter, &result, "share_helicities");
}

void add_picking(Emitter *emitter) {
    fill_all(&emitter->filler, "pick");
    if (emitter->role == ROLE_FRONT) add_entries(emitter, "pick");
}

void add_selection(Emitter *emitter) {
    add_entries(emitter, "selection");
}
