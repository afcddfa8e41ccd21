#include "emit/groups.h"

#include "emit/channel_tables.h"

static void add_members(Emitter *emitter, int width) {
    const Catalogue *catalogue = emitter->catalogue;
    IntList legs = {0}, firsts = {0}, sizes = {0}, channels = {0}, codes = {0}, sources = {0};
    int most = 0;
    for (int i = 0; i < catalogue->groups.count; i++) {
        const Group *group = &catalogue->groups.items[i];
        PUSH(legs, group->leg_count);
        PUSH(firsts, channels.count + first_number(emitter));
        PUSH(sizes, group->members.count);
        if (group->members.count > most) most = group->members.count;
        for (int j = 0; j < group->members.count; j++) {
            Member member = group->members.items[j];
            PUSH(channels, member.channel + first_number(emitter));
            PUSH(sources, member.source + first_number(emitter));
            for (int leg = 0; leg < width; leg++)
                PUSH(codes, catalogue->channels.items[member.channel]
                                .pdg[member.swapped && leg < 2 ? 1 - leg : leg]);
        }
    }
    set_number(&emitter->filler, "group_count", catalogue->groups.count);
    set_number(&emitter->filler, "max_members", most);
    add_list(emitter, "group_legs", true, 0, legs);
    add_list(emitter, "group_first", true, 0, firsts);
    add_list(emitter, "group_size", true, 0, sizes);
    add_list(emitter, "member_channel", true, 0, channels);
    add_list(emitter, "member_pdg", true, width, codes);
    add_list(emitter, "member_source", false, 0, sources);
}

/* A call's target is a bundle, from 0, or minus a channel, from 1. */
static void add_calls(Emitter *emitter, int width) {
    const Catalogue *catalogue = emitter->catalogue;
    IntList firsts = {0}, targets = {0}, orders = {0}, starts = {0}, members = {0};
    int most = 1;
    for (int i = 0; i < catalogue->groups.count; i++) {
        PUSH(firsts, targets.count);
        for (int j = 0; j < catalogue->groups.items[i].calls.count; j++) {
            const GroupCall *call = &catalogue->groups.items[i].calls.items[j];
            PUSH(targets, call->bundle < 0 ? -1 - call->channel : call->bundle);
            PUSH(starts, members.count);
            for (int leg = 0; leg < width; leg++)
                PUSH(orders, call->order[leg] + first_number(emitter));
            for (int k = 0; k < call->members.count; k++)
                PUSH(members, call->members.items[k] + first_number(emitter));
            if (call->members.count > most) most = call->members.count;
        }
    }
    PUSH(firsts, targets.count);
    PUSH(starts, members.count);
    set_number(&emitter->filler, "most_results", most);
    add_list(emitter, "group_calls", false, 0, firsts);
    add_list(emitter, "call_target", false, 0, targets);
    add_list(emitter, "call_order", false, width, orders);
    add_list(emitter, "call_start", false, 0, starts);
    add_list(emitter, "call_members", false, 0, members);
}

static void add_bundles(Emitter *emitter, const Unit *bundles) {
    static const char *const lists[] = {"uses", "setups", "point_cases", "points_cases"};
    Filler *filler = &emitter->filler;
    int constants = 0;
    for (int i = 0; i < emitter->catalogue->bundles.count; i++) {
        set(filler, "unit", bundles[i].name);
        set_number(filler, "number", i);
        set_number(filler, "first_constant", constants);
        constants += bundles[i].offer.kernels.items->size.constants;
        for (int j = 0; j < COUNT_OF(lists); j++)
            put(variable(filler, lists[j]), fill(filler, "library/bundle", lists[j]));
    }
    set(filler, "tag", "bundles");
    set_number(filler, "constants", constants + 1);
    put(variable(filler, "members"), fill(filler, "kernel", "member"));
}

void add_group_entries(Emitter *emitter, const Unit *bundles) {
    int width = most_legs(emitter->catalogue);
    add_members(emitter, width);
    add_calls(emitter, width);
    add_bundles(emitter, bundles);
    add_entries(emitter, "all");
}
