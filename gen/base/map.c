#include "base/map.h"

#include "base/arena.h"

#include <string.h>

typedef struct MapEntry {
    Slot slot;
    uint32_t hash, size;
    char key[];
} Entry;

static uint32_t hash_bytes(const char *bytes, size_t size) {
    uint64_t hash = size;
    for (size_t at = 0; at < size; at += 8) {
        uint64_t word = 0;
        if (size - at >= 8)
            memcpy(&word, bytes + at, 8);
        else
            memcpy(&word, bytes + at, size - at);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (uint32_t)hash;
}

static Entry **position(const Map *map, const void *key, size_t size, uint32_t hash) {
    for (size_t at = hash;; at++) {
        Entry **entry = &map->entries[at & (map->capacity - 1)];
        if (!*entry) return entry;
        if ((*entry)->hash == hash && (*entry)->size == size &&
            (!size || memcmp((*entry)->key, key, size) == 0))
            return entry;
    }
}

static void enlarge(Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? 4 * old.capacity : 16;
    map->entries = NEW_ARRAY(Entry *, map->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        Entry *entry = old.entries[i];
        if (entry) *position(map, entry->key, entry->size, entry->hash) = entry;
    }
}

Slot *map_slot(Map *map, const void *key, size_t size) {
    if (2 * map->count >= map->capacity) enlarge(map);
    uint32_t hash = hash_bytes(key, size);
    Entry **entry = position(map, key, size, hash);
    if (!*entry) {
        *entry = allocate(1, sizeof(Entry) + size);
        (*entry)->hash = hash;
        (*entry)->size = (uint32_t)size;
        if (size) memcpy((*entry)->key, key, size);
        map->count++;
    }
    return &(*entry)->slot;
}

Slot *map_find(const Map *map, const void *key, size_t size) {
    Entry *entry = map->count ? *position(map, key, size, hash_bytes(key, size)) : NULL;
    return entry ? &entry->slot : NULL;
}
