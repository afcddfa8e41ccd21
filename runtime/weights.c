/* Lists of named weights. They are emptied for each event, and keep their memory. */
#include "events.h"

#include <stdlib.h>
#include <string.h>

taugen_weight *taugen_weights_add(taugen_weights *weights, const char *name, size_t length) {
    if (weights->count == weights->capacity) {
        int capacity = 2 * weights->capacity + 16;
        taugen_weight *items = realloc(weights->items, (size_t)capacity * sizeof *items);
        if (!items) return NULL;
        weights->items = items;
        weights->capacity = capacity;
    }
    if (weights->length + length >= weights->room) {
        size_t room = 2 * (weights->length + length) + 64;
        char *names = realloc(weights->names, room);
        if (!names) return NULL;
        weights->names = names;
        weights->room = room;
    }
    taugen_weight *weight = &weights->items[weights->count++];
    *weight = (taugen_weight){.name = weights->length};
    memcpy(weights->names + weights->length, name, length);
    weights->length += length;
    weights->names[weights->length++] = '\0';
    return weight;
}

taugen_weight *taugen_weights_find(const taugen_weights *weights, const char *name) {
    for (int i = 0; i < weights->count; i++)
        if (strcmp(weights->names + weights->items[i].name, name) == 0) return &weights->items[i];
    return NULL;
}

void taugen_weights_free(taugen_weights *weights) {
    free(weights->items);
    free(weights->names);
}
