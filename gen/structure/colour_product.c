#include "structure/colour_product.h"

#include "base/text.h"

static const struct {
    const char *name;
    Rep reps[3];
    ColourAtomKind conjugate;
    int first_free; /* the indices from here on can be exchanged, which gives `sign` */
    int sign;
} atoms[] = {
    [ATOM_DELTA] = {"delta", {REP_SINGLET}, ATOM_DELTA, 0, 1},
    [ATOM_T] = {"T", {REP_OCTET, REP_TRIPLET, REP_ANTITRIPLET}, ATOM_T, 3, 1},
    [ATOM_F] = {"f", {REP_OCTET, REP_OCTET, REP_OCTET}, ATOM_F, 0, -1},
    [ATOM_D] = {"d", {REP_OCTET, REP_OCTET, REP_OCTET}, ATOM_D, 0, 1},
    [ATOM_EPSILON] = {"epsilon", {REP_TRIPLET, REP_TRIPLET, REP_TRIPLET}, ATOM_EPSILON_BAR, 0, -1},
    [ATOM_EPSILON_BAR] =
        {"epsilonbar", {REP_ANTITRIPLET, REP_ANTITRIPLET, REP_ANTITRIPLET}, ATOM_EPSILON, 0, -1},
    [ATOM_K6] = {"K6", {REP_SEXTET, REP_ANTITRIPLET, REP_ANTITRIPLET}, ATOM_K6_BAR, 1, 1},
    [ATOM_K6_BAR] = {"K6bar", {REP_ANTISEXTET, REP_TRIPLET, REP_TRIPLET}, ATOM_K6, 1, 1},
    [ATOM_T6] = {"T6", {REP_OCTET, REP_SEXTET, REP_ANTISEXTET}, ATOM_T6, 3, 1},
    [ATOM_ANY_T] = {"T", {REP_SINGLET}, ATOM_ANY_T, 0, 1},
};

int atom_index_count(ColourAtomKind kind) {
    return kind == ATOM_DELTA ? 2 : 3;
}

Rep atom_rep(ColourAtomKind kind, int position) {
    return atoms[kind].reps[position];
}

const char *atom_name(ColourAtomKind kind) {
    return atoms[kind].name;
}

static bool is_summed(int index) {
    return index >= MAX_COUPLING_SLOTS;
}

static void swap_indices(ColourAtom *atom, int a, int b) {
    uint16_t moved = atom->indices[a];
    atom->indices[a] = atom->indices[b];
    atom->indices[b] = moved;
}

/* Puts the atom's indices in the order that their representations ask for, if it leaves that open.
 */
static bool fit_atom(ColourAtom *atom, const Rep *reps) {
    const uint16_t *at = atom->indices;
    if (atom->kind == ATOM_DELTA) {
        if (reps[at[0]] > reps[at[1]]) swap_indices(atom, 0, 1);
        return reps[at[0]] == conjugate_rep(reps[at[1]]);
    }
    if (atom->kind == ATOM_ANY_T) {
        atom->kind = ATOM_T;
        for (int i = 0; i < 2; i++)
            for (int j = i + 1; j < 3; j++)
                if (reps[at[j]] == atom_rep(ATOM_T, i)) swap_indices(atom, i, j);
    }
    for (int i = 0; i < 3; i++)
        if (!is_summed(at[i]) && reps[at[i]] != atom_rep(atom->kind, i)) return false;
    return true;
}

bool fit_colours(const ColourProduct *product, const Rep *reps, int count, ColourProduct *fitted) {
    ColourProduct result = {.index_count = product->index_count};
    bool named[MAX_COUPLING_SLOTS] = {0};
    for (int i = 0; i < product->count; i++) {
        ColourAtom atom = product->atoms[i];
        if (!fit_atom(&atom, reps)) return false;
        for (int j = 0; j < atom_index_count(atom.kind); j++)
            if (!is_summed(atom.indices[j])) named[atom.indices[j]] = true;
        if (atom.kind != ATOM_DELTA || reps[atom.indices[0]] != REP_SINGLET)
            result.atoms[result.count++] = atom;
    }
    ColourAtom rest = {ATOM_DELTA, {0}};
    int left = 0;
    for (int slot = 0; slot < count; slot++) {
        if (named[slot] || reps[slot] == REP_SINGLET) continue;
        if (left == 2) return false;
        rest.indices[left++] = (uint16_t)slot;
    }
    if (left && (left == 1 || !fit_atom(&rest, reps) || result.count == MAX_COLOUR_ATOMS))
        return false;
    if (left) result.atoms[result.count++] = rest;
    if (fitted) *fitted = result;
    return true;
}

static void replace_index(ColourProduct *product, int old, int new) {
    for (int i = 0; i < product->count; i++)
        for (int j = 0; j < atom_index_count(product->atoms[i].kind); j++)
            if (product->atoms[i].indices[j] == old) product->atoms[i].indices[j] = (uint16_t) new;
}

