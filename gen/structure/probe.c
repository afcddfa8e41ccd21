#include "structure/probe.h"

#include <complex.h>
#include <math.h>

typedef double _Complex Number;

enum { LARGEST_REP = 8, SPINOR = LORENTZ_INDEX + 1, COLOUR_VECTOR };

/* A fixed number between -1 and 1 that has no simple relation to any other. */
static double generic(int trial, int kind, int slot, int component) {
    uint64_t bits = (((uint64_t)trial * 16 + (uint64_t)kind) * 16 + (uint64_t)slot) * 32 +
                    (uint64_t)component + 1;
    for (int round = 0; round < 3; round++) {
        bits *= 0x9E3779B97F4A7C15U;
        bits ^= bits >> 29;
    }
    return (double)(bits >> 11) / 0x1p52 - 1;
}

static Number generic_complex(int trial, int kind, int slot, int component) {
    return generic(trial, kind, slot, 2 * component) +
           I * generic(trial, kind, slot, 2 * component + 1);
}

typedef struct {
    Number at[4];
} Quartet;

typedef struct {
    Quartet fields[MAX_COUPLING_SLOTS], momenta[MAX_COUPLING_SLOTS], spinors[MAX_COUPLING_SLOTS];
    int indices[MAX_SUMMED];
} ProbeArguments;

static Quartet vector_value(const ProbeArguments *arguments, LorentzVector vector) {
    if (vector.kind == LORENTZ_MOMENTUM) return arguments->momenta[vector.number];
    if (vector.kind != LORENTZ_INDEX) return arguments->fields[vector.number];
    /* An index stands twice, so the i of a spatial unit vector makes the metric's sign. */
    Quartet unit = {{0}};
    int mu = arguments->indices[vector.number];
    unit.at[mu] = mu ? I : 1;
    return unit;
}

static Number dot_value(Quartet a, Quartet b) {
    return a.at[0] * b.at[0] - a.at[1] * b.at[1] - a.at[2] * b.at[2] - a.at[3] * b.at[3];
}

static Number minor_of(Quartet a, Quartet b, int i, int j) {
    return a.at[i] * b.at[j] - a.at[j] * b.at[i];
}

static Number epsilon_value(const ProbeArguments *arguments, const LorentzVector *vectors) {
    static const int orders[6][4] = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2},
                                     {1, 2, 0, 3}, {1, 3, 2, 0}, {2, 3, 0, 1}};
    Quartet v[4];
    for (int i = 0; i < 4; i++) v[i] = vector_value(arguments, vectors[i]);
    Number sum = 0;
    for (int i = 0; i < 6; i++)
        sum += minor_of(v[0], v[1], orders[i][0], orders[i][1]) *
               minor_of(v[2], v[3], orders[i][2], orders[i][3]);
    return sum;
}

/* In the chiral basis, with the left-handed components first. */
static Quartet slashed_column(Quartet a, Quartet column) {
    Number plus = a.at[0] + a.at[3], minus = a.at[0] - a.at[3];
    Number up = a.at[1] - I * a.at[2], down = a.at[1] + I * a.at[2];
    const Number *s = column.at;
    return (Quartet){{minus * s[2] - up * s[3], plus * s[3] - down * s[2], plus * s[0] + up * s[1],
                      down * s[0] + minus * s[1]}};
}

/* A slot has one spinor, a column. As a row it is the charge conjugate of that. */
static Number chain_value(const ProbeArguments *arguments, const SpinChain *chain) {
    Quartet column = arguments->spinors[chain->column], row = arguments->spinors[chain->row];
    for (int i = 0; i < 4; i++)
        if (i / 2 != chain->right) column.at[i] = 0;
    for (int i = chain->length - 1; i >= 0; i--)
        column = slashed_column(vector_value(arguments, chain->slashed[i]), column);
    return minor_of(row, column, 0, 1) - minor_of(row, column, 2, 3);
}

static int fermi_sign(const LorentzProduct *product) {
    int order[2 * MAX_CHAINS], sign = 1;
    for (int i = 0; i < 2 * product->chain_count; i++) {
        order[i] = i % 2 ? product->chains[i / 2].column : product->chains[i / 2].row;
        for (int j = 0; j < i; j++)
            if (order[j] > order[i]) sign = -sign;
    }
    return sign;
}

static Number product_value(ProbeArguments *arguments, const LorentzProduct *product) {
    Number sum = 0;
    for (int choice = 0; choice < 1 << 2 * product->index_count; choice++) {
        for (int i = 0; i < product->index_count; i++) arguments->indices[i] = choice >> 2 * i & 3;
        Number term = 1;
        for (int i = 0; i < product->epsilon_count; i++)
            term *= epsilon_value(arguments, product->epsilons[i]);
        for (int i = 0; i < product->chain_count; i++)
            term *= chain_value(arguments, &product->chains[i]);
        sum += term;
    }
    for (int i = 0; i < product->dot_count; i++)
        sum *= dot_value(vector_value(arguments, product->dots[i][0]),
                         vector_value(arguments, product->dots[i][1]));
    return fermi_sign(product) * product->number * sum;
}

Number probe_lorentz(const LorentzStructure *structure, int slot_count, int trial) {
    ProbeArguments arguments = {0};
    for (int slot = 0; slot < slot_count; slot++)
        for (int mu = 0; mu < 4; mu++) {
            arguments.fields[slot].at[mu] = generic_complex(trial, LORENTZ_FIELD, slot, mu);
            arguments.spinors[slot].at[mu] = generic_complex(trial, SPINOR, slot, mu);
            if (slot == slot_count - 1) continue;
            arguments.momenta[slot].at[mu] = generic(trial, LORENTZ_MOMENTUM, slot, mu);
            arguments.momenta[slot_count - 1].at[mu] -= arguments.momenta[slot].at[mu];
        }
    Number sum = 0;
    for (int i = 0; i < structure->count; i++)
        sum += product_value(&arguments, &structure->products[i]);
    return sum;
}

