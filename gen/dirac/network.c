#include "dirac/network.h"

#include <assert.h>
#include <string.h>

enum { COLOURS = 3 };

Network network_empty(void) {
    Network network = {0};
    memset(&network.wires, NO_PORT, sizeof network.wires);
    return network;
}

int network_add_sum(Network *network, Rep rep) {
    assert(network->sum_count < MAX_SUMS);
    network->sums[network->sum_count] = rep;
    return OUTER_INDICES + 2 * network->sum_count++;
}

static void join_ports(Wires *wires, int port, int other) {
    wires->mate[port] = (uint8_t)other;
    wires->mate[other] = (uint8_t)port;
}

void network_link(Network *network, int port, int other) {
    join_ports(&network->wires, port, other);
}

static bool is_sextet(int rep) {
    return rep == REP_SEXTET || rep == REP_ANTISEXTET;
}

static void exchange_ports(Wiring *wiring, int index) {
    uint8_t first = wiring->mate[2 * index];
    wiring->mate[2 * index] = wiring->mate[2 * index + 1];
    wiring->mate[2 * index + 1] = first;
    for (int port = 0; port < 2 * OUTER_INDICES; port++)
        if (wiring->mate[port] / 2 == index) wiring->mate[port] ^= 1;
}

/* Uses the symmetry of sextets and epsilons, so that fewer wirings differ. Returns the sign, which
   is 0 for Tr T^a and for an epsilon on a sextet. */
static int tidy(Wiring *wiring) {
    uint8_t *mate = wiring->mate;
    int sign = 1;
    for (int index = 0; index < OUTER_INDICES; index++) {
        if (mate[2 * index] == 2 * index + 1 || mate[2 * index + 1] == 2 * index) return 0;
        if (is_sextet(wiring->reps[index]) && mate[2 * index] > mate[2 * index + 1])
            exchange_ports(wiring, index);
    }
    for (int a = 0; a < 2 * OUTER_INDICES; a++) {
        if (mate[a] == NO_PORT) continue;
        uint8_t b = mate[a], c = mate[b];
        if (!(a < c && c < b)) continue;
        mate[a] = c;
        mate[c] = b;
        mate[b] = (uint8_t)a;
        sign = -sign;
    }
    return sign;
}

static void add_result(Network *network, const Wires *wires, double weight) {
    Wiring wiring;
    memcpy(wiring.reps, network->reps, sizeof wiring.reps);
    memcpy(wiring.mate, wires->mate, sizeof wiring.mate);
    weight *= tidy(&wiring);
    if (weight == 0) return;
    WiringSum *sum = &network->result;
    for (WiringTerm *term = sum->items; term < sum->items + sum->count; term++) {
        if (memcmp(&term->wiring, &wiring, sizeof wiring) != 0) continue;
        term->weight = real_add(term->weight, real(weight));
        return;
    }
    PUSH(*sum, (WiringTerm){wiring, real(weight)});
}

static void resolve(Network *network, const Wires *wires, int sum, double weight);

/* Sums over pairs of ports, given one after the other and ended by NO_PORT, and then goes on with
   the next sum of the network. */
static void contract(Network *network, Wires wires, const int *ports, int sum, double weight) {
    uint8_t *mate = wires.mate;
    for (; ports[0] != NO_PORT; ports += 2) {
        int x = ports[0], y = ports[1];
        int after_x = mate[x], before_x = mate[after_x] == x ? after_x : mate[after_x];
        int after_y = mate[y], before_y = mate[after_y] == y ? after_y : mate[after_y];
        if (after_x == y) {
            weight *= COLOURS;
        } else if (after_x == before_x || after_y == before_y) {
            mate[before_x] = (uint8_t)after_y;
            mate[before_y] = (uint8_t)after_x;
        } else { /* epsilon_xab epsilon^xcd = delta_ac delta_bd - delta_ad delta_bc */
            join_ports(&wires, after_x, before_y);
            join_ports(&wires, before_x, after_y);
            contract(network, wires, ports + 2, sum, -weight);
            join_ports(&wires, after_x, after_y);
            join_ports(&wires, before_x, before_y);
        }
    }
    resolve(network, &wires, sum + 1, weight);
}

/* Whether taking this octet off its wire leaves the trace of one generator, other than `but`. */
static bool leaves_tadpole(const Wires *wires, int port, int but) {
    int next = wires->mate[port];
    return wires->mate[next] == port && (next ^ 1) == wires->mate[port + 1] && next / 2 != but / 2;
}

/* 6 T^a_ij T^a_kl = 3 delta_il delta_kj - delta_ij delta_kl, and 6 K6 K6bar is three times the sum
   of both ways to join. */
static void resolve(Network *network, const Wires *wires, int sum, double weight) {
    if (sum == network->sum_count) {
        add_result(network, wires, weight);
        return;
    }
    int a = 2 * (OUTER_INDICES + 2 * sum), b = a + 2;
    Rep rep = network->sums[sum];
    if (rep != REP_OCTET && !is_sextet(rep)) {
        contract(network, *wires, (int[]){a, b, NO_PORT}, sum, weight);
        return;
    }
    if (wires->mate[a] == a + 1 || wires->mate[b] == b + 1) return;
    contract(network, *wires, (int[]){a, b + 1, a + 1, b, NO_PORT}, sum, 3 * weight);
    if (is_sextet(rep))
        contract(network, *wires, (int[]){a, b, a + 1, b + 1, NO_PORT}, sum, 3 * weight);
    else if (!leaves_tadpole(wires, a, b) && !leaves_tadpole(wires, b, a))
        contract(network, *wires, (int[]){a, a + 1, b, b + 1, NO_PORT}, sum, -weight);
}

void network_resolve(Network *network, double weight) {
    resolve(network, &network->wires, 0, weight);
}

WiringSum network_result(const Network *network) {
    Real sixes = real(1);
    for (int i = 0; i < network->sum_count; i++)
        if (network->sums[i] == REP_OCTET || is_sextet(network->sums[i]))
            sixes = real_mul(sixes, real(6));
    WiringSum sum = network->result;
    sum.count = 0;
    for (int i = 0; i < network->result.count; i++) {
        WiringTerm term = sum.items[i];
        term.weight = real_div(term.weight, sixes);
        if (term.weight.high != 0) sum.items[sum.count++] = term;
    }
    return sum;
}
