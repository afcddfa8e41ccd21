#include "dirac/recipe.h"

#include "base/map.h"
#include "dirac/wiring.h"

#include <assert.h>

/* This basis is larger than the planner's, and the colour sum grows as its square. */
enum { MAX_STRANDS = 3 * MAX_COLOURS };

typedef struct {
    Wiring wiring;
    int wave;
} Strand;

/* A sub-diagram, or a line as far as it has been multiplied out from one end. */
typedef struct {
    LegSet legs;
    LIST(Strand) strands;
    Map wave_of; /* by Wiring, plus 1 */
} Bundle;

typedef enum { ROW, COLUMN } Side;

typedef struct {
    const Description *description;
    Values *values;
    LegSet fermions;
    const Bundle **bundles; /* by Diagram.id */
    Map extended;           /* by piece and the bundle it acts on */
    Map rules;              /* VertexRules, by coupling */
    Recipe recipe;
} Writer;

static const Bundle *bundle_of(Writer *writer, const Diagram *diagram);
static const Bundle *extended(Writer *writer, const Bundle *end, const Diagram *piece, Side side);

static Bundle *new_bundle(LegSet legs) {
    Bundle *bundle = NEW(Bundle);
    bundle->legs = legs;
    return bundle;
}

/* The wave of this colour structure, which is made if it is new. */
static int strand_of(Writer *writer, Bundle *into, const Wiring *wiring) {
    Slot *slot = map_slot(&into->wave_of, wiring, sizeof *wiring);
    if (!slot->number) {
        if (into->strands.count == MAX_STRANDS)
            fail("too many colour structures to check with Dirac matrices: the limit is %d",
                 MAX_STRANDS);
        PUSH(into->strands, (Strand){*wiring, writer->recipe.waves.count});
        PUSH(writer->recipe.waves, into->legs);
        slot->number = writer->recipe.waves.count;
    }
    return (int)slot->number - 1;
}

static void add_target(Writer *writer, RecipeStep *step, Bundle *into, const Wiring *wiring,
                       Number weight) {
    PUSH(step->targets, (Target){strand_of(writer, into, wiring), weight});
}

static void add_step(Writer *writer, const RecipeStep *step) {
    if (writer->recipe.steps.count >= MAX_OPERATIONS / 4)
        fail("the description is too large to evaluate with Dirac matrices");
    if (step->targets.count) PUSH(writer->recipe.steps, *step);
}

/* A step that leaves colour as it is. */
static void add_linear(Writer *writer, Bundle *into, Number weight, RecipeStep model,
                       const Bundle *from) {
    model.slot_count = 1;
    model.open = NO_SLOT;
    for (int i = 0; i < from->strands.count; i++) {
        RecipeStep step = model;
        step.coloured = from->strands.items[i].wiring.reps[OPEN_INDEX] != REP_SINGLET;
        step.inputs[0] = from->strands.items[i].wave;
        add_target(writer, &step, into, &from->strands.items[i].wiring, weight);
        add_step(writer, &step);
    }
}

static void add_copy(Writer *writer, Bundle *into, Number weight, const Bundle *from) {
    add_linear(writer, into, weight, (RecipeStep){.kind = STEP_COPY}, from);
}

/* Each fermion leg carries an anticommuting number, and a bundle is the coefficient of their
   product in rising order. This is the sign of sorting the product over the slots. */
static int sorting_sign(const Writer *writer, const Bundle *const *parts, int count) {
    int sign = 1;
    LegSet before = 0;
    for (int slot = 0; slot < count; slot++) {
        LegSet fermions = parts[slot] ? parts[slot]->legs & writer->fermions : 0;
        for (int leg = 0; leg < MAX_LEGS; leg++)
            for (int higher = leg + 1; (fermions >> leg & 1) && higher < MAX_LEGS; higher++)
                if (before >> higher & 1) sign = -sign;
        before |= fermions;
    }
    return sign;
}

typedef struct {
    Bundle *into;
    Number weight;
    const Bundle *const *parts;
    RecipeStep step;
    const ColourProduct *colour;
    const Wiring *chosen[MAX_COUPLING_SLOTS];
} Product;

