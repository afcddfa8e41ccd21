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

VertexColour plain_vertex(int label, int count, const Rep *reps) {
    int coloured[MAX_COUPLING_SLOTS] = {0}, coloured_count = 0;
    for (int slot = 0; slot < count; slot++)
        if (reps[slot] != REP_SINGLET) coloured[coloured_count++] = slot;
    assert(coloured_count == 0 || coloured_count == 2);
    FlowSum sum =
        delta_flows(reps[coloured[0]], VERTEX_INDEX + coloured[0], VERTEX_INDEX + coloured[1]);
    sum.items[0].flow.label = label;
    return (VertexColour){sum};
}
