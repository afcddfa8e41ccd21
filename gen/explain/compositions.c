/* The description is first cut into single compositions. Then, from the amplitude down, whatever
   the plan computes in another direction is turned round, as net/join.c has done to the net. */
#include "explain/compositions.h"

#include "base/text.h"
#include "explain/directions.h"

#include <assert.h>
#include <string.h>

enum {
    MOST_ADDED = 64, /* diagrams, in a sum of insertions that is shown as one factor */
    MOST_VISITS = 8, /* to a part of the amplitude, whose repeats would only be cut from the text */
};

enum { ROW_SLOT, COLUMN_SLOT, BOSON_SLOTS };

typedef enum { UNKNOWN, PRUNED, AS_WRITTEN, TURNED } Course;

typedef struct {
    const Description *description;
    Directions directions;
    Compositions result;
    Map made, applied;
    const Diagram **cut; /* by the description's ids */
    /* By the ids of the cut diagrams. */
    Course *courses;
    Diagrams *rests; /* the terms of the rest of the amplitude */
    int *visits;
} Composer;

/* A vertex or an insertion, with what stands in its slots. */
typedef struct {
    const Diagram *factor;
    const Diagram *slots[MAX_COUPLING_SLOTS];
    int count;
} Junction;

/* The factors in front of a part of the amplitude. */
typedef struct Scales {
    const Expr *factor;
    const struct Scales *outer;
} Scales;

/* The diagram like `shape`, on these parts. */
static const Diagram *make(Composer *composer, Diagram shape, const Diagram *const *parts,
                           int count) {
    Text key = {0};
    intptr_t head[] = {shape.kind,
                       shape.sort,
                       shape.leg,
                       (intptr_t)shape.name,

                       (intptr_t)shape.coupling,
                       (intptr_t)shape.propagator};
    put_bytes(&key, (const char *)head, sizeof head);
    if (count) put_bytes(&key, (const char *)parts, (size_t)count * sizeof(const Diagram *));
    if (shape.factor) put(&key, factor_text(shape.factor));
    Slot *slot = map_slot(&composer->made, key.bytes, key.length);
    if (slot->constant) return slot->constant;
    shape.id = composer->result.diagrams.count;
    shape.parts = count ? duplicate(parts, (size_t)count, sizeof(const Diagram *)) : NULL;
    shape.part_count = count;
    if (count) shape.legs = 0;
    for (int i = 0; i < count; i++) shape.legs |= parts[i] ? parts[i]->legs : 0;
    Diagram *diagram = duplicate(&shape, 1, sizeof shape);
    PUSH(composer->result.diagrams, diagram);
    PUSH(composer->result.hints, NULL);
    return slot->constant = diagram;
}

static const Diagram *chain_of(Composer *composer, Sort sort, const Diagram *left,
                               const Diagram *right) {
    return make(composer, (Diagram){DIAGRAM_CHAIN, .sort = sort}, (const Diagram *[]){left, right},
                2);
}

static const Diagram *composed(Composer *composer, const Diagram *factor, const Diagram *spinor) {
    bool row = spinor->sort == SORT_ROW;
    return chain_of(composer, spinor->sort, row ? spinor : factor, row ? factor : spinor);
}

static const Diagram *sum_of(Composer *composer, Diagrams terms) {
    if (terms.count == 1) return terms.items[0];
    return make(composer, (Diagram){DIAGRAM_SUM, .sort = terms.items[0]->sort}, terms.items,
                terms.count);
}

static const Diagram *scaled(Composer *composer, const Expr *factor, const Diagram *part) {
    return make(composer, (Diagram){DIAGRAM_SCALED, part->sort, .factor = factor}, &part, 1);
}

static void suggest_name(Composer *composer, const Diagram *diagram, const char *name) {
    const char **hint = &composer->result.hints.items[diagram->id];
    if (!*hint) *hint = name;
}

