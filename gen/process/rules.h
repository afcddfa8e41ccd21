/* The ways to use a model's vertices, found by the particles that are joined. */
#ifndef TAUGEN_PROCESS_RULES_H
#define TAUGEN_PROCESS_RULES_H

#include "model/model.h"

enum { MAX_JOINED = MAX_VERTEX_SLOTS - 1 };

/* A vertex with one slot open. Its parts are the other slots, in the order of their particles. */
typedef struct JoinRule {
    const Vertex *vertex;
    int open, part_slots[MAX_JOINED];
    const struct JoinRule *next; /* with the same parts, in the model's order */
} JoinRule;

/* Some particles that one vertex can take. */
typedef struct {
    uint64_t key;
    const JoinRule *rules; /* that take exactly these */
} Gathering;

typedef struct {
    const Model *model;
    uint64_t *keys;  /* by particle; a gathering's key is the sum of its particles' */
    int *most_parts; /* by particle: of the largest vertex that it enters */
    Gathering *table;
    size_t table_size;
    /* By particle, modulo CHARGE_MODULUS: a mixture of every number that all active vertices
       conserve. Legs whose inflows do not add up to zero have no diagram. */
    int64_t *charges;
} Rulebook;

enum { CHARGE_MODULUS = 2147483647 };

/* Of the active and the dormant vertices. */
const Rulebook *rulebook_of(const Model *model);
/* NULL if no vertex takes these particles, not even with others. */
const Gathering *find_gathering(const Rulebook *book, uint64_t key);

#endif
