#include "plan/mirror.h"

static bool has_widths(const Description *description) {
    for (int i = 0; i < description->propagators.count; i++)
        if (description->propagators.items[i]->width) return true;
    return false;
}

void choose_mirror(Build *build) {
    const Description *description = build->description;
    Goal goal = build->request->goal;
    if ((goal != GOAL_ME2 && goal != GOAL_FLOWS) || (!build->looped && has_widths(description))) return;
    int fixed = -1;
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        if (leg->helicities || leg->degree) return;
        if (leg->spin == SPIN_FERMION && (fixed < 0 || (leg->mass && !description->legs[fixed].mass)))
            fixed = i;
    }
    if (fixed >= 0 && decide(build->choices, CHOICE_MIRROR, 0, 2, 1)) build->mirror_leg = fixed;
}

void add_mirror_index(Build *build) {
    if (build->mirror_leg >= 0 && has_widths(build->description))
        build->mirror_index = add_index(build->program, build->description->legs[build->mirror_leg].name, 2);
}

Complex mirrored(Build *build, Complex value) {
    if (build->mirror_index < 0) return value;
    Real sign = indexed(build->program, build->mirror_index, (Real[]){ONE, neg(ONE)});
    return (Complex){value.re, mul(build->program, sign, value.im)};
}

Real mirror_weight(Build *build) {
    /* This is one, but zero on a SIMD lane that the index does not reach. */
    if (build->mirror_index >= 0) return indexed(build->program, build->mirror_index, (Real[]){ONE, ONE});
    return constant(build->program, build->mirror_leg >= 0 ? 2 : 1);
}
