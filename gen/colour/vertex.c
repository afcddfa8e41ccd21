#include "colour/vertex.h"

#include "colour/atoms.h"

#include <assert.h>

enum { LONGEST_UNMERGED = 4 }; /* slots, up to which a contraction has too few terms to merge */

static const Colour *collect(Colours *colours, FlowSum sum) {
    colours->work += sum.count;
    return colour_of(colours, sum);
}

const Colour *leg_colour(Colours *colours, int leg, Rep rep) {
    return collect(colours, delta_flows(rep, leg, OPEN_INDEX));
}

const Colour *join_colours(Colours *colours, const VertexColour *vertex, int count, const Rep *reps,
                           const Colour *const *operands, int open) {
    FlowSum sum = vertex->sum;
    for (int slot = 0; slot < count; slot++) {
        if (slot == open) continue;
        sum = multiplied_flows(sum, flows_in(colours, operands[slot]));
        sum = contracted_flows(sum, reps[slot], OPEN_INDEX, VERTEX_INDEX + slot);
        if (count > LONGEST_UNMERGED) sum = merged_flows(sum);
    }
    assert(count > 1); /* so the sum is no longer the vertex's own */
    for (int i = 0; i < sum.count; i++)
        move_index(&sum.items[i].flow, VERTEX_INDEX + open, OPEN_INDEX);
    return collect(colours, sum);
}

static FlowSum join_flows(int join, int count, const Rep *reps) {
    const int a = VERTEX_INDEX, b = a + 1, c = a + 2, d = a + 3;
    FlowSum sum = {0};
    int at[REP_COUNT] = {0}, coloured[MAX_COUPLING_SLOTS] = {0}, coloured_count = 0;
    for (int slot = 0; slot < count; slot++) {
        at[reps[slot]] = a + slot;
        if (reps[slot] != REP_SINGLET) coloured[coloured_count++] = slot;
    }
    if (join == JOIN_T && at[REP_SEXTET])
        return atom_flows(ATOM_T6, (int[]){at[REP_OCTET], at[REP_SEXTET], at[REP_ANTISEXTET]});
    if (join == JOIN_T)
        return atom_flows(ATOM_T, (int[]){at[REP_OCTET], at[REP_TRIPLET], at[REP_ANTITRIPLET]});
    if (join == JOIN_F) return atom_flows(ATOM_F, (int[]){a, b, c});
    if (join == JOIN_FF) { /* 2 Tr [a, b] [c, d] */
        add_colour_trace(&sum, 2, 4, (int[]){a, b, c, d});
        add_colour_trace(&sum, -2, 4, (int[]){b, a, c, d});
        add_colour_trace(&sum, -2, 4, (int[]){a, b, d, c});
        add_colour_trace(&sum, 2, 4, (int[]){b, a, d, c});
        return sum;
    }
    assert(coloured_count == 0 || coloured_count == 2);
    sum = delta_flows(reps[coloured[0]], a + coloured[0], a + coloured[1]);
    if (join > JOIN_LABEL) sum.items[0].flow.label = join - JOIN_LABEL;
    return sum;
}

const Colour *vertex_colour(Colours *colours, int join, int count, const Rep *reps,
                            const Colour *const *operands, int open) {
    return join_colours(colours, &(VertexColour){join_flows(join, count, reps)}, count, reps,
                        operands, open);
}
