/* The built-in tensors of a structure, and the slots, indices and vectors that they take. */
#include "base/text.h"
#include "describe/expansion.h"
#include "describe/formula.h"

#include <complex.h>
#include <string.h>

enum { MAX_INDICES = 16000 };

static const char VECTOR_ADVICE[] =
    "a four-vector is a slot, p(slot), first(slot), second(slot), an index, or a sum of such";

typedef struct {
    double complex number;
    LorentzVector vector;
} ScaledVector;

typedef LIST(ScaledVector) VectorSum;

/* A node, and the frame whose names it uses. */
typedef struct {
    NameFrame *frame;
    const Node *node;
} Argument;

const Node *head_name(const Node *item) {
    return item->kind == NODE_SEQUENCE ? item->items.items[item->items.count - 1] : item;
}

int head_position(const Node *head, const Node *node) {
    for (int i = 0; head && node->kind == NODE_NAME && i < head->items.count; i++) {
        const Node *name = head_name(head->items.items[i]);
        if (name->kind == NODE_NAME && strcmp(name->name, node->name) == 0) return i;
    }
    return -1;
}

/* Looks through brackets, and through the names of arguments to what the caller gave. */
static Argument meaning_of(Argument at) {
    for (;;) {
        int position = at.frame->arguments ? head_position(at.frame->head, at.node) : -1;
        if (position >= 0)
            at = (Argument){at.frame->caller, at.frame->arguments->items.items[position]};
        else if (at.node->kind == NODE_LIST && at.node->items.count == 1)
            at.node = at.node->items.items[0];
        else
            return at;
    }
}

/* The slot that it names, or -1. */
static int find_slot(const Expander *expander, Argument at) {
    if (at.node->kind != NODE_NUMBER) return head_position(at.frame->head, at.node);
    return check_integer(expander->scope, at.node, "a slot", 1, expander->slot_count) - 1;
}

static int check_slot_name(const Expander *expander, Argument at) {
    at = meaning_of(at);
    int slot = find_slot(expander, at);
    if (slot < 0)
        reject(expander->scope, at.node->place,
               formatted("give a slot's name, or its number from 1 to %d", expander->slot_count),
               "'%s' is not a slot", place_text(at.node->place));
    return slot;
}

static void use_as(Expander *expander, int slot, SlotKind kind, Place place) {
    static const char *const words[] = {"scalar", "vector", "tensor", "fermion", "fermion"};
    const char *known = words[expander->slots[slot]];
    if (expander->spin_known[slot] && strcmp(known, words[kind]) != 0)
        reject(expander->scope, place,
               expander->slots[slot] == SLOT_TENSOR
                   ? "a tensor's indices are first(slot) and second(slot)"
                   : "check the order of the slots; the momentum of a slot is p(slot)",
               "slot %d is a %s, but this takes it as a %s", slot + 1, known, words[kind]);
    if (!expander->role_known[slot]) expander->slots[slot] = kind;
    expander->spin_known[slot] = expander->role_known[slot] = true;
}

int chain_end(Expander *expander, NameFrame *frame, const Node *node, SlotKind role) {
    int slot = check_slot_name(expander, (Argument){frame, node});
    use_as(expander, slot, role, node->place);
    return slot;
}

static int index_number(Expander *expander, Argument at) {
    Slot *known = map_slot(&at.frame->indices, at.node->name, strlen(at.node->name));
    if (!known->number) {
        if (expander->indices.count == MAX_INDICES) reject_size(expander, at.node->place);
        PUSH(expander->indices, at.node);
        known->number = expander->indices.count;
    }
    return (int)known->number - 1;
}

static LorentzVector simple_vector(Expander *expander, Argument at) {
    int slot = find_slot(expander, at);
    if (slot < 0) return (LorentzVector){LORENTZ_INDEX, (uint16_t)index_number(expander, at)};
    use_as(expander, slot, SLOT_VECTOR, at.node->place);
    return (LorentzVector){LORENTZ_FIELD, (uint16_t)slot};
}

