#include "library/groups.h"

#include "emit/lines.h"
#include "plan/plan.h"

#include <string.h>

/* The kernels of a group that are small enough to be straight become one program. The variants of
   each other kernel are bundled if they are few, since what they do not share makes the code
   longer. */
enum { SMALL_KERNEL = 2400, MOST_VALUES = 256, MOST_VARIANTS = 8 };

typedef struct {
    Catalogue *catalogue;
    Library *library;
    const Sharing *sharing;
    long *sizes;   /* by kernel: see straight_size */
    int *channels; /* by variant: its first */
    int *bundles;  /* by variant: the one that has it, or -1 */
    int *results;  /* by variant: its place there */
} Grouper;

static void order_of(const Catalogue *catalogue, Member member, int *order) {
    const CatalogueChannel *channel = &catalogue->channels.items[member.channel];
    for (int leg = 0; leg < channel->leg_count; leg++)
        order[leg] = member.swapped && channel->order[leg] < 2 ? 1 - channel->order[leg]
                                                               : channel->order[leg];
}

static int variant_of(const Catalogue *catalogue, Member member) {
    return catalogue->channels.items[member.channel].variant;
}

static int kernel_of(const Catalogue *catalogue, Member member) {
    return catalogue->variants.items[variant_of(catalogue, member)].kernel;
}

static Group *group_of(Catalogue *catalogue, Map *groups, Member member, const int *order) {
    const Description *description =
        catalogue->kernels.items[kernel_of(catalogue, member)].description;
    const char *masses[MAX_LEGS] = {0};
    for (int leg = 0; leg < description->leg_count; leg++)
        masses[order[leg]] =
            description->legs[leg].mass ? expr_text(description->legs[leg].mass) : "0";
    const char *key = joined(masses, description->leg_count);
    Slot *slot = map_slot(groups, key, strlen(key));
    if (!slot->number) {
        PUSH(catalogue->groups, (Group){.leg_count = description->leg_count});
        slot->number = catalogue->groups.count;
    }
    return &catalogue->groups.items[slot->number - 1];
}

static void add_members(Catalogue *catalogue, const Library *library) {
    Map groups = {0}, values = {0};
    for (int i = 0; i < library->channels.count; i++)
        for (int swapped = 0; swapped <= library->channels.items[i].process->either_way;
             swapped++) {
            Member member = {i, swapped, 0};
            int key[MAX_LEGS + 1] = {variant_of(catalogue, member)};
            order_of(catalogue, member, key + 1);
            Group *group = group_of(catalogue, &groups, member, key + 1);
            Slot *slot = map_slot(&values, key, sizeof key);
            if (!slot->number) slot->number = group->members.count + 1;
            member.source = (int)slot->number - 1;
            PUSH(group->members, member);
        }
}

/* With its own couplings. The kernel's leg k becomes leg order[k], or stays if that is NULL. */
static const Description *describe_variant(const Grouper *grouper, int variant, const int *order) {
    Library *library = grouper->library;
    const Process *channel = library->channels.items[grouper->channels[variant]].process;
    Diagrams diagrams = diagrams_of(
        library->book, in_kernel_order(grouper->sharing->shapes, channel), order, (StepVisitor){0});
    Manner manner = manner_of(library);
    manner.all_lets = true;
    return describe_source(library, write_description(library->commands.model, &diagrams, &manner));
}

/* Complex masses add parameters as each description needs them, which moves those of --beams. */
static bool can_bundle(const Grouper *grouper, int kernel) {
    const Library *library = grouper->library;
    return grouper->sizes[kernel] > 0 &&
           !(library->options.beams && library->commands.model->widths & WIDTHS_COMPLEX);
}

/* The first members of the values that go into the group's one program; none if there is none. */
static IntList small_values(const Grouper *grouper, const Group *group) {
    IntList members = {0};
    for (int i = 0; i < group->members.count; i++) {
        int kernel = kernel_of(grouper->catalogue, group->members.items[i]);
        if (group->members.items[i].source == i && can_bundle(grouper, kernel) &&
            grouper->sizes[kernel] <= SMALL_KERNEL)
            PUSH(members, i);
    }
    return members.count > 1 && members.count <= MOST_VALUES ? members : (IntList){0};
}

