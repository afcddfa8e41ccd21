#include "colour/atoms.h"

static void link_points(Flow *flow, int from, int to) {
    flow->next[from] = (int8_t)to;
}

static void add_trace(FlowSum *sum, int weight, int count, const int *octets) {
    WeightedFlow term = {fraction(weight, 1), empty_flow()};
    for (int i = 0; i < count; i++) link_points(&term.flow, octets[i], octets[(i + 1) % count]);
    PUSH(*sum, term);
}

/* delta^ab is 2 Tr T^a T^b. */
FlowSum delta_flows(Rep first_rep, int first, int second) {
    if (first_rep == REP_ANTITRIPLET || first_rep == REP_ANTISEXTET)
        return delta_flows(conjugate_rep(first_rep), second, first);
    WeightedFlow term = {fraction(first_rep == REP_OCTET ? 2 : 1, 1), empty_flow()};
    if (first_rep != REP_SINGLET) link_points(&term.flow, first, second);
    if (first_rep == REP_OCTET) link_points(&term.flow, second, first);
    if (first_rep == REP_SEXTET) link_points(&term.flow, first + TWIN, second + TWIN);
    FlowSum sum = {0};
    PUSH(sum, term);
    return sum;
}

FlowSum atom_flows(ColourAtomKind kind, const int *at) {
    FlowSum sum = {0};
    if (kind == ATOM_F || kind == ATOM_D) {
        add_trace(&sum, kind == ATOM_F ? -2 : 2, 3, at);
        add_trace(&sum, 2, 3, (int[]){at[1], at[0], at[2]});
        return sum;
    }
    WeightedFlow term = {fraction(kind == ATOM_T6 ? 2 : 1, 1), empty_flow()};
    Flow *flow = &term.flow;
    if (kind == ATOM_T || kind == ATOM_T6) {
        link_points(flow, at[1], at[0]);
        link_points(flow, at[0], at[2]);
    }
    if (kind == ATOM_T6) link_points(flow, at[1] + TWIN, at[2] + TWIN);
    for (int i = 0; i < 3; i++) {
        if (kind == ATOM_K6 && i) link_points(flow, at[0] + (i - 1) * TWIN, at[i]);
        if (kind == ATOM_K6_BAR && i) link_points(flow, at[i], at[0] + (i - 1) * TWIN);
        if (kind == ATOM_EPSILON) link_points(flow, at[i], EPSILON_POINT + i);
        if (kind == ATOM_EPSILON_BAR) link_points(flow, EPSILON_POINT + i, at[i]);
    }
    flow->epsilons = (kind == ATOM_EPSILON) - (kind == ATOM_EPSILON_BAR);
    PUSH(sum, term);
    return sum;
}
