#include "library/shape.h"

#include "emit/alphas.h"
#include "model/declare.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What a vertex is but for its values. A value that follows the strong coupling counts as part of
   it, since a kernel may have to form that anew at each point. */
typedef struct VertexKind {
    int id; /* from 1; 0 until it is needed */
    bool wanted;
    IntList values;
} VertexKind;

enum { TRAITS = 16 };

static int numbered(Map *numbers, const void *key, size_t size) {
    Slot *slot = map_slot(numbers, key, size);
    if (!slot->number) slot->number = (int64_t)numbers->count;
    return (int)slot->number;
}

static bool follows(const Map *varying, const Expr *expr) {
    if (!expr) return false;
    if (expr->kind == EXPR_PARAM)
        return map_find(varying, expr->param->name, strlen(expr->param->name));
    return follows(varying, expr->a) || follows(varying, expr->b);
}

static void find_varying(Shapes *shapes) {
    const Description *description = shapes->book->model->scope->description;
    const Param *alphas = strong_coupling(description);
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param == alphas || follows(&shapes->varying, param->formula))
            map_slot(&shapes->varying, param->name, strlen(param->name));
    }
}

static bool names_varying(const Shapes *shapes, const char *formula) {
    while (*formula) {
        size_t length = 0;
        while (isalnum((unsigned char)formula[length]) || formula[length] == '_') length++;
        if (length && map_find(&shapes->varying, formula, length)) return true;
        formula += length ? length : 1;
    }
    return false;
}

static void find_vertex_kind(Shapes *shapes, const Vertex *vertex) {
    VertexKind *kind = &shapes->vertex_kinds[vertex->index];
    Words values = vertex_values(vertex);
    for (int i = 0; i < values.count; i++) {
        int number = numbered(&shapes->value_numbers, values.items[i], strlen(values.items[i])) - 1;
        if (number == shapes->values.count) PUSH(shapes->values, values.items[i]);
        PUSH(kind->values, number);
        if (!names_varying(shapes, values.items[i])) values.items[i] = "?";
    }
    const char *text = coupling_definition(vertex, values.items);
    kind->id = numbered(&shapes->kinds, text, strlen(text));
}

int value_count(const Shapes *shapes, const Vertex *vertex) {
    return shapes->vertex_kinds[vertex->index].values.count;
}

static int first_index(const Particle *particle) {
    return particle->second ? particle->anti->index : particle->index;
}

/* A scheme of widths may treat a particle by what it is, so one with a width is like no other. */
static int particle_kind(Shapes *shapes, const Particle *particle) {
    bool is_fermion = particle->spin == SPIN_FERMION;
    Text text = {0};
    putf(&text, "%d %d %d %d %d", particle->spin, particle->colour, is_fermion && particle->second,
         is_fermion && particle->anti == particle, particle->width ? first_index(particle) : -1);
    Cells cells =
        particle->mass || particle->spin != SPIN_FERMION ? propagator_cells(particle) : (Cells){0};
    for (int i = 0; i < MAX_CELLS; i++) putf(&text, " %s", cells.cells[i] ? cells.cells[i] : "");
    return numbered(&shapes->kinds, text.bytes, text.length);
}

Shapes *new_shapes(const Rulebook *book, int step_count, bool ordered_beams) {
    const Model *model = book->model;
    Shapes *shapes = NEW(Shapes);
    *shapes = (Shapes){book, ordered_beams, NEW_ARRAY(const Shape *, step_count),
                       NEW_ARRAY(int, model->particles.count),
                       .vertex_kinds = NEW_ARRAY(VertexKind, model->vertices.count)};
    for (int i = 0; i < model->particles.count; i++)
        shapes->particle_kinds[i] = particle_kind(shapes, model->particles.items[i]);
    find_varying(shapes);
    return shapes;
}

/* What sets a leg's place: its kind, then how its flavour runs through the step, and last its name.
 */