static LorentzVector called_vector(Expander *expander, Argument at) {
    Node *const *items = at.node->items.items;
    bool is_call = at.node->kind == NODE_SEQUENCE && at.node->items.count == 2 &&
                   items[0]->kind == NODE_NAME && items[1]->kind == NODE_LIST;
    const char *name = is_call ? items[0]->name : "";
    bool momentum = strcmp(name, "p") == 0, second = strcmp(name, "second") == 0;
    if (!momentum && !second && strcmp(name, "first") != 0)
        reject(expander->scope, at.node->place, VECTOR_ADVICE, "'%s' is not a four-vector",
               place_text(at.node->place));
    int slot = check_slot_name(expander, (Argument){at.frame, items[1]});
    if (momentum) return (LorentzVector){LORENTZ_MOMENTUM, (uint16_t)slot};
    use_as(expander, slot, SLOT_TENSOR, at.node->place);
    return (LorentzVector){second ? LORENTZ_SECOND : LORENTZ_FIELD, (uint16_t)slot};
}

/* The vector of a product is the last factor that does not divide. Gives the others' product. */
static const Node *scaled_part(Expander *expander, const Node *node, double complex *number) {
    int last = node->items.count - 1;
    while (node->items.items[last]->inverted) last--;
    for (int i = 0; i < node->items.count; i++) {
        Node *item = node->items.items[i];
        if (i == last) continue;
        if (!is_literal(item))
            reject(expander->scope, item->place,
                   "write it as in 2 * p(1), and put parameters outside the brackets",
                   "only a plain number can stand before a four-vector");
        *number *= (double complex)check_product(expander->scope, &item, 1)->value;
    }
    return node->items.items[last];
}

static void add_vectors(Expander *expander, VectorSum *sum, Argument at, double complex number) {
    at = meaning_of(at);
    const Node *node = at.node;
    descend(expander, node->place);
    if (node->kind == NODE_SUM || node->kind == NODE_NEGATE) {
        for (int i = 0; i < node->items.count; i++) {
            const Node *item = node->items.items[i];
            bool negative = item->inverted || node->kind == NODE_NEGATE;
            add_vectors(expander, sum, (Argument){at.frame, item}, negative ? -number : number);
        }
    } else if (node->kind == NODE_PRODUCT) {
        const Node *part = scaled_part(expander, node, &number);
        add_vectors(expander, sum, (Argument){at.frame, part}, number);
    } else {
        bool simple = node->kind == NODE_NAME || node->kind == NODE_NUMBER;
        LorentzVector vector = simple ? simple_vector(expander, at) : called_vector(expander, at);
        PUSH(*sum, (ScaledVector){number, vector});
    }
    expander->depth--;
}

typedef enum { MAKES_DOT, MAKES_EPSILON, MAKES_GAMMA, MAKES_SIGMA } LorentzFunction;

typedef struct {
    LorentzFunction function;
    int count;
    VectorSum sums[4];
    LorentzVector chosen[4];
    Place place;
    Monomials made;
} Filling;

static void add_gammas(Expander *expander, Filling *filling, double complex number, bool reversed) {
    Monomial *monomial = new_monomial(expander, filling->place);
    monomial->raw.lorentz.number = number;
    monomial->matrices.length = (uint16_t)filling->count;
    for (int i = 0; i < filling->count; i++)
        monomial->matrices.slashed[i] = filling->chosen[reversed ? 1 - i : i];
    PUSH(filling->made, monomial);
}

static void add_tensor(Expander *expander, Filling *filling, double complex number) {
    Monomial *monomial = new_monomial(expander, filling->place);
    LorentzProduct *product = &monomial->raw.lorentz;
    product->number = number;
    product->dot_count = filling->function == MAKES_DOT;
    product->epsilon_count = filling->function == MAKES_EPSILON;
    memcpy(product->dot_count ? product->dots[0] : product->epsilons[0], filling->chosen,
           (size_t)filling->count * sizeof *filling->chosen);
    PUSH(filling->made, monomial);
}

/* Goes through the terms of every argument from `at` on. */
static void fill_vectors(Expander *expander, Filling *filling, int at, double complex number) {
    for (int i = 0; at < filling->count && i < filling->sums[at].count; i++) {
        filling->chosen[at] = filling->sums[at].items[i].vector;
        fill_vectors(expander, filling, at + 1, number * filling->sums[at].items[i].number);
    }
    if (at < filling->count) return;
    if (filling->function == MAKES_SIGMA) {
        add_gammas(expander, filling, number * I / 2, false);
        add_gammas(expander, filling, -number * I / 2, true);
    } else if (filling->function == MAKES_GAMMA) {
        add_gammas(expander, filling, number, false);
    } else {
        add_tensor(expander, filling, number);
    }
}

