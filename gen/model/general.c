/* General vertices: those with a structure of their own, and those whose particles imply one that
   no short form has. */
#include "describe/couplings.h"
#include "describe/structures.h"
#include "describe/term.h"
#include "model/inputs.h"
#include "model/vertex.h"

#include <string.h>

/* The slots of a vertex by their colour, each as the number that it was written with. */
typedef struct {
    int octets[MAX_VERTEX_SLOTS], octet_count;
    int from, to; /* the pair that passes a colour on, as the indices of T; or 0 */
    Rep passed;
    int others;
} Coloured;

static int written_number(const Vertex *vertex, int slot) {
    int number = 0;
    while (vertex->slot_of[number] != slot) number++;
    return number + 1;
}

/* Of two octets that pass colour on, the row or the antiparticle has the first index. */
static Coloured coloured_slots(const Vertex *vertex) {
    Coloured slots = {0};
    for (int i = 0; i < vertex->slot_count; i++) {
        const Particle *particle = vertex->slots[i];
        Rep rep = particle->colour;
        bool is_matter = particle->spin != SPIN_VECTOR &&
                         (particle->spin == SPIN_FERMION || !vertex->chain_count);
        if (rep == REP_SINGLET) continue;
        if (rep == REP_OCTET && !is_matter) {
            slots.octets[slots.octet_count++] = written_number(vertex, i);
            continue;
        }
        bool is_first = rep == REP_OCTET
                            ? !slots.from && (slots.to || vertex->chain_count || particle->second)
                            : rep == REP_ANTITRIPLET || rep == REP_ANTISEXTET;
        int *end = is_first ? &slots.from : &slots.to;
        slots.others += *end || (slots.passed && slots.passed != conjugate_rep(rep));
        slots.passed = rep;
        *end = written_number(vertex, i);
    }
    return slots;
}

static const char *generator(Rep rep, int octet, const char *from, const char *to) {
    const char *name = rep == REP_OCTET ? "(-i) * f" : (rep > REP_OCTET ? "T6" : "T");
    return formatted("%s(%d, %s, %s)", name, octet, from, to);
}

/* No tensor, one generator, or the anticommutator of two. NULL if none of those fits. */
static const char *implied_colour(const Vertex *vertex) {
    Coloured slots = coloured_slots(vertex);
    bool has_pair = slots.from && slots.to;
    int octets = slots.octet_count;
    if (!has_pair && slots.passed == REP_OCTET) octets++;
    if (slots.others || (!has_pair && slots.passed && slots.passed != REP_OCTET)) return NULL;
    if (!has_pair) return octets == 0 || octets == 2 ? "1" : NULL;
    if (!octets) return "1";
    const char *from = formatted("%d", slots.from), *to = formatted("%d", slots.to);
    int a = slots.octets[0], b = slots.octets[1];
    if (vertex->implied == FORM_VVVV) return NULL;
    if (octets == 1) return generator(slots.passed, a, from, to);
    if (vertex->implied != FORM_VVSS) return NULL;
    return formatted("%s * %s + %s * %s", generator(slots.passed, a, from, "k"),
                     generator(slots.passed, b, "k", to), generator(slots.passed, b, from, "k"),
                     generator(slots.passed, a, "k", to));
}

/* A to D are the slots, and R and L the strengths. */
static const char *implied_lorentz(const Vertex *vertex) {
    static const char *const patterns[] = {
        [FORM_FFV] = "R * <A| gamma(C) PR |B> + L * <A| gamma(C) PL |B>",
        [FORM_FFS] = "R * <A| PR |B> + L * <A| PL |B>",
        [FORM_VVV] = ("R * (dot(A, B) * dot(p(A) - p(B), C) + dot(B, C) * dot(p(B) - p(C), A)"
                      " + dot(C, A) * dot(p(C) - p(A), B))"),
        [FORM_VVS] = "R * dot(A, B)",
        [FORM_VSS] = "R * dot(A, p(B) - p(C))",
        [FORM_SSS] = "R",
        [FORM_VVVV] =
            "R * (2 * dot(A, B) * dot(C, D) - dot(A, C) * dot(B, D) - dot(A, D) * dot(B, C))",
        [FORM_VVSS] = "R * dot(A, B)",
        [FORM_SSSS] = "R",
    };
    Text text = {0};
    const char *pattern = patterns[vertex->implied];
    for (const char *c = pattern; *c; c++) {
        const Node *strength = *c == 'R' ? vertex->right.node : vertex->left.node;
        if (*c >= 'A' && *c <= 'D')
            putf(&text, "%d", written_number(vertex, *c - 'A'));
        else if (strchr("RL", *c) && (c == pattern || c[-1] != 'P'))
            putf(&text, "(%s)", strength ? node_text(strength) : "0");
        else
            put_bytes(&text, c, 1);
    }
    return text_string(&text);
}

