#include "dirac/traces.h"

#include <string.h>

/* Indices above OPEN_INDEX are summed over. */
enum { COLOURS = 3, FIRST_SUMMED = OPEN_INDEX + 1, MAX_INDICES = FIRST_SUMMED + 2 * MAX_LEGS };

/* A product of strings and traces, with the pairs of octet indices still to be summed. */
typedef struct {
    signed char next[MAX_INDICES];
    int octets[MAX_LEGS][2];
    int octet_count, index_count;
} Network;

static Network empty_network(void) {
    Network network = {.index_count = FIRST_SUMMED};
    memset(network.next, NO_INDEX, sizeof network.next);
    return network;
}

Strings strings_colourless(void) {
    Strings strings;
    memset(strings.next, NO_INDEX, sizeof strings.next);
    return strings;
}

static Rep conjugate(Rep rep) {
    if (rep == REP_TRIPLET) return REP_ANTITRIPLET;
    return rep == REP_ANTITRIPLET ? REP_TRIPLET : rep;
}

StringTerm strings_of_leg(const Description *description, int leg) {
    const Leg *particle = &description->legs[leg];
    Rep rep = particle->incoming ? conjugate(particle->colour) : particle->colour;
    StringTerm term = {strings_colourless(), 1};
    if (description->colour_matrix) return term;
    if (rep == REP_TRIPLET || rep == REP_OCTET) term.strings.next[leg] = OPEN_INDEX;
    if (rep == REP_ANTITRIPLET || rep == REP_OCTET)
        term.strings.next[OPEN_INDEX] = (signed char)leg;
    if (rep == REP_OCTET) term.weight = 2; /* delta^ab = 2 Tr T^a T^b */
    return term;
}

/* The representation of the outgoing leg that could stand in for the whole sub-diagram. */
static Rep rep_of(const Strings *strings) {
    bool ends = memchr(strings->next, OPEN_INDEX, MAX_LEGS) != NULL;
    bool starts = strings->next[OPEN_INDEX] != NO_INDEX;
    if (starts) return ends ? REP_OCTET : REP_ANTITRIPLET;
    return ends ? REP_TRIPLET : REP_SINGLET;
}

static void add_term(StringSum *sum, const Strings *strings, long double weight) {
    for (int i = 0; i < sum->count; i++) {
        if (memcmp(&sum->items[i].strings, strings, sizeof *strings) != 0) continue;
        sum->items[i].weight += weight;
        return;
    }
    PUSH(*sum, (StringTerm){*strings, weight});
}

/* Once every octet pair is resolved, a summed index is a unit matrix that only passes a line on. */
static void collapse(const Network *network, long double weight, StringSum *sum) {
    bool passed[MAX_INDICES] = {false};
    Strings strings;
    for (int index = 0; index < FIRST_SUMMED; index++) {
        int at = (int)network->next[index];
        for (; at >= FIRST_SUMMED; at = (int)network->next[at]) passed[at] = true;
        if (at == index) return; /* Tr T^a = 0 */
        strings.next[index] = (signed char)at;
    }
    for (int index = FIRST_SUMMED; index < network->index_count; index++) {
        if (passed[index]) continue;
        for (int at = index; !passed[at]; at = (int)network->next[at]) passed[at] = true;
        weight *= COLOURS;
    }
    add_term(sum, &strings, weight);
}

static void exchange(Network *network, const int *pair) {
    signed char first = network->next[pair[0]];
    network->next[pair[0]] = network->next[pair[1]];
    network->next[pair[1]] = first;
}

/* 6 T^a_ij T^a_kl = 3 delta_il delta_kj - delta_ij delta_kl. The weights stay whole numbers, so
   that terms cancel exactly; the caller divides by the sixes. */
static void fierz(Network *network, int done, long double weight, StringSum *sum) {
    if (done == network->octet_count) {
        collapse(network, weight, sum);
        return;
    }
    fierz(network, done + 1, -weight, sum);
    exchange(network, network->octets[done]);
    fierz(network, done + 1, COLOURS * weight, sum);
    exchange(network, network->octets[done]);
}

static long double sixes(const Network *network) {
    long double product = 1;
    for (int i = 0; i < network->octet_count; i++) product *= 2 * COLOURS;
    return product;
}

/* Sums over an index that is called `outer` in one tensor and `inner` in the other. */
static void join(Network *network, Rep rep, int outer, int inner) {
    if (rep == REP_TRIPLET) network->next[outer] = (signed char)inner;
    if (rep == REP_ANTITRIPLET) network->next[inner] = (signed char)outer;
    if (rep != REP_OCTET) return;
    network->octets[network->octet_count][0] = outer;
    network->octets[network->octet_count++][1] = inner;
}

/* Adds a part to the network, and returns the name of the vertex's index that it is joined to. */
static int plug(Network *network, const Strings *part) {
    int outer = network->index_count++;
    int inner = network->index_count++;
    for (int index = 0; index <= OPEN_INDEX; index++) {
        int next = (int)part->next[index];
        if (next == NO_INDEX) continue;
        network->next[index == OPEN_INDEX ? outer : index] =
            (signed char)(next == OPEN_INDEX ? outer : next);
    }
    join(network, rep_of(part), outer, inner);
    return inner;
}

/* The vertex's own indices, by representation and in the order of the slots. */
typedef struct {
    int of[REP_OCTET + 1][MAX_SLOTS];
    int count[REP_OCTET + 1];
} Indices;

