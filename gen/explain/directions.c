#include "explain/directions.h"

#include "net/net.h"

/* The sides in rising order, and then the legs of the one that is computed. */
typedef struct {
    LegSet sides[MAX_COUPLING_SLOTS], computed;
} VertexKey;

static VertexKey vertex_key(const Side *sides, int count, int computed) {
    VertexKey key = {.computed = sides[computed].legs};
    for (int i = 0; i < count; i++) {
        int rank = 0;
        for (int j = 0; j < count; j++) rank += sides[j].legs < sides[i].legs;
        key.sides[rank] = sides[i].legs << 1 | sides[i].scalar;
    }
    return key;
}

static void note_term(Directions *directions, LegSet all, const Node *node, const NetTerm *term) {
    if (term->propagator || term->rule == RULE_CONJUGATE) {
        intptr_t key[2] = {(intptr_t)term->propagator, node->legs};
        map_slot(&directions->propagators, key, sizeof key);
    } else if (!is_linear((Rule)term->rule) && node->legs != all) {
        Side sides[MAX_COUPLING_SLOTS] = {0};
        for (int i = 0; i < slot_count(term); i++) {
            const Node *operand = term->slots[i];
            sides[i] = operand ? (Side){operand->legs, operand->kind == KIND_SCALAR}
                               : (Side){all ^ node->legs, node->kind == KIND_SCALAR};
        }
        VertexKey key = vertex_key(sides, slot_count(term), term->open);
        map_slot(&directions->vertices, &key, sizeof key);
    }
}

Directions find_directions(const Description *description, const Plan *plan) {
    Directions directions = {0};
    for (int i = 0; i < plan->steps.count; i++) {
        const Node *node = plan->steps.items[i].node;
        for (int j = 0; plan->steps.items[i].states && j < node->terms.count; j++)
            note_term(&directions, all_legs(description), node, &node->terms.items[j]);
    }
    return directions;
}

unsigned computed_slots(const Directions *directions, const Side *sides, int count) {
    unsigned slots = 0;
    for (int i = 0; i < count; i++) {
        VertexKey key = vertex_key(sides, count, i);
        if (map_find(&directions->vertices, &key, sizeof key)) slots |= 1U << i;
    }
    return slots;
}

bool is_applied(const Directions *directions, const Propagator *propagator, LegSet legs) {
    intptr_t key[2] = {(intptr_t)propagator, legs};
    return map_find(&directions->propagators, key, sizeof key) != NULL;
}