const Node *implied_structure(Scope *scope, const Vertex *vertex) {
    bool all_scalars = vertex->slots[0]->spin == SPIN_SCALAR &&
                       vertex->slots[vertex->slot_count - 1]->spin == SPIN_SCALAR;
    if (vertex->implied == FORM_GENERAL && !all_scalars)
        reject(scope, vertex->place,
               "write one, as in 'g * dot(1, 2)' or 'g * <1|2> * <3|4>'; implied are only ffv, "
               "ffs, vvv, vvs, vss, vvvv, vvss and scalars alone",
               "these particles imply no Lorentz structure");
    const char *colour = implied_colour(vertex);
    if (!colour)
        reject(
            scope, vertex->place,
            "if they can make a singlet, write it out, as in 'g * epsilon(1, 2, 3) * <1| PL |2>'",
            "these particles imply no colour structure");
    const char *lorentz =
        all_scalars ? node_text(vertex->statement->value) : implied_lorentz(vertex);
    Source *source = NEW(Source);
    source->name = "the implied structure";
    source->text = formatted("let v = (%s) * (%s)\n", colour, lorentz);
    source->length = strlen(source->text);
    return parse(source, DIALECT_MODEL).items[0]->value;
}

static void inflowing_reps(const Vertex *vertex, Rep *reps) {
    for (int i = 0; i < vertex->slot_count; i++) reps[i] = vertex->slots[i]->colour;
}

/* What the statement says, for its particles in its order. */
static const Coupling *written_coupling(const Vertex *vertex) {
    Spin spins[MAX_VERTEX_SLOTS];
    Rep reps[MAX_VERTEX_SLOTS];
    for (int i = 0; i < vertex->slot_count; i++) {
        const Particle *particle = vertex->slots[vertex->slot_of[i]];
        spins[i] = particle->spin;
        reps[i] = (vertex->mirrored ? particle->anti : particle)->colour;
    }
    return check_vertex(vertex->model->scope, vertex->structure, spins, reps, vertex->slot_count);
}

const Coupling *coupling_of(const Vertex *vertex) {
    if (*vertex->coupling) return *vertex->coupling;
    require_vertex(vertex);
    const Coupling *coupling = written_coupling(vertex);
    if (vertex->mirrored) coupling = hermitian_conjugate(coupling);
    coupling = moved_coupling(coupling, vertex->slot_of);
    SlotKind kinds[MAX_COUPLING_SLOTS];
    for (int i = 0; i < vertex->slot_count; i++) kinds[i] = slot_kind(vertex, i);
    return *vertex->coupling = oriented_coupling(coupling, kinds);
}

/* The sorted slots have the antifermions first, so the first half of the fermions are the rows. */
SlotKind slot_kind(const Vertex *vertex, int slot) {
    static const SlotKind of_boson[] = {
        [SPIN_SCALAR] = SLOT_SCALAR, [SPIN_VECTOR] = SLOT_VECTOR, [SPIN_TENSOR] = SLOT_TENSOR};
    if (slot >= 2 * vertex->chain_count) return of_boson[vertex->slots[slot]->spin];
    return slot < vertex->chain_count ? SLOT_ROW : SLOT_COLUMN;
}

static bool equals_moved(Model *model, const Vertex *vertex, const Coupling *other, const int *to) {
    Rep reps[MAX_VERTEX_SLOTS];
    inflowing_reps(vertex, reps);
    const Coupling *own = coupling_of(vertex);
    return same_coupling(own, oriented_coupling(moved_coupling(other, to), own->slots), reps,
                         generic_values(model));
}

/* The expansion puts identical particles into their slots in only one way. */
void check_general_symmetry(Model *model, const Vertex *vertex) {
    for (int i = 0; i < vertex->slot_count; i++) {
        int j = i + 1, to[MAX_VERTEX_SLOTS];
        while (j < vertex->slot_count && vertex->slots[j] != vertex->slots[i]) j++;
        if (j == vertex->slot_count) continue;
        for (int k = 0; k < vertex->slot_count; k++) to[k] = k == i ? j : (k == j ? i : k);
        if (equals_moved(model, vertex, coupling_of(vertex), to)) continue;
        reject(model->scope, vertex->place,
               vertex->implied == FORM_FFV
                   ? "two equal fermions meet a colourless vector with right = -left, and an octet "
                     "with right = left"
                   : formatted("add its terms with the slots %d and %d exchanged, with no sign for "
                               "fermions",
                               written_number(vertex, i), written_number(vertex, j)),
               "this vertex is not symmetric in its two %s", vertex->slots[i]->name);
    }
}

void check_general_hermitian(Model *model, const Vertex *vertex, const Vertex *mirror) {
    int to[MAX_VERTEX_SLOTS];
    bool taken[MAX_VERTEX_SLOTS] = {0};
    for (int i = 0; i < vertex->slot_count; i++) {
        to[i] = 0;
        while (taken[to[i]] || vertex->slots[to[i]] != mirror->slots[i]) to[i]++;
        taken[to[i]] = true;
    }
    if (!equals_moved(model, vertex, coupling_of(mirror), to))
        reject(model->scope, vertex->place,
               "it is its own conjugate, so write out the conjugate terms too; a momentum, f and "
               "<1| gamma5 |2> each need a factor i",
               "this vertex is not Hermitian");
}