/* One step for each choice of a strand in every slot from `slot` on. */
static void add_choices(Writer *writer, Product *product, int slot) {
    if (slot == product->step.slot_count) {
        RecipeStep step = product->step;
        WiringSum sum = wiring_of_vertex(product->colour, product->chosen, step.slot_count);
        for (int i = 0; i < sum.count; i++)
            add_target(writer, &step, product->into, &sum.items[i].wiring,
                       scaled(sum.items[i].weight, product->weight));
        add_step(writer, &step);
        return;
    }
    const Bundle *part = product->parts[slot];
    if (!part) add_choices(writer, product, slot + 1);
    for (int i = 0; part && i < part->strands.count; i++) {
        product->step.inputs[slot] = part->strands.items[i].wave;
        product->chosen[slot] = &part->strands.items[i].wiring;
        add_choices(writer, product, slot + 1);
    }
}

/* A NULL part is open. */
static void add_product(Writer *writer, Bundle *into, Number weight, RecipeStep step,
                        const Bundle *const *parts) {
    static const ColourProduct JOINED = {0};
    step.open = NO_SLOT;
    for (int slot = 0; slot < step.slot_count; slot++)
        if (!parts[slot]) step.open = slot;
    if (sorting_sign(writer, parts, step.slot_count) < 0) weight = negative(weight);
    Product product = {into, weight, parts, step,
                       .colour = step.rule ? step.rule->colour : &JOINED};
    add_choices(writer, &product, 0);
}

static void add_dot(Writer *writer, Bundle *into, Number weight, StepKind kind,
                    const Bundle *const *parts) {
    add_product(writer, into, weight, (RecipeStep){.kind = kind, .slot_count = 2}, parts);
}

static void add_vertex(Writer *writer, Bundle *into, Number weight, const Coupling *coupling,
                       const Bundle *const *parts) {
    Slot *slot = map_slot(&writer->rules, (const void *)&coupling, sizeof coupling);
    if (!slot->pointer) {
        VertexRules rules = vertex_rules(coupling, writer->values);
        slot->pointer = duplicate(&rules, 1, sizeof rules);
    }
    const VertexRules *rules = slot->pointer;
    RecipeStep step = {.kind = STEP_VERTEX, .slot_count = coupling->slot_count};
    for (int i = 0; i < rules->count; i++) {
        step.rule = &rules->items[i];
        add_product(writer, into, weight, step, parts);
    }
}

static void add_insertion(Writer *writer, Bundle *into, Number weight, const Diagram *insertion,
                          const Bundle *row, const Bundle *column) {
    const Coupling *coupling = insertion->coupling;
    const Bundle *parts[MAX_COUPLING_SLOTS] = {NULL};
    for (int slot = 0, next = 0; slot < coupling->slot_count; slot++) {
        if (is_fermion_slot(coupling->slots[slot]))
            parts[slot] = coupling->slots[slot] == SLOT_ROW ? row : column;
        else if (insertion->parts[next++])
            parts[slot] = bundle_of(writer, insertion->parts[next - 1]);
    }
    add_vertex(writer, into, weight, coupling, parts);
}

static Number with_factor(const Writer *writer, Number weight, const Diagram *multiple) {
    return times(weight, values_read(writer->values, multiple->factor));
}

/* `end` times the parts from `first` up to `stop`, taken in the order that leads away from it. */
static const Bundle *extended_by_all(Writer *writer, const Bundle *end, const Diagram *chain,
                                     int first, int stop, Side side) {
    for (int i = first; i < stop; i++)
        end = extended(writer, end, chain->parts[side == ROW ? i : first + stop - 1 - i], side);
    return end;
}