static Sort dual_sort(Sort sort) {
    return sort == SORT_ROW ? SORT_COLUMN : sort == SORT_COLUMN ? SORT_ROW : sort;
}

static bool is_spinor(const Diagram *diagram) {
    return diagram->sort == SORT_ROW || diagram->sort == SORT_COLUMN;
}

static Junction on_line(const Diagram *row, const Diagram *factor, const Diagram *column) {
    Junction junction = {factor, {row, column}, BOSON_SLOTS};
    for (int i = 0; factor->kind == DIAGRAM_INSERTION && i < factor->part_count; i++)
        junction.slots[junction.count++] = factor->parts[i];
    return junction;
}

/* Of a vertex, or of a chain that is no amplitude. */
static Junction junction_of(const Diagram *diagram) {
    const Diagram **parts = diagram->parts;
    if (diagram->kind == DIAGRAM_VERTEX) {
        Junction junction = {diagram, .count = diagram->part_count};
        memcpy(junction.slots, parts, (size_t)junction.count * sizeof(const Diagram *));
        return junction;
    }
    if (diagram->sort == SORT_ROW) return on_line(parts[0], parts[1], NULL);
    if (diagram->sort == SORT_COLUMN) return on_line(NULL, parts[0], parts[1]);
    return on_line(parts[0], parts[1], parts[2]);
}

/* A bit for each slot that the plan computes, in any term of a sum of insertions. All bits if it
   is no such sum. `sort` is what the open slot gives. */
static unsigned slots_computed(const Composer *composer, Junction junction, Sort sort) {
    const Diagram *factor = junction.factor;
    if (factor->kind == DIAGRAM_SUM || factor->kind == DIAGRAM_SCALED) {
        unsigned slots = 0;
        for (int i = 0; i < factor->part_count; i++)
            slots |= slots_computed(
                composer,
                on_line(junction.slots[ROW_SLOT], factor->parts[i], junction.slots[COLUMN_SLOT]),
                sort);
        return slots;
    }
    if (!factor->coupling) return ~0U;
    LegSet beyond = all_legs(composer->description);
    for (int i = 0; i < junction.count; i++)
        beyond ^= junction.slots[i] ? junction.slots[i]->legs : 0;
    Side sides[MAX_COUPLING_SLOTS] = {0};
    for (int i = 0; i < junction.count; i++) {
        const Diagram *part = junction.slots[i];
        sides[i] = (Side){part ? part->legs : beyond, (part ? part->sort : sort) == SORT_SCALAR};
    }
    return computed_slots(&composer->directions, sides, junction.count);
}

static const Diagram *cut(Composer *composer, const Diagram *diagram);

/* Insertions that are added before they are composed. */
static bool is_one_factor(Composer *composer, const Diagram *piece, const Diagram *spinor) {
    if (piece->kind == DIAGRAM_INSERTION || piece->kind == DIAGRAM_PROPAGATOR) return true;
    if (piece->count > MOST_ADDED) return false;
    bool row = spinor->sort == SORT_ROW;
    Junction junction = on_line(row ? spinor : NULL, piece, row ? NULL : spinor);
    return slots_computed(composer, junction, spinor->sort) <= 1U << COLUMN_SLOT;
}

static const Diagram *apply(Composer *composer, const Diagram *piece, const Diagram *spinor);

/* Applies `count` parts of a chain, from `first` on and away from the spinor. */
static const Diagram *compose_parts(Composer *composer, const Diagram *chain, int first, int count,
                                    const Diagram *spinor) {
    for (; count > 0; count--, first += spinor->sort == SORT_ROW ? 1 : -1)
        spinor = apply(composer, chain->parts[first], spinor);
    return spinor;
}

