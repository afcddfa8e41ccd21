#include "dirac/wiring.h"

#include "dirac/network.h"

#include <assert.h>

static const Rep CONJUGATES[REP_COUNT] = {REP_SINGLET, REP_ANTITRIPLET, REP_TRIPLET,
                                          REP_OCTET,   REP_ANTISEXTET,  REP_SEXTET};

static const Rep ATOM_REPS[][3] = {
    [ATOM_T] = {REP_OCTET, REP_TRIPLET, REP_ANTITRIPLET},
    [ATOM_F] = {REP_OCTET, REP_OCTET, REP_OCTET},
    [ATOM_D] = {REP_OCTET, REP_OCTET, REP_OCTET},
    [ATOM_EPSILON] = {REP_TRIPLET, REP_TRIPLET, REP_TRIPLET},
    [ATOM_EPSILON_BAR] = {REP_ANTITRIPLET, REP_ANTITRIPLET, REP_ANTITRIPLET},
    [ATOM_K6] = {REP_SEXTET, REP_ANTITRIPLET, REP_ANTITRIPLET},
    [ATOM_K6_BAR] = {REP_ANTISEXTET, REP_TRIPLET, REP_TRIPLET},
    [ATOM_T6] = {REP_OCTET, REP_SEXTET, REP_ANTISEXTET},
};

/* An atom in a network. A generator stands between what is wired to its second port, on its left,
   and what is wired to its first. */
typedef struct {
    ColourAtomKind kind;
    Rep rep;      /* of a delta */
    int ports[3]; /* the first of each index */
} Placed;

typedef struct {
    Network network;
    Placed atoms[MAX_COLOUR_ATOMS + 1];
    int atom_count;
} Tensor;

/* Returns the delta's weight: delta^ab = 2 Tr T^a T^b. */
static int link_delta(Network *network, Rep rep, int a, int b) {
    if (rep == REP_TRIPLET || rep == REP_ANTITRIPLET) {
        network_link(network, a, b);
    } else if (rep != REP_SINGLET) {
        network_link(network, a, b + 1);
        network_link(network, a + 1, b);
    }
    return rep == REP_OCTET ? 2 : 1;
}

static void link_trace(Network *network, int a, int b, int c) {
    network_link(network, a, b + 1);
    network_link(network, b, c + 1);
    network_link(network, c, a + 1);
}

/* Wires the atoms from this one on, in each of the ways that they have. */
static void add_atoms(Tensor *tensor, int next, double weight) {
    Network *network = &tensor->network;
    if (next == tensor->atom_count) {
        network_resolve(network, weight);
        return;
    }
    const Placed *atom = &tensor->atoms[next];
    int a = atom->ports[0], b = atom->ports[1], c = atom->ports[2];
    if (atom->kind == ATOM_DELTA) {
        weight *= link_delta(network, atom->rep, a, b);
    } else if (atom->kind == ATOM_F || atom->kind == ATOM_D) {
        weight *= 2;
        link_trace(network, a, b, c);
        add_atoms(tensor, next + 1, atom->kind == ATOM_F ? -weight : weight);
        link_trace(network, c, b, a);
    } else if (atom->kind == ATOM_EPSILON || atom->kind == ATOM_EPSILON_BAR) {
        for (int i = 0; i < 3; i++)
            network->wires.mate[atom->ports[i]] = (uint8_t)atom->ports[(i + 1) % 3];
    } else {
        network_link(network, b, a + 1);
        network_link(network, a, c);
        if (atom->kind == ATOM_T6) network_link(network, b + 1, c + 1);
        if (atom->kind == ATOM_T6) weight *= 2;
    }
    add_atoms(tensor, next + 1, weight);
}

WiringTerm wiring_of_leg(int leg, Rep rep, bool incoming) {
    if (incoming) rep = CONJUGATES[rep];
    Network network = network_empty();
    network.reps[leg] = (uint8_t)rep;
    network.reps[OPEN_INDEX] = (uint8_t)CONJUGATES[rep];
    network_resolve(&network, link_delta(&network, rep, 2 * leg, 2 * OPEN_INDEX));
    return network_result(&network).items[0];
}

/* Adds a wiring whose index k has the name names[k] in the network. */
static void add_wiring(Network *network, const Wiring *wiring, const int *names, bool conjugated) {
    int renamed[2 * OUTER_INDICES];
    for (int port = 0; port < 2 * OUTER_INDICES; port++) {
        bool transposed = conjugated && wiring->reps[port / 2] == REP_OCTET;
        renamed[port] = 2 * names[port / 2] + (port % 2 != transposed);
    }
    for (int port = 0; port < 2 * OUTER_INDICES; port++)
        if (wiring->mate[port] != NO_PORT)
            network->wires.mate[renamed[port]] = (uint8_t)renamed[wiring->mate[port]];
}

/* The slots of a vertex as its atoms see them. The open one may not know its colour yet. */
typedef struct {
    int count;
    int reps[MAX_COUPLING_SLOTS], ports[MAX_COUPLING_SLOTS];
    bool named[MAX_COUPLING_SLOTS];
    int summed[3 * MAX_COLOUR_ATOMS]; /* the port that awaits each summed index, or 0 */
} Slots;