/* Pair k of the triplet's three states is (k + 1, k + 2), modulo 3. */
static bool is_pair(int pair, int i, int j) {
    return i != j && i != pair && j != pair;
}

static Number generator(int a, int i, int j) {
    if (a < 3) return is_pair(a, i, j) ? 0.5 : 0;
    if (a < 6) return is_pair(a - 3, i, j) ? (i < j ? -0.5 * I : 0.5 * I) : 0;
    if (i != j) return 0;
    if (a == 6) return i == 2 ? 0 : 0.5 - i;
    return (i == 2 ? -2 : 1) / sqrt(12);
}

static double clebsch(int sextet, int i, int j) {
    if (sextet < 3) return i == sextet && j == sextet;
    return is_pair(sextet - 3, i, j) ? sqrt(0.5) : 0;
}

static Number trace_of_three(int a, int b, int c) {
    Number sum = 0;
    for (int n = 0; n < 27; n++)
        sum += generator(a, n / 9, n / 3 % 3) * generator(b, n / 3 % 3, n % 3) *
               generator(c, n % 3, n / 9);
    return sum;
}

static Number sextet_generator(int a, int s, int t) {
    Number sum = 0;
    for (int n = 0; n < 27; n++)
        sum += clebsch(s, n / 9, n / 3 % 3) * generator(a, n / 3 % 3, n % 3) *
               clebsch(t, n % 3, n / 9);
    return 2 * sum;
}

static Number atom_entry(ColourAtomKind kind, int a, int b, int c) {
    switch (kind) {
    case ATOM_DELTA:
        return a == b;
    case ATOM_T:
        return generator(a, b, c);
    case ATOM_F:
        return 2 * (trace_of_three(c, b, a) - trace_of_three(a, b, c));
    case ATOM_D:
        return 2 * (trace_of_three(c, b, a) + trace_of_three(a, b, c));
    case ATOM_EPSILON:
    case ATOM_EPSILON_BAR:
        return (b - a) * (c - a) * (c - b) / 2.0;
    case ATOM_T6:
        return sextet_generator(a, b, c);
    default:
        return clebsch(a, b, c);
    }
}

/* An atom with its slots filled, by the values of its summed indices. */
typedef struct {
    Number at[LARGEST_REP][LARGEST_REP][LARGEST_REP];
    int last; /* the highest of those indices, from 0; or -1 */
} FilledAtom;

typedef struct {
    ColourProduct product;
    FilledAtom atoms[MAX_COLOUR_ATOMS];
    int sizes[MAX_COLOUR_SUMS], values[MAX_COLOUR_SUMS];
} ColourProbe;

static void fill_atom(ColourProbe *probe, int which, const Rep *reps, int trial) {
    const ColourAtom *atom = &probe->product.atoms[which];
    FilledAtom *filled = &probe->atoms[which];
    int sizes[3] = {1, 1, 1}, count = atom_index_count(atom->kind);
    filled->last = -1;
    for (int i = 0; i < count; i++) {
        int sum = atom->indices[i] - MAX_COUPLING_SLOTS;
        sizes[i] = rep_size(sum < 0 ? reps[atom->indices[i]] : atom_rep(atom->kind, i));
        if (sum >= 0) probe->sizes[sum] = sizes[i];
        if (sum > filled->last) filled->last = sum;
    }
    for (int n = 0; n < sizes[0] * sizes[1] * sizes[2]; n++) {
        int at[3] = {n / sizes[2] / sizes[1], n / sizes[2] % sizes[1], n % sizes[2]};
        Number entry = atom_entry(atom->kind, at[0], at[1], at[2]);
        for (int i = 0; i < count; i++) {
            if (atom->indices[i] >= MAX_COUPLING_SLOTS) continue;
            entry *= generic_complex(trial, COLOUR_VECTOR, atom->indices[i], at[i]);
            at[i] = 0;
        }
        filled->at[at[0]][at[1]][at[2]] += entry;
    }
}

/* With the summed indices up to `last` set, sums over the rest. */
static Number sum_colours(ColourProbe *probe, int last) {
    Number factor = 1, sum = 0;
    for (int i = 0; i < probe->product.count; i++) {
        if (probe->atoms[i].last != last) continue;
        int at[3];
        for (int j = 0; j < 3; j++) {
            int index = probe->product.atoms[i].indices[j] - MAX_COUPLING_SLOTS;
            at[j] = index < 0 ? 0 : probe->values[index];
        }
        factor *= probe->atoms[i].at[at[0]][at[1]][at[2]];
    }
    int next = last + 1;
    if (factor == 0 || next == probe->product.index_count) return factor;
    for (probe->values[next] = 0; probe->values[next] < probe->sizes[next]; probe->values[next]++)
        sum += sum_colours(probe, next);
    return factor * sum;
}

Number probe_colours(const ColourProduct *product, const Rep *reps, int slot_count, int trial) {
    ColourProbe state = {0}, *probe = &state;
    bool fits = fit_colours(product, reps, slot_count, &probe->product);
    for (int i = 0; i < probe->product.count; i++) fill_atom(probe, i, reps, trial);
    return fits ? sum_colours(probe, -1) : 0;
}
