/* A hash table from byte strings to one pointer or number. It cannot be iterated, so its order
   never shows in the output. All zeros is the empty map. */
#ifndef TAUGEN_BASE_MAP_H
#define TAUGEN_BASE_MAP_H

#include <stddef.h>
#include <stdint.h>

typedef union {
    void *pointer;
    const void *constant;
    int64_t number;
} Slot;

typedef struct {
    struct MapEntry **entries;
    size_t count, capacity;
} Map;

/* The key's slot, made and zeroed if it is new. Slots never move, and the key is copied. A key
   that is a struct must have no padding. */
Slot *map_slot(Map *map, const void *key, size_t size);
/* The key's slot, or NULL. */
Slot *map_find(const Map *map, const void *key, size_t size);

#endif