/* False if they close into a loop, whose representation nothing says. */
static bool contract_deltas(ColourProduct *product) {
    for (int i = 0; i < product->count; i++) {
        ColourAtom atom = product->atoms[i];
        if (atom.kind != ATOM_DELTA) continue;
        if (!is_summed(atom.indices[0])) swap_indices(&atom, 0, 1);
        if (!is_summed(atom.indices[0])) continue;
        if (atom.indices[0] == atom.indices[1]) return false;
        product->atoms[i] = product->atoms[--product->count];
        product->atoms[product->count] = (ColourAtom){0};
        replace_index(product, atom.indices[0], atom.indices[1]);
        i = -1;
    }
    return true;
}

const char *colour_sum_fault(const ColourProduct *product) {
    ColourProduct plain = *product;
    if (!contract_deltas(&plain)) return "a loop of deltas has no representation to sum over";
    int sums = 0;
    for (int i = 0; i < 3 * plain.count; i++)
        for (int j = 0; j < i; j++) {
            const ColourAtom *a = &plain.atoms[j / 3], *b = &plain.atoms[i / 3];
            if (!is_summed(a->indices[j % 3]) || a->indices[j % 3] != b->indices[i % 3]) continue;
            Rep first = atom_rep(a->kind, j % 3), second = atom_rep(b->kind, i % 3);
            sums++;
            if (first != conjugate_rep(second))
                return formatted("a summed index joins the colours %s of %s and %s of %s",
                                 rep_name(first), atom_name(a->kind), rep_name(second),
                                 atom_name(b->kind));
        }
    if (sums <= MAX_COLOUR_SUMS) return NULL;
    return formatted("too many summed colour indices: the limit is %d", MAX_COLOUR_SUMS);
}

/* With `blind`, all summed indices count as equal, since their numbers are arbitrary. */
static int index_rank(int index, bool blind) {
    return blind && is_summed(index) ? MAX_COUPLING_SLOTS : index;
}

static int sort_indices(ColourAtom *atom, bool blind) {
    int sign = 1, first = atoms[atom->kind].first_free;
    const uint16_t *at = atom->indices;
    for (int i = first + 1; i < atom_index_count(atom->kind); i++)
        for (int j = i; j > first && index_rank(at[j - 1], blind) > index_rank(at[j], blind); j--) {
            swap_indices(atom, j - 1, j);
            sign *= atoms[atom->kind].sign;
        }
    return sign;
}

static bool comes_later(const ColourAtom *a, const ColourAtom *b, bool blind) {
    int order = a->kind - b->kind;
    for (int i = 0; !order && i < 3; i++)
        order = index_rank(a->indices[i], blind) - index_rank(b->indices[i], blind);
    return order > 0;
}

static int sort_atoms(ColourProduct *product, bool blind) {
    int sign = 1;
    for (int i = 0; i < product->count; i++) {
        ColourAtom atom = product->atoms[i];
        sign *= sort_indices(&atom, blind);
        int at = i;
        for (; at > 0 && comes_later(&product->atoms[at - 1], &atom, blind); at--)
            product->atoms[at] = product->atoms[at - 1];
        product->atoms[at] = atom;
    }
    return sign;
}

static void number_sums(ColourProduct *product) {
    int old[3 * MAX_COLOUR_ATOMS], known = 0;
    for (int i = 0; i < 3 * product->count; i++) {
        uint16_t *index = &product->atoms[i / 3].indices[i % 3];
        if (!is_summed(*index)) continue;
        int at = 0;
        while (at < known && old[at] != *index) at++;
        if (at == known) old[known++] = *index;
        *index = (uint16_t)(MAX_COUPLING_SLOTS + at);
    }
    product->index_count = (uint16_t)known;
}

/* Every tensor that can be summed with itself is traceless. */
static bool has_trace(const ColourProduct *product) {
    for (int i = 0; i < 3 * product->count; i++) {
        const uint16_t *at = product->atoms[i / 3].indices;
        if (is_summed(at[i % 3]) && at[i % 3] == at[(i + 1) % 3]) return true;
    }
    return false;
}

int normalise_colours(ColourProduct *product) {
    contract_deltas(product);
    int sign = sort_atoms(product, true);
    number_sums(product);
    sign *= sort_atoms(product, false);
    return has_trace(product) ? 0 : sign;
}

int move_colours(ColourProduct *product, const int *to) {
    for (int i = 0; i < product->count; i++)
        for (int j = 0; j < atom_index_count(product->atoms[i].kind); j++) {
            uint16_t *index = &product->atoms[i].indices[j];
            if (!is_summed(*index)) *index = (uint16_t)to[*index];
        }
    return normalise_colours(product);
}

int conjugate_colours(ColourProduct *product) {
    for (int i = 0; i < product->count; i++) {
        ColourAtom *atom = &product->atoms[i];
        if (atom->kind == ATOM_T || atom->kind == ATOM_T6 || atom->kind == ATOM_F)
            swap_indices(atom, 1, 2);
        atom->kind = (uint16_t)atoms[atom->kind].conjugate;
    }
    return normalise_colours(product);
}