/* What the open slot must take for the tensor to have all its indices. */
static Rep missing_rep(const ColourVertex *vertex) {
    int count[REP_OCTET + 1] = {0};
    for (int slot = 0; slot < vertex->slot_count; slot++)
        if (slot != vertex->open) count[rep_of(&vertex->parts[slot])]++;
    if (count[REP_TRIPLET] > count[REP_ANTITRIPLET]) return REP_ANTITRIPLET;
    if (count[REP_TRIPLET] < count[REP_ANTITRIPLET]) return REP_TRIPLET;
    int octets = count[REP_OCTET];
    if (vertex->tensor == TENSOR_DELTA) return octets == 1 ? REP_OCTET : REP_SINGLET;
    if (vertex->tensor == TENSOR_T) return octets == 0 ? REP_OCTET : REP_SINGLET;
    return octets < (vertex->partner ? 4 : 3) ? REP_OCTET : REP_SINGLET;
}

static Indices plug_all(Network *network, const ColourVertex *vertex) {
    Indices indices = {0};
    for (int slot = 0; slot < vertex->slot_count; slot++) {
        const Strings *part = &vertex->parts[slot];
        Rep rep = slot == vertex->open ? missing_rep(vertex) : rep_of(part);
        int index = OPEN_INDEX;
        if (slot != vertex->open && rep != REP_SINGLET) index = plug(network, part);
        for (int leg = 0; slot != vertex->open && rep == REP_SINGLET && leg < MAX_LEGS; leg++)
            if (part->next[leg] != NO_INDEX) network->next[leg] = part->next[leg];
        indices.of[rep][indices.count[rep]++] = index;
    }
    return indices;
}

static void add_string(Network *network, const int *indices, int count, int weight,
                       StringSum *sum) {
    for (int i = 0; i + 1 < count; i++) network->next[indices[i]] = (signed char)indices[i + 1];
    fierz(network, 0, weight, sum);
}

/* -i f^abc = -2 Tr [a, b] c. */
static void add_three_octets(Network *network, const int *octets, StringSum *sum) {
    int a = octets[0], b = octets[1], c = octets[2];
    add_string(network, (int[]){a, b, c, a}, 4, -2, sum);
    add_string(network, (int[]){b, a, c, b}, 4, 2, sum);
}

/* -f^abe f^cde = 2 Tr [a, b] [c, d]. */
static void add_four_octets(Network *network, const int *octets, int partner, StringSum *sum) {
    int a = octets[0], b = octets[partner];
    int c = octets[partner == 1 ? 2 : 1], d = octets[partner == 3 ? 2 : 3];
    add_string(network, (int[]){a, b, c, d, a}, 5, 2, sum);
    add_string(network, (int[]){a, b, d, c, a}, 5, -2, sum);
    add_string(network, (int[]){b, a, c, d, b}, 5, -2, sum);
    add_string(network, (int[]){b, a, d, c, b}, 5, 2, sum);
}

static bool add_tensor(Network *network, const ColourVertex *vertex, const Indices *indices,
                       StringSum *sum) {
    int pairs = indices->count[REP_TRIPLET], octets = indices->count[REP_OCTET];
    int i = indices->of[REP_TRIPLET][0], j = indices->of[REP_ANTITRIPLET][0];
    const int *a = indices->of[REP_OCTET];
    bool delta = vertex->tensor == TENSOR_DELTA;
    if (pairs != indices->count[REP_ANTITRIPLET]) return false;
    if (delta && pairs == 0 && octets == 0)
        fierz(network, 0, 1, sum);
    else if (delta && pairs == 1 && octets == 0)
        add_string(network, (int[]){i, j}, 2, 1, sum);
    else if (delta && pairs == 0 && octets == 2)
        add_string(network, (int[]){a[0], a[1], a[0]}, 3, 2, sum);
    else if (vertex->tensor == TENSOR_T && pairs == 1 && octets == 1)
        add_string(network, (int[]){i, a[0], j}, 3, 1, sum);
    else if (vertex->tensor == TENSOR_F && pairs == 0 && octets == 3 && !vertex->partner)
        add_three_octets(network, a, sum);
    else if (vertex->partner && octets == 4)
        add_four_octets(network, a, vertex->partner, sum);
    else
        return false;
    return true;
}

StringSum strings_of_vertex(const ColourVertex *vertex) {
    Network network = empty_network();
    Indices indices = plug_all(&network, vertex);
    StringSum sum = {0};
    if (!add_tensor(&network, vertex, &indices, &sum))
        fail_at(vertex->place, NULL, "the colours at this vertex do not fit its coupling");
    int kept = 0;
    for (int i = 0; i < sum.count; i++) {
        if (sum.items[i].weight == 0) continue;
        sum.items[kept] = sum.items[i];
        sum.items[kept++].weight /= sixes(&network);
    }
    sum.count = kept;
    return sum;
}

long double strings_overlap(const Strings *a, const Strings *b) {
    Network network = empty_network();
    int own[MAX_LEGS], mirror[MAX_LEGS];
    for (int leg = 0; leg < MAX_LEGS; leg++) {
        bool follows = memchr(a->next, leg, MAX_LEGS) != NULL, leads = a->next[leg] != NO_INDEX;
        if (!follows && !leads) continue;
        own[leg] = network.index_count++;
        mirror[leg] = network.index_count++;
        Rep rep = leads ? REP_ANTITRIPLET : REP_TRIPLET;
        join(&network, follows && leads ? REP_OCTET : rep, own[leg], mirror[leg]);
    }
    /* Conjugating reverses every string. */
    for (int leg = 0; leg < MAX_LEGS; leg++) {
        if (a->next[leg] == NO_INDEX) continue;
        network.next[own[leg]] = (signed char)own[a->next[leg]];
        network.next[mirror[b->next[leg]]] = (signed char)mirror[leg];
    }
    StringTerm number = {strings_colourless(), 0};
    StringSum sum = {&number, 1, 1};
    fierz(&network, 0, 1, &sum);
    return number.weight / sixes(&network);
}