static const Diagram *apply(Composer *composer, const Diagram *piece, const Diagram *spinor) {
    int key[2] = {piece->id, spinor->id};
    Slot *slot = map_slot(&composer->applied, key, sizeof key);
    if (slot->constant) return slot->constant;
    if (is_one_factor(composer, piece, spinor))
        return slot->constant = composed(composer, cut(composer, piece), spinor);
    bool row = spinor->sort == SORT_ROW;
    int count = piece->part_count;
    Diagrams terms = {0};
    if (piece->kind == DIAGRAM_CHAIN)
        PUSH(terms, compose_parts(composer, piece, row ? 0 : count - 1, count, spinor));
    for (int i = 0; piece->kind != DIAGRAM_CHAIN && i < count; i++)
        PUSH(terms, apply(composer, piece->parts[i], spinor));
    const Diagram *result = sum_of(composer, terms);
    if (piece->kind == DIAGRAM_SCALED) result = scaled(composer, piece->factor, result);
    const char *end =
        spinor->kind == DIAGRAM_LEG ? composer->description->legs[spinor->leg].name : spinor->name;
    if (piece->name && end)
        suggest_name(composer, result,
                     formatted("%s_%s", row ? end : piece->name, row ? piece->name : end));
    return slot->constant = result;
}

static const Diagram *cut_chain(Composer *composer, const Diagram *chain) {
    int last = chain->part_count - 1, open = 0;
    if (chain->sort == SORT_ROW)
        return compose_parts(composer, chain, 1, last, cut(composer, chain->parts[0]));
    const Diagram *column = cut(composer, chain->parts[last]);
    if (chain->sort == SORT_COLUMN) return compose_parts(composer, chain, last - 1, last, column);
    for (int i = 1; i < last; i++)
        for (int j = 0; j < chain->parts[i]->part_count; j++)
            if (!chain->parts[i]->parts[j]) open = i;
    column = compose_parts(composer, chain, last - 1, last - 1 - open, column);
    const Diagram *row =
        compose_parts(composer, chain, 1, open - 1, cut(composer, chain->parts[0]));
    if (!open) return chain_of(composer, SORT_AMPLITUDE, row, column);
    const Diagram *parts[3] = {row, cut(composer, chain->parts[open]), column};
    return make(composer, (Diagram){DIAGRAM_CHAIN, .sort = chain->sort}, parts, 3);
}

static const Diagram *cut(Composer *composer, const Diagram *diagram) {
    if (!diagram) return NULL;
    const Diagram **known = &composer->cut[diagram->id];
    if (*known) return *known;
    if (diagram->kind == DIAGRAM_CHAIN) {
        const Diagram *chain = cut_chain(composer, diagram);
        Diagram named = *chain;
        named.name = diagram->name;
        return *known =
                   diagram->name ? make(composer, named, chain->parts, chain->part_count) : chain;
    }
    Diagram shape = *diagram;
    if (diagram->kind == DIAGRAM_LEG) shape.name = NULL;
    Diagrams parts = {0};
    for (int i = 0; i < diagram->part_count; i++) PUSH(parts, cut(composer, diagram->parts[i]));
    return *known = make(composer, shape, parts.items, parts.count);
}

/* What a diagram with a single operand acts on, or NULL. */
static const Diagram *only_operand(const Diagram *diagram) {
    if (diagram->kind == DIAGRAM_CHAIN && is_spinor(diagram)) {
        bool row = diagram->sort == SORT_ROW;
        return diagram->parts[row]->kind == DIAGRAM_PROPAGATOR ? diagram->parts[!row] : NULL;
    }
    bool single = diagram->kind == DIAGRAM_SCALED || diagram->kind == DIAGRAM_PROPAGATED ||
                  diagram->kind == DIAGRAM_CONJUGATE;
    return single ? diagram->parts[0] : NULL;
}

static const Diagram *fermion_propagator(const Diagram *chain) {
    return chain->parts[chain->sort == SORT_ROW];
}

/* The filled slot that the plan computes, or -1. */
static int turned_slot(const Composer *composer, const Diagram *diagram) {
    Junction junction = junction_of(diagram);
    unsigned slots = slots_computed(composer, junction, diagram->sort);
    for (int i = 0; i < junction.count; i++)
        if (slots >> i & 1 && junction.slots[i]) return i;
    return -1;
}