static void check_in_chain(const Expander *expander, const Node *name) {
    if (!expander->in_chain)
        reject(expander->scope, name->place,
               "write it between a row and a column, as in <1| gamma(3) PL |2>",
               "the Dirac matrix '%s' stands outside a chain", name->name);
}

static Monomials expand_colour(Expander *expander, NameFrame *frame, ColourAtomKind kind,
                               const Node *list) {
    Monomial *monomial = new_monomial(expander, list->place);
    ColourAtom *atom = &monomial->raw.colour.atoms[monomial->raw.colour.count++];
    atom->kind = (uint16_t)kind;
    if (kind == ATOM_F) monomial->raw.lorentz.number = I;
    for (int i = 0; i < list->items.count; i++) {
        Argument at = meaning_of((Argument){frame, list->items.items[i]});
        bool summed = at.node->kind == NODE_NAME && find_slot(expander, at) < 0;
        atom->indices[i] = (uint16_t)(summed ? MAX_COUPLING_SLOTS + index_number(expander, at)
                                             : check_slot_name(expander, at));
    }
    Monomials sum = {0};
    PUSH(sum, monomial);
    return sum;
}

static const struct {
    const char *name;
    int count;
} lorentz_functions[] = {{"dot", 2}, {"epsilon", 4}, {"gamma", 1}, {"sigma", 2}};

static const char *const matrix_names[] = {"PL", "PR", "gamma5"};

static int lorentz_function(const char *name) {
    for (int i = 0; i < COUNT_OF(lorentz_functions); i++)
        if (strcmp(name, lorentz_functions[i].name) == 0) return i;
    return -1;
}

static int colour_function(const char *name) {
    for (int kind = ATOM_DELTA; kind < ATOM_ANY_T; kind++)
        if (strcmp(name, atom_name((ColourAtomKind)kind)) == 0) return kind;
    return -1;
}

Words tensor_names(void) {
    Words names = {0};
    for (int i = 0; i < COUNT_OF(lorentz_functions); i++) PUSH(names, lorentz_functions[i].name);
    for (int kind = ATOM_DELTA; kind < ATOM_ANY_T; kind++)
        PUSH(names, atom_name((ColourAtomKind)kind));
    for (int i = 0; i < COUNT_OF(matrix_names); i++) PUSH(names, matrix_names[i]);
    return names;
}

bool is_tensor_function(const char *name) {
    return lorentz_function(name) >= 0 || colour_function(name) >= 0 || strcmp(name, "p") == 0;
}

Monomials expand_function(Expander *expander, NameFrame *frame, const Node *name,
                          const Node *list) {
    int function = lorentz_function(name->name), atom = colour_function(name->name);
    int count = list->items.count;
    if (function < 0 && atom < 0)
        reject(expander->scope, name->place, "contract it with dot, epsilon or gamma",
               "a four-vector cannot be a factor");
    if (atom >= 0 && count == atom_index_count((ColourAtomKind)atom))
        return expand_colour(expander, frame, (ColourAtomKind)atom, list);
    int wanted =
        function < 0 ? atom_index_count((ColourAtomKind)atom) : lorentz_functions[function].count;
    if (count != wanted)
        reject(expander->scope, list->place,
               function < 0 ? "each is a slot or a summed index" : VECTOR_ADVICE,
               "'%s' takes %d argument%s, not %d", name->name, wanted, wanted == 1 ? "" : "s",
               count);
    if (function >= MAKES_GAMMA) check_in_chain(expander, name);
    Filling filling = {.function = (LorentzFunction)function, .count = count, .place = list->place};
    for (int i = 0; i < count; i++)
        add_vectors(expander, &filling.sums[i], (Argument){frame, list->items.items[i]}, 1);
    fill_vectors(expander, &filling, 0, 1);
    return filling.made;
}

bool is_matrix_name(const char *name) {
    for (int i = 0; i < COUNT_OF(matrix_names); i++)
        if (strcmp(name, matrix_names[i]) == 0) return true;
    return false;
}

Monomials expand_matrix(Expander *expander, const Node *name) {
    check_in_chain(expander, name);
    Monomials sum = {0};
    for (int right = 0; right < 2; right++) {
        if (strcmp(name->name, right ? "PL" : "PR") == 0) continue;
        Monomial *monomial = new_monomial(expander, name->place);
        monomial->matrices.right = (uint16_t)right;
        if (!right && strcmp(name->name, "gamma5") == 0) monomial->raw.lorentz.number = -1;
        PUSH(sum, monomial);
    }
    return sum;
}