/* A piece of line has no value by itself, as its momenta depend on where it stands. */
static void add_extended(Writer *writer, Bundle *into, Number weight, const Bundle *end,
                         const Diagram *piece, Side side) {
    int count = piece->part_count;
    if (piece->kind == DIAGRAM_SUM) {
        for (int i = 0; i < count; i++)
            add_copy(writer, into, weight, extended(writer, end, piece->parts[i], side));
    } else if (piece->kind == DIAGRAM_SCALED) {
        add_extended(writer, into, with_factor(writer, weight, piece), end, piece->parts[0], side);
    } else if (piece->kind == DIAGRAM_PROPAGATOR) {
        RecipeStep step = {
            .kind = STEP_PROPAGATE, .propagator = piece->propagator, .on_row = side == ROW};
        add_linear(writer, into, weight, step, end);
    } else if (piece->kind == DIAGRAM_INSERTION) {
        add_insertion(writer, into, weight, piece, side == ROW ? end : NULL,
                      side == ROW ? NULL : end);
    } else {
        assert(piece->kind == DIAGRAM_CHAIN);
        add_copy(writer, into, weight, extended_by_all(writer, end, piece, 0, count, side));
    }
}

static const Bundle *extended(Writer *writer, const Bundle *end, const Diagram *piece, Side side) {
    const void *key[] = {end, piece};
    Slot *slot = map_slot(&writer->extended, (const void *)key, sizeof key);
    if (slot->constant) return slot->constant;
    Bundle *bundle = new_bundle(end->legs | piece->legs);
    add_extended(writer, bundle, number(1, 0), end, piece, side);
    slot->constant = bundle;
    return bundle;
}

static int open_insertion(const Diagram *chain) {
    for (int i = 0; i < chain->part_count; i++)
        for (int k = 0; k < chain->parts[i]->part_count; k++)
            if (chain->parts[i]->kind == DIAGRAM_INSERTION && !chain->parts[i]->parts[k]) return i;
    return NO_SLOT;
}

static void add_chain(Writer *writer, Bundle *into, Number weight, const Diagram *chain) {
    int last = chain->part_count - 1;
    const Bundle *first_end =
        chain->sort == SORT_COLUMN ? NULL : bundle_of(writer, chain->parts[0]);
    const Bundle *last_end = chain->sort == SORT_ROW ? NULL : bundle_of(writer, chain->parts[last]);
    if (!last_end) {
        assert(first_end);
        add_extended(writer, into, weight, extended_by_all(writer, first_end, chain, 1, last, ROW),
                     chain->parts[last], ROW);
    } else if (!first_end) {
        add_extended(writer, into, weight,
                     extended_by_all(writer, last_end, chain, 1, last, COLUMN), chain->parts[0],
                     COLUMN);
    } else {
        int open = open_insertion(chain);
        int middle = open == NO_SLOT ? (last + 1) / 2 : open;
        const Bundle *parts[] = {
            extended_by_all(writer, first_end, chain, 1, middle, ROW),
            extended_by_all(writer, last_end, chain, middle + (open != NO_SLOT), last, COLUMN)};
        if (open == NO_SLOT)
            add_dot(writer, into, weight, STEP_CLOSE, parts);
        else
            add_insertion(writer, into, weight, chain->parts[open], parts[0], parts[1]);
    }
}

static void add_leg(Writer *writer, Bundle *into, Number weight, int leg) {
    const Leg *particle = &writer->description->legs[leg];
    Rep rep = writer->description->colour_matrix ? REP_SINGLET : particle->colour;
    WiringTerm term = wiring_of_leg(leg, rep, particle->incoming);
    RecipeStep step = {.kind = STEP_LEG, .leg = leg, .open = NO_SLOT};
    add_target(writer, &step, into, &term.wiring, scaled(term.weight, weight));
    add_step(writer, &step);
}

static void add_diagram(Writer *writer, Bundle *into, Number weight, const Diagram *diagram);

static StepKind dot_kind(const Diagram *dot) {
    assert(dot->parts[0]);
    Sort sort = dot->parts[0]->sort;
    if (sort == SORT_SCALAR) return STEP_CLOSE;
    return sort == SORT_VECTOR ? STEP_VECTOR_DOT : STEP_TENSOR_DOT;
}

/* What has no name is not used again, so it needs no waves of its own. */
static void add_part(Writer *writer, Bundle *into, Number weight, const Diagram *part) {
    if (part->name)
        add_copy(writer, into, weight, bundle_of(writer, part));
    else
        add_diagram(writer, into, weight, part);
}

