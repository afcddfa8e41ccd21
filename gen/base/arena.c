#include "base/arena.h"

#include "base/report.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* AddressSanitizer is told which bytes of a chunk are in use, and a gap follows each item. */
#ifdef TAUGEN_SANITIZED
#include <sanitizer/asan_interface.h>
enum { GAP_BYTES = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size)
#define ASAN_UNPOISON_MEMORY_REGION(start, size)
enum { GAP_BYTES = 0 };
#endif

enum { CHUNK_BYTES = 1 << 20, ALIGNMENT = 16 };

typedef struct Chunk {
    struct Chunk *previous;
    size_t size, used;
    _Alignas(ALIGNMENT) char bytes[];
} Chunk;

static Chunk *current;
static Chunk *spare; /* released chunks of the standard size, kept for reuse */

static void add_chunk(size_t size) {
    Chunk *chunk = spare;
    if (size <= CHUNK_BYTES && chunk) {
        spare = chunk->previous;
    } else {
        if (size < CHUNK_BYTES) size = CHUNK_BYTES;
        chunk = malloc(sizeof *chunk + size);
        if (!chunk) fail("out of memory");
        chunk->size = size;
    }
    ASAN_POISON_MEMORY_REGION(chunk->bytes, chunk->size);
    chunk->previous = current;
    chunk->used = 0;
    current = chunk;
}

static void *reserve(size_t count, size_t size) {
    if (size && count > SIZE_MAX / 2 / size) fail("out of memory");
    size_t bytes = (count * size + GAP_BYTES + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!current || current->size - current->used < bytes) add_chunk(bytes);
    void *memory = current->bytes + current->used;
    current->used += bytes;
    ASAN_UNPOISON_MEMORY_REGION(memory, count * size);
    return memory;
}

void *allocate(size_t count, size_t size) {
    return memset(reserve(count, size), 0, count * size);
}

void *duplicate(const void *items, size_t count, size_t size) {
    void *copy = reserve(count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *copy_string(const char *text, size_t length) {
    char *copy = allocate(length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

ArenaMark arena_mark(void) {
    return (ArenaMark){current, current ? current->used : 0};
}

void arena_release(ArenaMark mark) {
    while (current != mark.chunk) {
        Chunk *chunk = current;
        current = chunk->previous;
        if (chunk->size == CHUNK_BYTES) {
            ASAN_POISON_MEMORY_REGION(chunk->bytes, chunk->used);
            chunk->previous = spare;
            spare = chunk;
        } else {
            free(chunk);
        }
    }
    if (!current) return;
    ASAN_POISON_MEMORY_REGION(current->bytes + mark.used, current->used - mark.used);
    current->used = mark.used;
}

void *grow_list(void *items, int count, int *capacity, size_t size) {
    if (*capacity > INT_MAX / 2) fail("out of memory");
    *capacity = *capacity ? 2 * *capacity : 4;
    void *larger = reserve((size_t)*capacity, size);
    return count ? memcpy(larger, items, (size_t)count * size) : larger;
}
