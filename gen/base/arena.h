/* All of the generator's memory comes from one arena, which is released like a stack. */
#ifndef TAUGEN_BASE_ARENA_H
#define TAUGEN_BASE_ARENA_H

#include <stddef.h>

/* Zeroed memory for `count` items. Running out of memory is a clean failure, never NULL. */
void *allocate(size_t count, size_t size);
void *duplicate(const void *items, size_t count, size_t size);
char *copy_string(const char *text, size_t length);

#define NEW(type) ((type *)allocate(1, sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)allocate((size_t)(count), sizeof(type)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef struct {
    struct Chunk *chunk;
    size_t used;
} ArenaMark;

/* Releasing frees everything allocated since the mark, the growth of older lists included. */
ArenaMark arena_mark(void);
void arena_release(ArenaMark mark);

/* A growing array. All zeros is the empty list. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items;                                                                               \
        int count, capacity;                                                                       \
    }

void *grow_list(void *items, int count, int *capacity, size_t size);

/* The value must not itself push onto the same list. */
#define PUSH(list, ...)                                                                            \
    do {                                                                                           \
        if ((list).count == (list).capacity)                                                       \
            (list).items =                                                                         \
                grow_list((list).items, (list).count, &(list).capacity, sizeof *(list).items);     \
        (list).items[(list).count] = (__VA_ARGS__);                                                \
        (list).count++;                                                                            \
    } while (0)

typedef LIST(int) IntList;

#endif