static void find_traits(const Shapes *shapes, const Process *step, int leg, int *traits) {
    const Particle *particle = step->legs[leg];
    int count = 0;
    traits[count++] = leg >= step->incoming_count ? 2 : shapes->ordered_beams * leg;
    traits[count++] = (int)(step->decaying >> leg & 1);
    traits[count++] = particle->spin != SPIN_FERMION;
    traits[count++] = shapes->particle_kinds[particle->index];
    traits[count++] = (int)step->helicities[leg];
    for (int i = 0; i < step->leg_count; i++) {
        int place = count + 2 * (i >= step->incoming_count) + (step->legs[i] != particle);
        traits[place] -= first_index(step->legs[i]) == first_index(particle);
    }
    count += 4;
    traits[count++] = (int)(6 * (particle->second ? particle->charge : -particle->charge));
    traits[count] = particle->index;
}

static bool comes_before(const int *a, const int *b) {
    for (int i = 0; i < TRAITS; i++)
        if (a[i] != b[i]) return a[i] < b[i];
    return false;
}

static void order_legs(const Shapes *shapes, const Process *step, int *order) {
    int traits[MAX_LEGS][TRAITS] = {{0}};
    for (int leg = 0; leg < step->leg_count; leg++) {
        find_traits(shapes, step, leg, traits[leg]);
        int at = leg;
        for (; at > 0 && comes_before(traits[leg], traits[order[at - 1]]); at--)
            order[at] = order[at - 1];
        order[at] = leg;
    }
}

Process reordered(const Process *step, const int *order) {
    Process result = *step;
    result.decaying = 0;
    for (int leg = 0; leg < step->leg_count; leg++) {
        result.legs[leg] = step->legs[order[leg]];
        result.helicities[leg] = step->helicities[order[leg]];
        result.decays[leg] = step->decays[order[leg]];
        result.decaying |= (step->decaying >> order[leg] & 1) << leg;
    }
    return result;
}

typedef struct {
    const Shapes *shapes;
    int *numbers, count; /* of the offshoots that have been met, by id, from 1 */
    Branches branches;
    IntList outline; /* all that makes the shape */
} Walker;

static int compare_parts(const Shapes *shapes, const Offshoot *a, const Offshoot *b) {
    if (!a || !b) return (a != NULL) - (b != NULL);
    if (a->legs != b->legs) return (int)a->legs - (int)b->legs;
    int order =
        shapes->particle_kinds[a->particle->index] - shapes->particle_kinds[b->particle->index];
    return order ? order : memcmp(&a->tally, &b->tally, sizeof a->tally);
}

static int compare_branches(const Shapes *shapes, const Branch *a, const Branch *b) {
    int order = 0;
    for (int slot = 0; !order && slot < MAX_VERTEX_SLOTS; slot++)
        order = compare_parts(shapes, a->slots[slot], b->slots[slot]);
    return order ? order
                 : shapes->vertex_kinds[a->vertex->index].id -
                       shapes->vertex_kinds[b->vertex->index].id;
}

/* A merge sort, so that branches that are alike keep the model's order. */
static void sort_branches(const Shapes *shapes, Branch **branches, int count) {
    if (count < 2) return;
    int half = count / 2;
    sort_branches(shapes, branches, half);
    sort_branches(shapes, branches + half, count - half);
    Branch **first = duplicate((const void *)branches, (size_t)half, sizeof(Branch *));
    for (int i = 0, j = half, at = 0; i < half; at++)
        branches[at] = j < count && compare_branches(shapes, branches[j], first[i]) < 0
                           ? branches[j++]
                           : first[i++];
}

static void visit(Walker *walker, const Offshoot *offshoot) {
    int *number = offshoot ? &walker->numbers[offshoot->id] : &(int){-1};
    PUSH(walker->outline, *number);
    if (*number) return;
    *number = ++walker->count;
    int count = offshoot->branches.count;
    PUSH(walker->outline, (int)offshoot->legs << 1 | offshoot->windowed);
    PUSH(walker->outline, walker->shapes->particle_kinds[offshoot->particle->index]);
    PUSH(walker->outline, count);
    Branch **branches = NEW_ARRAY(Branch *, count);
    for (int i = 0; i < count; i++) branches[i] = &offshoot->branches.items[i];
    sort_branches(walker->shapes, branches, count);
    for (int i = 0; i < count; i++) {
        PUSH(walker->branches, branches[i]);
        PUSH(walker->outline, walker->shapes->vertex_kinds[branches[i]->vertex->index].id);
        for (int slot = 0; slot < branches[i]->vertex->slot_count; slot++)
            visit(walker, branches[i]->slots[slot]);
    }
}

