#include "check/decays.h"

#include "taugen.h"

#include <math.h>
#include <string.h>

/* What one vertex of the chain makes: legs, and particles that decay in turn. */
typedef struct {
    int count;
    LegSet legs[MAX_LEGS];
    double masses[MAX_LEGS];
    int decay[MAX_LEGS]; /* its place in the chain, or -1 for a leg */
} Products;

static LegSet outgoing_legs(const DecayChain *chain) {
    return (1U << chain->leg_count) - (1U << chain->incoming_count);
}

/* Those of the production, for the parent -1. */
static Products products_of(const DecayChain *chain, int parent) {
    Products products = {0};
    LegSet rest = parent < 0 ? outgoing_legs(chain) : chain->of[parent].legs;
    for (int i = parent + 1; rest; i++) {
        bool decays = i < chain->count;
        LegSet legs = decays ? chain->of[i].legs : 1U << first_leg(rest);
        if (legs & ~rest) continue;
        products.legs[products.count] = legs;
        products.masses[products.count] =
            decays ? chain->of[i].mass : chain->masses[first_leg(rest)];
        products.decay[products.count++] = decays ? i : -1;
        rest &= ~legs;
    }
    return products;
}

static double threshold_of(const DecayChain *chain, int parent) {
    Products products = products_of(chain, parent);
    double sum = 0;
    for (int i = 0; i < products.count; i++)
        sum += fmax(products.masses[i],
                    products.decay[i] < 0 ? 0 : threshold_of(chain, products.decay[i]));
    return sum;
}

double chain_threshold(const DecayChain *chain) {
    return threshold_of(chain, -1);
}

bool chain_is_fusion(const DecayChain *chain) {
    return chain->count && chain->of[0].legs == outgoing_legs(chain);
}

static void add_decay(DecayChain *chain, const Decay *decay) {
    for (const Decay *other = chain->of; other < chain->of + chain->count; other++) {
        LegSet shared = other->legs & decay->legs;
        if (other->legs == decay->legs && other->mass == decay->mass) return;
        if (!shared || (shared == decay->legs && shared != other->legs)) continue;
        chain->left_out = decay->propagator;
        return;
    }
    chain->of[chain->count++] = *decay;
}

DecayChain chain_of(const Description *description, const Dirac *dirac, const double *masses) {
    DecayChain chain = {masses, description->leg_count,
                        .incoming_count = description->incoming_count};
    Decays decays = dirac_decays(dirac);
    for (int size = description->leg_count; size >= 2; size--)
        for (int i = 0; i < decays.count; i++)
            if (leg_count(decays.items[i].legs) == size) add_decay(&chain, &decays.items[i]);
    return chain;
}

static bool has_room(const DecayChain *chain, double energy) {
    for (int i = 0; i < chain->count; i++)
        if (chain->of[i].mass <= threshold_of(chain, i)) return false;
    if (!chain_is_fusion(chain)) return chain_threshold(chain) < energy;
    return chain->incoming_count == 2 && chain->of[0].mass > chain->masses[0] + chain->masses[1];
}

DecayChain chain_on_shell(const DecayChain *chain, double energy) {
    DecayChain part = *chain;
    part.count = 0;
    for (int i = 0; i < chain->count; i++) {
        part.of[part.count++] = chain->of[i];
        if (has_room(&part, energy)) continue;
        part.count--;
        part.left_out = chain->of[i].propagator;
    }
    return part;
}

/* Takes a momentum from the rest frame of `frame`, which has this mass, to where that moves. */
static void boost_along(double *p, const double *frame, double mass) {
    double along = p[1] * frame[1] + p[2] * frame[2] + p[3] * frame[3];
    double energy = (p[0] * frame[0] + along) / mass, shift = (p[0] + energy) / (frame[0] + mass);
    p[0] = energy;
    for (int k = 1; k < 4; k++) p[k] += shift * frame[k];
}

static void fuse(const double *masses, double *momenta) {
    double a = masses[0], b = masses[1], m = masses[2];
    double p = sqrt((m - a - b) * (m + a + b) * (m - a + b) * (m + a - b)) / (2 * m);
    double legs[3][4] = {{hypot(a, p), 0, 0, p}, {hypot(b, p), 0, 0, -p}, {m, 0, 0, 0}};
    memcpy(momenta, legs, sizeof legs);
}

/* Fills in the legs below one vertex, in its rest frame. Returns the numbers that are left. */
static const double *place_products(const DecayChain *chain, int parent, double energy,
                                    const double *numbers, double *point) {
    Products products = products_of(chain, parent);
    int incoming = parent < 0 ? chain->incoming_count : 1;
    double masses[MAX_LEGS + 2] = {parent < 0 ? chain->masses[0] : energy, chain->masses[1]};
    double momenta[MAX_LEGS + 2][4];
    memcpy(masses + incoming, products.masses, sizeof products.masses);
    if (products.count == 1) {
        fuse(masses, momenta[0]);
    } else {
        taugen_space *space = taugen_space_new(incoming, incoming + products.count, masses);
        if (!space) give_up();
        taugen_space_point(space, energy, numbers, momenta[0]);
        numbers += taugen_space_dimension(space);
        taugen_space_free(space);
    }
    if (parent < 0) memcpy(point, momenta, (size_t)incoming * sizeof momenta[0]);
    for (int i = 0; i < products.count; i++) {
        const double *own = momenta[incoming + i];
        if (products.decay[i] < 0) {
            memcpy(point + 4 * first_leg(products.legs[i]), own, sizeof momenta[0]);
            continue;
        }
        numbers = place_products(chain, products.decay[i], products.masses[i], numbers, point);
        for (LegSet legs = products.legs[i]; legs; legs &= legs - 1)
            boost_along(point + 4 * first_leg(legs), own, products.masses[i]);
    }
    return numbers;
}

void chain_point(const DecayChain *chain, double energy, const double *numbers, double *point) {
    place_products(chain, -1, energy, numbers, point);
}