static void add_diagram(Writer *writer, Bundle *into, Number weight, const Diagram *diagram) {
    int count = diagram->part_count;
    if (diagram->kind == DIAGRAM_LEG) {
        add_leg(writer, into, weight, diagram->leg);
    } else if (diagram->kind == DIAGRAM_SCALED) {
        add_part(writer, into, with_factor(writer, weight, diagram), diagram->parts[0]);
    } else if (diagram->kind == DIAGRAM_PROPAGATED) {
        RecipeStep step = {.kind = STEP_PROPAGATE, .propagator = diagram->propagator};
        add_linear(writer, into, weight, step, bundle_of(writer, diagram->parts[0]));
    } else if (diagram->kind == DIAGRAM_CONJUGATE) {
        RecipeStep step = {.kind = STEP_CONJUGATE, .on_row = diagram->sort == SORT_COLUMN};
        add_linear(writer, into, weight, step, bundle_of(writer, diagram->parts[0]));
    } else if (diagram->kind == DIAGRAM_SUM || count == 1) {
        for (int i = 0; i < count; i++) add_part(writer, into, weight, diagram->parts[i]);
    } else if (diagram->kind == DIAGRAM_CHAIN) {
        add_chain(writer, into, weight, diagram);
    } else {
        const Bundle *parts[MAX_COUPLING_SLOTS] = {NULL};
        for (int i = 0; i < count; i++)
            if (diagram->parts[i]) parts[i] = bundle_of(writer, diagram->parts[i]);
        if (diagram->kind == DIAGRAM_VERTEX)
            add_vertex(writer, into, weight, diagram->coupling, parts);
        else
            add_dot(writer, into, weight, dot_kind(diagram), parts);
    }
}

static const Bundle *bundle_of(Writer *writer, const Diagram *diagram) {
    if (!writer->bundles[diagram->id]) {
        Bundle *bundle = new_bundle(diagram->legs);
        add_diagram(writer, bundle, number(1, 0), diagram);
        writer->bundles[diagram->id] = bundle;
    }
    return writer->bundles[diagram->id];
}

static void find_overlaps(Recipe *recipe, const Bundle *basis) {
    const Strand *strands = basis->strands.items;
    recipe->overlaps = NEW_ARRAY(Real *, recipe->basis_size + 1);
    for (int j = 0; j < recipe->basis_size; j++) {
        recipe->overlaps[j] = NEW_ARRAY(Real, j + 1);
        for (int k = 0; k <= j; k++)
            recipe->overlaps[j][k] = wiring_overlap(&strands[j].wiring, &strands[k].wiring);
    }
}

static void add_amplitudes(Writer *writer) {
    const Description *description = writer->description;
    Recipe *recipe = &writer->recipe;
    Bundle *basis = new_bundle(all_legs(description));
    for (int i = 0; i < description->amplitudes.count; i++) {
        const Bundle *bundle = bundle_of(writer, description->amplitudes.items[i]->written);
        for (int j = 0; j < bundle->strands.count; j++)
            strand_of(writer, basis, &bundle->strands.items[j].wiring);
    }
    recipe->basis_size = basis->strands.count;
    recipe->amplitudes = NEW_ARRAY(int, description->amplitudes.count * recipe->basis_size + 1);
    int *wave = recipe->amplitudes;
    for (int i = 0; i < description->amplitudes.count; i++) {
        const Map *waves = &bundle_of(writer, description->amplitudes.items[i]->written)->wave_of;
        for (int j = 0; j < recipe->basis_size; j++) {
            const Slot *slot = map_find(waves, &basis->strands.items[j].wiring, sizeof(Wiring));
            *wave++ = slot ? (int)slot->number - 1 : NO_WAVE;
        }
    }
    find_overlaps(recipe, basis);
}

Recipe dirac_recipe(const Description *description, Values *values) {
    Writer writer = {.description = description, .values = values};
    writer.bundles = NEW_ARRAY(const Bundle *, description->diagram_count);
    for (int leg = 0; leg < description->leg_count; leg++)
        if (description->legs[leg].spin == SPIN_FERMION) writer.fermions |= 1U << leg;
    add_amplitudes(&writer);
    return writer.recipe;
}