static Course course_of(Composer *composer, const Diagram *diagram);

static Course find_course(Composer *composer, const Diagram *diagram) {
    if (diagram->kind == DIAGRAM_LEG) return AS_WRITTEN;
    Course course = PRUNED;
    if (diagram->kind == DIAGRAM_SUM) {
        for (int i = 0; i < diagram->part_count; i++)
            if (course_of(composer, diagram->parts[i]) > course)
                course = course_of(composer, diagram->parts[i]);
        return course;
    }
    if (!only_operand(diagram)) {
        if (!slots_computed(composer, junction_of(diagram), diagram->sort)) return PRUNED;
        return turned_slot(composer, diagram) < 0 ? AS_WRITTEN : TURNED;
    }
    course = course_of(composer, only_operand(diagram));
    const Propagator *propagator =
        (diagram->kind == DIAGRAM_CHAIN ? fermion_propagator(diagram) : diagram)->propagator;
    if (course == PRUNED || diagram->kind == DIAGRAM_SCALED) return course;
    LegSet beyond = all_legs(composer->description) ^ diagram->legs;
    bool forward = is_applied(&composer->directions, propagator, diagram->legs);
    bool backward = is_applied(&composer->directions, propagator, beyond);
    if (forward && backward) return course;
    return forward ? AS_WRITTEN : backward ? TURNED : PRUNED;
}

static Course course_of(Composer *composer, const Diagram *diagram) {
    if (!composer->courses[diagram->id])
        composer->courses[diagram->id] = find_course(composer, diagram);
    return composer->courses[diagram->id];
}

/* A sum of one term is printed in brackets, which show where a line is joined. */
static const Diagram *bracketed(Composer *composer, const Diagram *spinor) {
    return make(composer, (Diagram){DIAGRAM_SUM, .sort = spinor->sort}, &spinor, 1);
}

static void join(Composer *composer, const Diagram *a, const Diagram *b) {
    const Diagram *parts[2] = {a, b};
    for (int i = 0; is_spinor(a) && i < 2; i++)
        parts[i] = bracketed(composer, (a->sort == SORT_ROW) == !i ? a : b);
    Diagram shape = {is_spinor(a) ? DIAGRAM_CHAIN : DIAGRAM_DOT, .sort = SORT_AMPLITUDE};
    PUSH(composer->result.joins, make(composer, shape, parts, 2));
}

/* The junction with `rest` in its open slot, and `slot` open instead. */
static const Diagram *turned(Composer *composer, Junction junction, const Diagram *rest, int slot) {
    const Diagram *factor = junction.factor, **slots = junction.slots;
    assert(slots[slot]);
    Sort sort = dual_sort(slots[slot]->sort);
    bool along_line = slot < BOSON_SLOTS && (!slots[ROW_SLOT] || !slots[COLUMN_SLOT]);
    for (int i = 0; i < junction.count; i++)
        slots[i] = i == slot ? NULL : slots[i] ? slots[i] : rest;
    Diagram shape = {factor->kind, factor->sort, .coupling = factor->coupling};
    if (factor->kind == DIAGRAM_VERTEX) {
        shape.sort = sort;
        return make(composer, shape, slots, junction.count);
    }
    if (!along_line) factor = make(composer, shape, slots + BOSON_SLOTS, factor->part_count);
    if (slot < BOSON_SLOTS) return composed(composer, factor, slots[!slot]);
    const Diagram *parts[3] = {slots[ROW_SLOT], factor, slots[COLUMN_SLOT]};
    return make(composer, (Diagram){DIAGRAM_CHAIN, .sort = sort}, parts, 3);
}

static void turn_junction(Composer *composer, const Diagram *diagram, const Diagram *rest,
                          int slot) {
    Junction junction = junction_of(diagram);
    PUSH(composer->rests[junction.slots[slot]->id], turned(composer, junction, rest, slot));
}