static void bundle_members(Grouper *grouper, Group *group, int number, IntList members) {
    Catalogue *catalogue = grouper->catalogue;
    Bundle bundle = {.label = formatted("%d-all-%d", group->leg_count, number + 1)};
    GroupCall call = {.bundle = catalogue->bundles.count, .channel = -1, .members = members};
    for (int leg = 0; leg < group->leg_count; leg++) call.order[leg] = leg;
    for (int i = 0; i < members.count; i++) {
        Member member = group->members.items[members.items[i]];
        int order[MAX_LEGS];
        order_of(catalogue, member, order);
        PUSH(bundle.descriptions, describe_variant(grouper, variant_of(catalogue, member), order));
    }
    PUSH(catalogue->bundles, bundle);
    PUSH(group->calls, call);
}

static void bundle_variants(Grouper *grouper, int kernel) {
    Catalogue *catalogue = grouper->catalogue;
    IntList variants = {0};
    for (int i = 0; i < catalogue->variants.count; i++)
        if (catalogue->variants.items[i].kernel == kernel) PUSH(variants, i);
    if (variants.count == 1 || variants.count > MOST_VARIANTS || !can_bundle(grouper, kernel))
        return;
    Bundle bundle = {formatted("%s-all", catalogue->kernels.items[kernel].label), .alike = true};
    for (int i = 0; i < variants.count; i++) {
        PUSH(bundle.descriptions, describe_variant(grouper, variants.items[i], NULL));
        grouper->bundles[variants.items[i]] = catalogue->bundles.count;
        grouper->results[variants.items[i]] = i;
    }
    PUSH(catalogue->bundles, bundle);
}

/* For all values but those of the members `done`, which rise. */
static void call_kernels(Grouper *grouper, Group *group, IntList done, bool *tried) {
    Catalogue *catalogue = grouper->catalogue;
    Map calls = {0};
    for (int i = 0, next = 0; i < group->members.count; i++) {
        Member member = group->members.items[i];
        int variant = variant_of(catalogue, member), kernel = kernel_of(catalogue, member);
        bool is_done = next < done.count && done.items[next] == i;
        next += is_done;
        if (member.source != i || is_done) continue;
        if (!tried[kernel]) bundle_variants(grouper, kernel);
        tried[kernel] = true;
        GroupCall call = {grouper->bundles[variant],
                          .channel = grouper->bundles[variant] < 0 ? member.channel : -1};
        order_of(catalogue, member, call.order);
        Slot *slot = map_slot(&calls, &call, offsetof(GroupCall, members));
        if (!slot->number) {
            int results =
                call.bundle < 0 ? 1 : catalogue->bundles.items[call.bundle].descriptions.count;
            while (call.members.count < results) PUSH(call.members, -1);
            PUSH(group->calls, call);
            slot->number = group->calls.count;
        }
        group->calls.items[slot->number - 1].members.items[grouper->results[variant]] = i;
    }
}

void add_groups(Catalogue *catalogue, Library *library, const Sharing *sharing) {
    int kernels = catalogue->kernels.count, variants = catalogue->variants.count;
    Grouper grouper = {catalogue,
                       library,
                       sharing,
                       NEW_ARRAY(long, kernels),
                       NEW_ARRAY(int, variants),
                       NEW_ARRAY(int, variants),
                       NEW_ARRAY(int, variants)};
    for (int i = 0; i < kernels; i++)
        grouper.sizes[i] =
            straight_size(catalogue->kernels.items[i].description, 8L * SMALL_KERNEL);
    for (int i = catalogue->channels.count - 1; i >= 0; i--)
        grouper.channels[catalogue->channels.items[i].variant] = i;
    for (int i = 0; i < variants; i++) grouper.bundles[i] = -1;
    add_members(catalogue, library);
    bool *tried = NEW_ARRAY(bool, kernels);
    for (int i = 0; i < catalogue->groups.count; i++) {
        Group *group = &catalogue->groups.items[i];
        IntList small = small_values(&grouper, group);
        if (small.count) bundle_members(&grouper, group, i, small);
        call_kernels(&grouper, group, small, tried);
    }
}
