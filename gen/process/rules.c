#include "process/rules.h"

/* SplitMix64's finaliser: well mixed, and the same in every run. */
static uint64_t scrambled(uint64_t number) {
    number = (number + 1) * 0x9E3779B97F4A7C15U;
    number = (number ^ number >> 30) * 0xBF58476D1CE4E5B9U;
    number = (number ^ number >> 27) * 0x94D049BB133111EBU;
    return number ^ number >> 31;
}

/* The gathering of this key, or the empty place for it. */
static Gathering *place_of(const Rulebook *book, uint64_t key) {
    size_t at = key >> 20;
    while (book->table[at %= book->table_size].key && book->table[at].key != key) at++;
    return &book->table[at];
}

const Gathering *find_gathering(const Rulebook *book, uint64_t key) {
    const Gathering *gathering = place_of(book, key);
    return gathering->key ? gathering : NULL;
}

static Gathering *gathering_of(Rulebook *book, const Vertex *vertex, unsigned slots) {
    uint64_t key = 0;
    for (; slots; slots &= slots - 1) key += book->keys[vertex->slots[__builtin_ctz(slots)]->index];
    Gathering *gathering = place_of(book, key);
    gathering->key = key;
    return gathering;
}

static void add_rule(Rulebook *book, const Vertex *vertex, int open) {
    JoinRule *rule = NEW(JoinRule);
    *rule = (JoinRule){.vertex = vertex, .open = open};
    for (int slot = 0, count = 0; slot < vertex->slot_count; slot++) {
        if (slot == open) continue;
        int at = count++;
        for (;
             at > 0 && vertex->slots[rule->part_slots[at - 1]]->index > vertex->slots[slot]->index;
             at--)
            rule->part_slots[at] = rule->part_slots[at - 1];
        rule->part_slots[at] = slot;
    }
    Gathering *gathering =
        gathering_of(book, vertex, ((1U << vertex->slot_count) - 1) ^ 1U << open);
    rule->next = gathering->rules;
    gathering->rules = rule;
}

/* A vertex is symmetric in identical particles, so only the first of them is ever open. */
static void add_vertex_rules(Rulebook *book, const Vertex *vertex) {
    for (unsigned slots = 1; slots + 1 < 1U << vertex->slot_count; slots++)
        gathering_of(book, vertex, slots);
    for (int open = 0; open < vertex->slot_count; open++) {
        bool repeated = false;
        for (int slot = 0; slot < open; slot++)
            repeated |= vertex->slots[slot] == vertex->slots[open];
        if (!repeated) add_rule(book, vertex, open);
        int *most = &book->most_parts[vertex->slots[open]->index];
        if (*most < vertex->slot_count - 1) *most = vertex->slot_count - 1;
    }
}

/* The numbers that are conserved so far, each with an entry for every particle. */
typedef struct {
    LIST(int64_t *) numbers;
    int size;
} Conserved;

static int64_t inflow_of(const int64_t *number, const Vertex *vertex) {
    int64_t sum = 0;
    for (int i = 0; i < vertex->slot_count; i++) sum += number[vertex->slots[i]->index];
    return sum % CHARGE_MODULUS;
}

/* One step of Gaussian elimination: keeps the combinations that the vertex conserves too. */
static void impose(Conserved *conserved, const Vertex *vertex) {
    int64_t *pivot = NULL, pivot_inflow = 0;
    int kept = 0;
    for (int i = 0; i < conserved->numbers.count; i++) {
        int64_t *number = conserved->numbers.items[i], excess = inflow_of(number, vertex);
        if (excess && !pivot) {
            pivot = number;
            pivot_inflow = excess;
            continue;
        }
        for (int j = 0; excess && j < conserved->size; j++)
            number[j] = (number[j] * pivot_inflow - pivot[j] * excess) % CHARGE_MODULUS;
        conserved->numbers.items[kept++] = number;
    }
    conserved->numbers.count = kept;
}

static int64_t *mixed_charges(const Model *model) {
    Conserved conserved = {.size = model->particles.count};
    int64_t *charges = NEW_ARRAY(int64_t, conserved.size);
    ArenaMark mark = arena_mark();
    for (int i = 0; i < conserved.size; i++) {
        const Particle *particle = model->particles.items[i];
        if (particle->anti->index <= i) continue;
        int64_t *number = NEW_ARRAY(int64_t, conserved.size);
        number[i] = 1;
        number[particle->anti->index] = -1;
        PUSH(conserved.numbers, number);
    }
    for (int i = 0; i < model->vertices.count; i++)
        if (is_active(model->vertices.items[i])) impose(&conserved, model->vertices.items[i]);
    for (int i = 0; i < conserved.numbers.count; i++) {
        int64_t weight = (int64_t)(scrambled((uint64_t)i) % CHARGE_MODULUS);
        for (int j = 0; j < conserved.size; j++)
            charges[j] = (charges[j] + weight * conserved.numbers.items[i][j]) % CHARGE_MODULUS;
    }
    arena_release(mark);
    return charges;
}

static bool takes_part(const Vertex *vertex) {
    return is_active(vertex) || vertex->dormant;
}

const Rulebook *rulebook_of(const Model *model) {
    Rulebook *book = NEW(Rulebook);
    int count = model->particles.count;
    *book = (Rulebook){model, NEW_ARRAY(uint64_t, count), NEW_ARRAY(int, count), .table_size = 1};
    for (int i = 0; i < count; i++) book->keys[i] = scrambled((uint64_t)i);
    for (int i = 0; i < model->vertices.count; i++)
        if (takes_part(model->vertices.items[i]))
            book->table_size += (size_t)1 << model->vertices.items[i]->slot_count;
    book->table = NEW_ARRAY(Gathering, book->table_size);
    for (int i = model->vertices.count - 1; i >= 0; i--)
        if (takes_part(model->vertices.items[i])) add_vertex_rules(book, model->vertices.items[i]);
    book->charges = mixed_charges(model);
    return book;
}