static void turn_sum(Composer *composer, const Diagram *sum, const Diagram *rest) {
    Diagrams staying = {0};
    for (int i = 0; i < sum->part_count; i++) {
        Course course = course_of(composer, sum->parts[i]);
        if (course == TURNED) PUSH(composer->rests[sum->parts[i]->id], rest);
        if (course == AS_WRITTEN) PUSH(staying, sum->parts[i]);
    }
    if (staying.count) join(composer, rest, sum_of(composer, staying));
}

static void turn(Composer *composer, const Diagram *diagram, const Diagram *rest) {
    const Diagram *operand = only_operand(diagram);
    if (diagram->kind == DIAGRAM_SUM) {
        turn_sum(composer, diagram, rest);
    } else if (!operand) {
        turn_junction(composer, diagram, rest, turned_slot(composer, diagram));
    } else if (diagram->kind == DIAGRAM_CHAIN) {
        PUSH(composer->rests[operand->id], composed(composer, fermion_propagator(diagram), rest));
    } else {
        Diagram shape = {diagram->kind, dual_sort(operand->sort), .factor = diagram->factor,
                         .propagator = diagram->propagator};
        PUSH(composer->rests[operand->id], make(composer, shape, &rest, 1));
    }
}

/* Makes one factor of a term of the amplitude the rest for the other. */
static void open_amplitude(Composer *composer, const Diagram *diagram, const Scales *scales) {
    if (composer->visits[diagram->id]++ >= MOST_VISITS) return;
    const Diagram **parts = diagram->parts;
    if (diagram->kind == DIAGRAM_SUM || diagram->kind == DIAGRAM_SCALED) {
        Scales more = {diagram->factor, scales};
        for (int i = 0; i < diagram->part_count; i++)
            open_amplitude(composer, parts[i], diagram->kind == DIAGRAM_SUM ? scales : &more);
        return;
    }
    int slot = 0;
    const Diagram *rest = NULL;
    if (diagram->kind == DIAGRAM_VERTEX) {
        slot = turned_slot(composer, diagram);
        if (slot < 0) return;
        rest = turned(composer, junction_of(diagram), NULL, slot);
    } else {
        slot = course_of(composer, parts[1]) >= course_of(composer, parts[0]);
        rest = parts[!slot];
        if (course_of(composer, rest) == PRUNED) return;
    }
    for (; scales; scales = scales->outer) rest = scaled(composer, scales->factor, rest);
    PUSH(composer->rests[parts[slot]->id], rest);
}

Compositions find_compositions(const Description *description, const Plan *plan) {
    Composer composer = {description, find_directions(description, plan),
                         .cut = NEW_ARRAY(const Diagram *, description->diagram_count)};
    Diagrams amplitudes = {0};
    for (int i = 0; i < description->amplitudes.count; i++)
        PUSH(amplitudes, cut(&composer, description->amplitudes.items[i]));
    int count = composer.result.diagrams.count;
    composer.courses = NEW_ARRAY(Course, count);
    composer.rests = NEW_ARRAY(Diagrams, count);
    composer.visits = NEW_ARRAY(int, count);
    for (int i = 0; i < amplitudes.count; i++) open_amplitude(&composer, amplitudes.items[i], NULL);
    for (int id = count - 1; id >= 0; id--) {
        const Diagram *diagram = composer.result.diagrams.items[id];
        if (!composer.rests[id].count || course_of(&composer, diagram) == PRUNED) continue;
        const Diagram *rest = sum_of(&composer, composer.rests[id]);
        if (diagram->name) suggest_name(&composer, rest, formatted("to_%s", diagram->name));
        if (course_of(&composer, diagram) == TURNED)
            turn(&composer, diagram, rest);
        else
            join(&composer, rest, diagram);
    }
    return composer.result;
}
