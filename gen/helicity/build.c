#include "helicity/build.h"

#include "helicity/factor.h"
#include "helicity/frame.h"
#include "helicity/parameters.h"
#include "helicity/wave.h"

/* If all couplings are real and blind to chirality, and there is no width, flipping every spin only
   conjugates the amplitude. A sum then needs just one spin of one fermion, best a massive one.
   Without fermions, one helicity of a gluon does as well. */
static LegSet mirrored_leg(const Build *build, const Net *net) {
    const Description *description = build->description;
    if (!net->keeps_parity || !is_summed(build->request->goal)) return 0;
    LegSet fermion = 0;
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        if (leg->helicities || leg->degree) return 0;
        if (leg->spin == SPIN_FERMION && (leg->mass || !fermion)) fermion = 1U << i;
    }
    LegSet free = build->gauge == GAUGE_OF_K0_BY_HELICITY ? build->findings.free_legs : 0;
    return fermion || !free ? fermion : 1U << first_leg(free);
}

void start_build(Build *build, const Net *net) {
    const Description *description = build->description;
    if (!build->program)
        build->program =
            program_new(given_vector_offset(description, build->request, description->leg_count));
    build->colours.fewest = build->request->goal != GOAL_FLOWS;
    build->colours.anchors = build->request->goal != GOAL_AMPLITUDES;
    define_parameters(build);
    start_factors(build);
    start_frame(build);
    bool loops = build->looped && strategy_of(build->choices) != STRATEGY_EAGER_SPINS_WRITTEN;
    if (build->findings.free_legs && build->frame->of_beams)
        build->gauge = (Gauge)decide(build->choices, CHOICE_GAUGE, 0, GAUGE_COUNT,
                                     loops ? GAUGE_OF_K0 : GAUGE_OF_K0_BY_HELICITY);
    if (build->gauge != GAUGE_OF_POINT && build->findings.free_lines)
        build->axial = decide(build->choices, CHOICE_GAUGE, 1, 2, true) ? build->findings.free_lines
                                                                        : LINES_NONE;
    build->mirrored = mirrored_leg(build, net);
    build->bosonic = build->request->goal != GOAL_OUTPUT && build->gauge != GAUGE_OF_K0_BY_HELICITY;
    for (int i = 0; i < description->leg_count; i++)
        build->bosonic &= description->legs[i].spin != SPIN_FERMION;
}
