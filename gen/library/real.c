#include "library/real.h"

#include "describe/describe.h"

static bool names(const Selection *selection, const Particle *particle) {
    bool named = has_particle(selection->forbidden, particle) ||
                 has_particle(selection->forbidden_s, particle);
    for (int i = 0; i < selection->required.count; i++)
        named |= has_particle(selection->required.items[i], particle);
    return named;
}

/* A leg that radiates becomes an internal line, which the selection must leave alone. */
static bool can_radiate(const Process *born) {
    for (int leg = 0; leg < born->leg_count; leg++) {
        const Particle *particle = born->legs[leg];
        if (particle->colour != REP_SINGLET &&
            (names(born->selection, particle) || names(born->selection, particle->anti)))
            return false;
    }
    return true;
}

static const Selection *raised(const Model *model, const Selection *born, int strong) {
    Selection *real = duplicate(born, 1, sizeof *born);
    real->limits.count = real->limits.capacity = 0;
    real->lowest = false;
    int weight = model->orders.items[strong].weight;
    bool is_named = false;
    for (int i = 0; i < born->limits.count; i++) {
        OrderLimit limit = born->limits.items[i];
        int step = limit.order == WEIGHTED ? weight : limit.order == strong;
        limit.value += limit.squared ? 2 * step : step;
        is_named |= limit.order == strong;
        PUSH(real->limits, limit);
    }
    if (!born->limits.count) real->unnamed = UNLIMITED;
    if (!is_named && real->unnamed != UNLIMITED)
        PUSH(real->limits, (OrderLimit){strong, false, AT_MOST, real->unnamed + 1});
    if (born->lowest)
        PUSH(real->limits, (OrderLimit){WEIGHTED, false, AT_MOST, born->weight + weight});
    return real;
}

static bool can_be_written(const Rulebook *book, const Process *process) {
    ArenaMark mark = arena_mark();
    Expansion expansion = find_diagrams(book, process);
    bool sound = expansion.tops.count && !expansion.too_large;
    for (int i = 0; sound && i < expansion.offshoots.count; i++) {
        const Offshoot *offshoot = expansion.offshoots.items[i];
        for (int k = 0; k < offshoot->branches.count; k++)
            sound &= !offshoot->branches.items[k].vertex->unsupported;
    }
    arena_release(mark);
    return sound;
}

Description *describe_real(const void *library, int legs, const int *pdg) {
    const Library *whole = library;
    const Model *model = whole->commands.model;
    const Process *born = whole->channels.items[0].process;
    int strong = find_order(model, "QCD");
    if (strong < 0 || !can_radiate(born)) return NULL;
    Process *real = NEW(Process);
    *real = (Process){.leg_count = legs, .incoming_count = born->incoming_count};
    for (int leg = 0; leg < legs; leg++) {
        real->legs[leg] = particle_with_code(model, pdg[leg]);
        if (!real->legs[leg]) return NULL;
    }
    real->selection =
        legs == born->leg_count ? born->selection : raised(model, born->selection, strong);
    real->counter = counter_of(model, real->selection);
    if (!can_be_written(whole->book, real)) return NULL;
    Library *own = narrowed(whole, &(Channel){.process = real});
    return describe(channel_source(own, own->channels.items, NULL));
}
