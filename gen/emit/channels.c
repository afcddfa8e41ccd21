#include "emit/channels.h"

#include "emit/channel_tables.h"

int unit_channel_count(const Emitter *emitter) {
    return emitter->catalogue ? emitter->catalogue->channels.count : 1;
}

static UnitChannel only_channel(const Description *description) {
    UnitChannel channel = {description, .process = 1};
    for (int k = 0; k < description->leg_count; k++) {
        channel.pdg[k] = description->legs[k].pdg;
        channel.order[k] = k;
        channel.masses[k] = description->legs[k].mass;
    }
    return channel;
}

UnitChannel unit_channel(const Emitter *emitter, int index) {
    const Catalogue *catalogue = emitter->catalogue;
    if (!catalogue) return only_channel(emitter->description);
    const CatalogueChannel *listed = &catalogue->channels.items[index];
    int number = catalogue->variants.items[listed->variant].kernel;
    const SharedKernel *kernel = &catalogue->kernels.items[number];
    UnitChannel channel = {kernel->description, number, .process = listed->process};
    for (int k = 0; k < listed->leg_count; k++) {
        channel.pdg[k] = listed->pdg[k];
        channel.order[k] = listed->order[k];
        if (kernel->description->legs[k].mass)
            channel.masses[listed->order[k]] = catalogue->values.items[kernel->masses[k]].expr;
    }
    return channel;
}

const char *unit_title(const Emitter *emitter) {
    return emitter->catalogue ? emitter->catalogue->title : emitter->description->title;
}

int unit_legs(const Emitter *emitter) {
    return emitter->catalogue ? most_legs(emitter->catalogue) : emitter->description->leg_count;
}

void set_channel_words(Emitter *emitter) {
    Filler *filler = &emitter->filler;
    set_number(filler, "most_legs", unit_legs(emitter));
    set_number(filler, "incoming", unit_channel(emitter, 0).description->incoming_count);
    set(filler, "by_channel", emitter->catalogue ? "_channel" : "");
    set(filler, "ch", emitter->catalogue ? "ch, " : "");
}