static Walker walked(const Shapes *shapes, const Expansion *expansion) {
    Walker walker = {shapes, .numbers = NEW_ARRAY(int, expansion->offshoots.count)};
    Offshoots tops = expansion->tops;
    for (int i = 0; i < tops.count; i++) {
        visit(&walker, tops.items[i]);
        for (int j = 0; j <= i; j++)
            PUSH(walker.outline,
                 is_term(expansion->counter, tops.items[i]->tally, tops.items[j]->tally));
        for (const char *name = powers_name(expansion->counter, tops.items[i]->tally); *name;
             name++)
            PUSH(walker.outline, (unsigned char)*name);
    }
    return walker;
}

Branches walk(const Shapes *shapes, const Expansion *expansion) {
    return walked(shapes, expansion).branches;
}

static bool want_vertices(Shapes *shapes, const Expansion *expansion) {
    bool any = false;
    for (int i = 0; i < expansion->offshoots.count; i++)
        for (int j = 0; j < expansion->offshoots.items[i]->branches.count; j++) {
            VertexKind *kind =
                &shapes
                     ->vertex_kinds[expansion->offshoots.items[i]->branches.items[j].vertex->index];
            kind->wanted = !kind->id;
            any |= kind->wanted;
        }
    return any;
}

static void outline_legs(const Shapes *shapes, const Process *step, int root, IntList *outline) {
    int whole[] = {step->incoming_count, step->is_decay, (int)step->decaying, root};
    for (int i = 0; i < COUNT_OF(whole); i++) PUSH(*outline, whole[i]);
    for (int leg = 0; leg < step->leg_count; leg++) {
        PUSH(*outline, shapes->particle_kinds[step->legs[leg]->index]);
        PUSH(*outline, (int)step->helicities[leg]);
    }
}

/* The list, copied past the release of the arena to the mark. The caller frees it. */
static int *released_with(ArenaMark mark, IntList list) {
    int *copy = malloc(((size_t)list.count + 1) * sizeof *copy);
    if (!copy) fail("out of memory");
    if (list.count) memcpy(copy, list.items, (size_t)list.count * sizeof *copy);
    arena_release(mark);
    return copy;
}

static const Filling *filling_of(Shapes *shapes, const int *values, int count) {
    Slot *slot = map_slot(&shapes->fillings, values, (size_t)count * sizeof *values);
    if (!slot->constant) {
        Filling filling = {(int)shapes->fillings.count, count,
                           duplicate(values, (size_t)count, sizeof *values)};
        slot->constant = duplicate(&filling, 1, sizeof filling);
    }
    return slot->constant;
}

/* False if the kinds of some vertices have to be found first, outside the memory that it frees. */
static bool try_shape(Shapes *shapes, const Process *ordered, Shape *shape) {
    ArenaMark mark = arena_mark();
    Expansion expansion = find_diagrams(shapes->book, ordered);
    if (expansion.too_large) fail_too_large();
    if (want_vertices(shapes, &expansion)) {
        arena_release(mark);
        return false;
    }
    Walker walker = walked(shapes, &expansion);
    outline_legs(shapes, ordered, expansion.root, &walker.outline);
    int length = walker.outline.count;
    for (int i = 0; i < walker.branches.count; i++) {
        IntList values = shapes->vertex_kinds[walker.branches.items[i]->vertex->index].values;
        for (int j = 0; j < values.count; j++) PUSH(walker.outline, values.items[j]);
    }
    int *both = released_with(mark, walker.outline);
    shape->id = numbered(&shapes->shapes, both, (size_t)length * sizeof *both);
    shape->filling = filling_of(shapes, both + length, walker.outline.count - length);
    free(both);
    return true;
}

const Shape *shape_of(Shapes *shapes, const Process *step) {
    if (shapes->of_step[step->id]) return shapes->of_step[step->id];
    const Model *model = shapes->book->model;
    Shape *shape = NEW(Shape);
    order_legs(shapes, step, shape->order);
    Process ordered = reordered(step, shape->order);
    while (!try_shape(shapes, &ordered, shape))
        for (int i = 0; i < model->vertices.count; i++)
            if (shapes->vertex_kinds[i].wanted && !shapes->vertex_kinds[i].id)
                find_vertex_kind(shapes, model->vertices.items[i]);
    return shapes->of_step[step->id] = shape;
}
