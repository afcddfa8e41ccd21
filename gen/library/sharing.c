#include "library/sharing.h"

#include "library/lookup.h"
#include <assert.h>

/* What is found on the way through a channel's steps. No channel has more steps than legs. */
typedef struct {
    int shapes[MAX_LEGS + 1], fillings[MAX_LEGS + 1]; /* each after one entry for the whole */
    const Filling *found[MAX_LEGS];
    int steps, legs;
    int order[MAX_LEGS];
} Trail;

/* `first` is the place of the step's first leg among the channel's. */
static void follow(Shapes *shapes, const Process *step, int first, Trail *trail) {
    const Shape *shape = shape_of(shapes, step);
    trail->found[trail->steps++] = shape->filling;
    trail->shapes[trail->steps] = shape->id;
    trail->fillings[trail->steps] = shape->filling->id;
    int starts[MAX_LEGS] = {0};
    for (int leg = step->is_decay; leg < step->leg_count; leg++) {
        starts[leg] = first;
        first += step->decays[leg] ? flat_leg_count(step->decays[leg]) : 1;
    }
    for (int i = step->is_decay; i < step->leg_count; i++) {
        int leg = shape->order[i];
        if (step->decays[leg])
            follow(shapes, step->decays[leg], starts[leg], trail);
        else
            trail->order[trail->legs++] = starts[leg];
    }
}

Sharing share_kernels(const Library *library) {
    Sharing sharing = {
        new_shapes(library->book, library->step_count, library->options.beams != NULL),
        .placements = NEW_ARRAY(Placement, library->channels.count)};
    Map kernels = {0}, flavourings = {0};
    for (int i = 0; i < library->channels.count; i++) {
        const Process *channel = library->channels.items[i].process;
        Trail trail = {.shapes = {(int)symmetry_factor(channel)}};
        follow(sharing.shapes, channel, 0, &trail);
        size_t size = (size_t)(trail.steps + 1) * sizeof(int);
        Slot *kernel = map_slot(&kernels, trail.shapes, size);
        if (!kernel->number) PUSH(sharing.first_channels, i);
        if (!kernel->number) kernel->number = sharing.first_channels.count;
        trail.fillings[0] = (int)kernel->number - 1;
        Slot *slot = map_slot(&flavourings, trail.fillings, size);
        if (!slot->number) {
            Flavouring flavouring = {.kernel = trail.fillings[0]};
            for (int step = 0; step < trail.steps; step++)
                PUSH(flavouring.fillings, trail.found[step]);
            PUSH(sharing.flavourings, flavouring);
            slot->number = sharing.flavourings.count;
        }
        sharing.placements[i].flavouring = (int)slot->number - 1;
        for (int leg = 0; leg < trail.legs; leg++)
            sharing.placements[i].order[leg] = trail.order[leg];
        progress("sorting channel %d of %d", i + 1, library->channels.count);
    }
    progress_done();
    return sharing;
}

const Process *in_kernel_order(Shapes *shapes, const Process *channel) {
    Process ordered = reordered(channel, shape_of(shapes, channel)->order);
    for (int leg = 0; leg < ordered.leg_count; leg++)
        if (ordered.decays[leg]) ordered.decays[leg] = in_kernel_order(shapes, ordered.decays[leg]);
    return duplicate(&ordered, 1, sizeof ordered);
}

static void put_steps(Text *text, const Process *step) {
    put(text, legs_line(step));
    for (int leg = 0; leg < step->leg_count; leg++) {
        if (!step->decays[leg]) continue;
        put(text, step->decays[leg]->decaying ? ", (" : ", ");
        put_steps(text, step->decays[leg]);
        put(text, step->decays[leg]->decaying ? ")" : "");
    }
}

const char *channel_listing(const Library *library) {
    Sharing sharing = share_kernels(library);
    assert(sharing.flavourings.items);
    Text text = {0};
    for (int i = 0; i < library->channels.count; i++) {
        const Channel *channel = &library->channels.items[i];
        Process flat = flattened(channel->process, NULL);
        int pdg[MAX_LEGS];
        for (int leg = 0; leg < flat.leg_count; leg++) pdg[leg] = flat.legs[leg]->pdg;
        putf(&text, "%-*s # %d, kernel %d: ", 4 * flat.leg_count + 1,
             codes_line(flat.incoming_count, flat.leg_count, pdg), i + 1,
             sharing.flavourings.items[sharing.placements[i].flavouring].kernel + 1);
        put_steps(&text, channel->process);
        putf(&text, " @%d\n", channel->number);
    }
    return text_string(&text);
}
