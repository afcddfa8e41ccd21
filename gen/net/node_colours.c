#include "net/node_colours.h"

typedef struct {
    const Basis *bases[MAX_COUPLING_SLOTS];
    Rep reps[MAX_COUPLING_SLOTS];
    const VertexColour *colour;
    int32_t label, open;
} Junction;

static ColourList multiply_bases(Colours *colours, const Junction *junction, int count) {
    ColourList products = {0};
    VertexColour vertex =
        junction->colour ? *junction->colour : plain_vertex(junction->label, count, junction->reps);
    int total = 1;
    for (int slot = 0; slot < count; slot++)
        if (junction->bases[slot]) total *= junction->bases[slot]->count;
    for (int choice = 0; choice < total; choice++) {
        const Colour *operands[MAX_COUPLING_SLOTS] = {0};
        for (int slot = count - 1, rest = choice; slot >= 0; slot--) {
            const Basis *basis = junction->bases[slot];
            if (!basis) continue;
            operands[slot] = basis->elements[rest % basis->count];
            rest /= basis->count;
        }
        PUSH(products,
             join_colours(colours, &vertex, count, junction->reps, operands, junction->open));
    }
    return products;
}

ColourList term_colours(Colours *colours, const Node *node, const NetTerm *term,
                        const Basis *const *bases) {
    int count = slot_count(term);
    if (count == 2 && !term->colour && !term->label) {
        const Basis *basis = bases[term->slots[1 - term->open]->id];
        return (ColourList){(const Colour **)basis->elements, basis->count, basis->count};
    }
    Junction junction = {.colour = term->colour, .label = term->label, .open = term->open};
    for (int slot = 0; slot < count; slot++) {
        const Node *operand = term->slots[slot];
        junction.bases[slot] = operand ? bases[operand->id] : NULL;
        junction.reps[slot] = operand ? operand->rep : conjugate_rep(node->rep);
    }
    Slot *known = map_slot(&colours->products, &junction, sizeof junction);
    if (!known->pointer) {
        ColourList products = multiply_bases(colours, &junction, count);
        known->pointer = duplicate(&products, 1, sizeof products);
    }
    return *(ColourList *)known->pointer;
}

const Span *node_colours(Colours *colours, const Node *node, const Basis *const *bases, bool root) {
    ColourList all = {0};
    if (node->origin != ORIGIN_TERMS)
        PUSH(all, leg_colour(colours, node->legs ? first_leg(node->legs) : 0, node->rep));
    for (int i = 0; i < node->terms.count; i++) {
        ColourList made = term_colours(colours, node, &node->terms.items[i], bases);
        for (int j = 0; j < made.count; j++) PUSH(all, made.items[j]);
    }
    return span_of(colours, all, root);
}
