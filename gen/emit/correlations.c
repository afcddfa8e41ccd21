#include "emit/correlations.h"

#include "emit/lines.h"
#include "plan/places.h"

static const char *tag_of(Goal goal) {
    return goal == GOAL_DIPOLES ? "dip" : "corr";
}

static int tensor_start(const Description *description, Goal goal, int j, int k) {
    if (goal == GOAL_DIPOLES) return dipole_place(description, j, k, 1, 1);
    return j == k ? spin_place(description, j, 1, 1) : -1;
}

/* For each pair of legs, the places of its colour correlation and of its tensor. */
static void add_places(Emitter *emitter, Goal goal) {
    const Description *description = emitter->description;
    int legs = description->leg_count;
    Table table = public_table(emitter, formatted("%s_layout", tag_of(goal)), 2 * legs * legs, 0);
    table.is_public = false;
    for (int i = 0; i < legs * legs; i++) {
        PUSH(table.entries, formatted("%d", colour_place(description, i / legs, i % legs)));
        PUSH(table.entries, formatted("%d", tensor_start(description, goal, i / legs, i % legs)));
    }
    publish_table(emitter, &table);
}

/* One template serves both goals. */
static void add_callers(Emitter *emitter, Goal goal) {
    Filler *filler = &emitter->filler;
    bool pairs = goal == GOAL_DIPOLES;
    set(filler, "one", tag_of(goal));
    set(filler, "entry", pairs ? "dipoles" : "correlations");
    set(filler, "tensors", pairs ? "tensors" : "spin");
    set_number(filler, "pairs", pairs);
    set(filler, "about",
        pairs ? "for gluon j and spectator k, the spin correlation with -T_j.T_k"
              : "the spin correlation of each gluon and photon");
    set(filler, "tensor_rank", pairs ? "[j][k]" : "[leg]");
    set(filler, "tensor_colons", pairs ? ":, :" : ":");
    const char *legs =
        emitter->role == ROLE_FRONT ? "legs" : formatted("%d", emitter->description->leg_count);
    set(filler, "tensor_shape", pairs ? formatted("%s, %s", legs, legs) : legs);
    set(filler, "tensor_count", pairs ? formatted("%s * %s", legs, legs) : legs);
    set(filler, "channel_shape", pairs ? "channel%legs, channel%legs" : "channel%legs");
    set(filler, "most", text_string(variable(filler, formatted("%s_most", tag_of(goal)))));
    add_entries(emitter, "correlations");
}

static void add_goal(Emitter *emitter, Goal goal) {
    add_kernel_pair(emitter, (Request){.goal = goal}, tag_of(goal));
    add_places(emitter, goal);
    if (emitter->role != ROLE_ALONE) return;
    Words order = {0};
    for (int i = 0; i < emitter->description->leg_count; i++) PUSH(order, formatted("%d", i));
    set(&emitter->filler, "leg_order", joined(order.items, order.count));
    add_callers(emitter, goal);
}

void add_correlations(Emitter *emitter) {
    add_goal(emitter, GOAL_CORRELATIONS);
}

void add_correlation_services(Emitter *emitter) {
    fill_all(&emitter->filler, "unpack");
    if (emitter->role == ROLE_FRONT) add_callers(emitter, GOAL_CORRELATIONS);
}

void add_dipoles(Emitter *emitter) {
    add_goal(emitter, GOAL_DIPOLES);
}

void add_dipole_services(Emitter *emitter) {
    if (emitter->role == ROLE_FRONT) add_callers(emitter, GOAL_DIPOLES);
}
