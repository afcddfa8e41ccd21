#include "plan/zero.h"

#include "helicity/wave.h"
#include "plan/places.h"

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int last_correlation(const Description *description, Goal goal) {
    int last = 0;
    for (int j = 0; j < description->leg_count; j++)
        for (int k = 0; k < description->leg_count; k++) {
            if (j != k) last = larger(last, colour_place(description, j, k));
            if (goal == GOAL_CORRELATIONS) last = larger(last, spin_place(description, j, 3, 3));
            if (goal == GOAL_DIPOLES && j != k)
                last = larger(last, dipole_place(description, j, k, 3, 3));
        }
    return last;
}

static int result_total(const Description *description, Goal goal) {
    if (goal == GOAL_CORRELATIONS || goal == GOAL_DIPOLES)
        return last_correlation(description, goal) + 1;
    if (goal == GOAL_TERMS) return larger(1, description->squares.count);
    return goal == GOAL_AMPLITUDES ? 2 : 1;
}

Plan zero_plan(const Description *description, const Request *request) {
    static const double unit = 1;
    Plan result = {program_new(given_vector_offset(description, request, description->leg_count)),
                   .colour_count = 1, .colour_matrix = &unit, .colour_names = NEW(const char *)};
    *result.colour_names = "none, as the amplitude is zero";
    result.program->summed = is_summed(request->goal);
    for (int i = result_total(description, request->goal); i > 0; i--)
        PUSH(result.program->results, ZERO);
    Helicities row = {{0}};
    for (int leg = 0; leg < description->leg_count; leg++)
        while (!(leg_helicities(&description->legs[leg]) & HELICITY_BIT(row.of[leg])))
            row.of[leg] = (signed char)(row.of[leg] == 2 ? -2 : row.of[leg] + 1);
    PUSH(result.helicities, row);
    PUSH(result.flows, (FlowTags){{{0}}});
    return result;
}