static void plug(Network *network, Slots *slots, int slot, const Wiring *part) {
    slots->reps[slot] = part ? (int)CONJUGATES[part->reps[OPEN_INDEX]] : NO_REP;
    slots->ports[slot] = 2 * OPEN_INDEX;
    if (!part) return;
    int names[OUTER_INDICES] = {0};
    for (int leg = 0; leg < MAX_LEGS; leg++) {
        names[leg] = leg;
        network->reps[leg] |= part->reps[leg];
    }
    if (slots->reps[slot] != REP_SINGLET) {
        names[OPEN_INDEX] = network_add_sum(network, (Rep)slots->reps[slot]);
        slots->ports[slot] = 2 * (names[OPEN_INDEX] + 1);
    }
    add_wiring(network, part, names, false);
}

static int port_of(Network *network, Slots *slots, int index, Rep rep) {
    if (index < MAX_COUPLING_SLOTS) {
        if (slots->reps[index] == NO_REP) slots->reps[index] = (int)rep;
        assert(slots->reps[index] == (int)rep);
        slots->named[index] = true;
        return slots->ports[index];
    }
    int *waiting = &slots->summed[index - MAX_COUPLING_SLOTS];
    if (*waiting) return *waiting;
    *waiting = 2 * (network_add_sum(network, rep) + 1);
    return *waiting - 2;
}

/* The generator, and the order of its indices, that fits these slots. */
static ColourAtom fitted_generator(const Slots *slots, const uint16_t *indices) {
    for (int trial = 0; trial < 12; trial++) {
        ColourAtom atom = {.kind = trial < 6 ? ATOM_T : ATOM_T6};
        bool fits = true;
        for (int i = 0; i < 3; i++) {
            atom.indices[i] = indices[(trial + i * (1 + trial % 2)) % 3];
            int rep = slots->reps[atom.indices[i]];
            fits &= rep == NO_REP || rep == (int)ATOM_REPS[atom.kind][i];
        }
        if (fits) return atom;
    }
    assert(false);
    return (ColourAtom){0};
}

static void place_atom(Tensor *tensor, Slots *slots, ColourAtom atom) {
    if (atom.kind == ATOM_ANY_T) atom = fitted_generator(slots, atom.indices);
    Placed *placed = &tensor->atoms[tensor->atom_count++];
    placed->kind = (ColourAtomKind)atom.kind;
    if (atom.kind != ATOM_DELTA) {
        for (int i = 0; i < 3; i++)
            placed->ports[i] =
                port_of(&tensor->network, slots, atom.indices[i], ATOM_REPS[atom.kind][i]);
        return;
    }
    int known = slots->reps[atom.indices[0]] == NO_REP;
    assert(slots->reps[atom.indices[known]] != NO_REP);
    placed->rep = (Rep)slots->reps[atom.indices[known]];
    placed->ports[0] = port_of(&tensor->network, slots, atom.indices[known], placed->rep);
    placed->ports[1] =
        port_of(&tensor->network, slots, atom.indices[!known], CONJUGATES[placed->rep]);
}

/* Two coloured slots that no atom names are joined, and the open one may be among them. */
static void place_implied_delta(Tensor *tensor, Slots *slots) {
    uint16_t left[MAX_COUPLING_SLOTS];
    int count = 0;
    for (int slot = 0; slot < slots->count; slot++)
        if (!slots->named[slot] && slots->reps[slot] != REP_SINGLET) left[count++] = (uint16_t)slot;
    for (int i = 0; i < count && count != 2; i++) {
        if (slots->reps[left[i]] != NO_REP) continue;
        slots->reps[left[i]] = REP_SINGLET;
        left[i] = left[--count];
        break;
    }
    assert(count == 0 || count == 2);
    if (count) place_atom(tensor, slots, (ColourAtom){ATOM_DELTA, {left[0], left[1]}});
}

WiringSum wiring_of_vertex(const ColourProduct *product, const Wiring *const *parts, int count) {
    Tensor tensor = {.network = network_empty()};
    Slots slots = {.count = count};
    for (int slot = 0; slot < count; slot++) plug(&tensor.network, &slots, slot, parts[slot]);
    for (int i = 0; i < product->count; i++) place_atom(&tensor, &slots, product->atoms[i]);
    place_implied_delta(&tensor, &slots);
    for (int slot = 0; slot < count; slot++)
        if (!parts[slot]) tensor.network.reps[OPEN_INDEX] = (uint8_t)slots.reps[slot];
    add_atoms(&tensor, 0, 1);
    return network_result(&tensor.network);
}

Real wiring_overlap(const Wiring *a, const Wiring *b) {
    Network network = network_empty();
    WiringTerm room;
    network.result = (WiringSum){.items = &room, .capacity = 1};
    int own[OUTER_INDICES] = {0}, mirror[OUTER_INDICES] = {0};
    for (int leg = 0; leg < MAX_LEGS; leg++) {
        if (a->reps[leg] == REP_SINGLET) continue;
        own[leg] = network_add_sum(&network, (Rep)a->reps[leg]);
        mirror[leg] = own[leg] + 1;
    }
    add_wiring(&network, a, own, false);
    add_wiring(&network, b, mirror, true);
    network_resolve(&network, 1);
    return network_result(&network).count ? room.weight : real(0);
}
