#include "dirac/recipe.h"

#include "base/map.h"

#include <assert.h>

typedef long double _Complex Weight;

/* This basis is larger than the planner's, and the colour sum grows as its square. */
enum { MAX_STRANDS = 3 * MAX_COLOURS };

typedef struct {
    Strings strings;
    int wave;
} Strand;

/* A sub-diagram, or a line as far as it has been multiplied out from one end. */
typedef struct {
    LegSet legs;
    LIST(Strand) strands;
    Map wave_of; /* by Strings, plus 1 */
} Bundle;

typedef enum { ROW, COLUMN } Side;

typedef struct {
    const Description *description;
    const Weight *params;
    LegSet fermions;
    const Bundle **bundles; /* by Diagram.id */
    Map extended;           /* by piece and the bundle it acts on */
    Recipe recipe;
} Writer;

static const Bundle *bundle_of(Writer *writer, const Diagram *diagram);
static const Bundle *extended(Writer *writer, const Bundle *end, const Diagram *piece, Side side);

static Bundle *new_bundle(LegSet legs) {
    Bundle *bundle = NEW(Bundle);
    bundle->legs = legs;
    return bundle;
}

static void add_target(Writer *writer, RecipeStep *step, Bundle *into, const Strings *strings,
                       Weight weight) {
    Slot *slot = map_slot(&into->wave_of, strings, sizeof *strings);
    if (!slot->number) {
        if (into->strands.count == MAX_STRANDS)
            fail("too many colour structures to check with Dirac matrices: the limit is %d",
                 MAX_STRANDS);
        PUSH(into->strands, (Strand){*strings, writer->recipe.waves.count});
        PUSH(writer->recipe.waves, into->legs);
        slot->number = writer->recipe.waves.count;
    }
    PUSH(step->targets, (Target){(int)slot->number - 1, weight});
}

static void add_step(Writer *writer, const RecipeStep *step) {
    if (writer->recipe.steps.count >= MAX_OPERATIONS / 4)
        fail("the description is too large to evaluate with Dirac matrices");
    if (step->targets.count) PUSH(writer->recipe.steps, *step);
}

/* A step that leaves colour as it is. */
static void add_linear(Writer *writer, Bundle *into, Weight weight, RecipeStep model,
                       const Bundle *from) {
    model.slot_count = 1;
    model.open = NO_SLOT;
    for (int i = 0; i < from->strands.count; i++) {
        RecipeStep step = model;
        step.inputs[0] = from->strands.items[i].wave;
        add_target(writer, &step, into, &from->strands.items[i].strings, weight);
        add_step(writer, &step);
    }
}

static void add_copy(Writer *writer, Bundle *into, Weight weight, const Bundle *from) {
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
    Weight weight;
    const Bundle *const *parts;
    RecipeStep step;
    ColourVertex colour;
} Product;

/* One step for each choice of a strand in every slot from `slot` on. */
static void add_choices(Writer *writer, Product *product, int slot) {
    if (slot == product->step.slot_count) {
        RecipeStep step = product->step;
        StringSum sum = strings_of_vertex(&product->colour);
        for (int i = 0; i < sum.count; i++)
            add_target(writer, &step, product->into, &sum.items[i].strings,
                       product->weight * sum.items[i].weight);
        add_step(writer, &step);
        return;
    }
    const Bundle *part = product->parts[slot];
    if (!part) add_choices(writer, product, slot + 1);
    for (int i = 0; part && i < part->strands.count; i++) {
        product->step.inputs[slot] = part->strands.items[i].wave;
        product->colour.parts[slot] = part->strands.items[i].strings;
        add_choices(writer, product, slot + 1);
    }
}

/* `at` is the vertex, insertion, dot or line that multiplies the parts. A NULL part is open. */
static void add_product(Writer *writer, Bundle *into, Weight weight, const Diagram *at,
                        const Bundle *const *parts, int count) {
    bool is_vertex = at->kind == DIAGRAM_VERTEX || at->kind == DIAGRAM_INSERTION;
    bool is_dot = at->kind == DIAGRAM_DOT && at->parts[0] && at->parts[0]->sort == SORT_VECTOR;
    RecipeStep step = {
        .kind = is_dot ? STEP_DOT : STEP_CLOSE, .slot_count = count, .open = NO_SLOT};
    ColourTensor tensor = TENSOR_DELTA;
    if (is_vertex) {
        step.kind = STEP_VERTEX;
        step.coupling = at->coupling;
        if (!writer->description->colour_matrix) tensor = at->coupling->colour;
    }
    for (int slot = 0; slot < count; slot++)
        if (!parts[slot]) step.open = slot;
    bool four_gluons = tensor == TENSOR_F && at->coupling->form == FORM_VVVV;
    for (step.partner = four_gluons; step.partner <= (four_gluons ? 3 : 0); step.partner++) {
        ColourVertex colour = {tensor, count, step.open, step.partner, .place = at->place};
        Product product = {into, weight * sorting_sign(writer, parts, count), parts, step, colour};
        add_choices(writer, &product, 0);
    }
}

static Weight factor_of(const Writer *writer, const Diagram *scaled) {
    return scaled->factor ? expr_value(scaled->factor, writer->params) : 0;
}

/* `end` times the parts from `first` up to `stop`, taken in the order that leads away from it. */
static const Bundle *extended_by_all(Writer *writer, const Bundle *end, const Diagram *chain,
                                     int first, int stop, Side side) {
    for (int i = first; i < stop; i++)
        end = extended(writer, end, chain->parts[side == ROW ? i : first + stop - 1 - i], side);
    return end;
}

/* A piece of line has no value by itself, as its momenta depend on where it stands. */
static void add_extended(Writer *writer, Bundle *into, Weight weight, const Bundle *end,
                         const Diagram *piece, Side side) {
    int count = piece->part_count;
    if (piece->kind == DIAGRAM_SUM) {
        for (int i = 0; i < count; i++)
            add_copy(writer, into, weight, extended(writer, end, piece->parts[i], side));
    } else if (piece->kind == DIAGRAM_SCALED) {
        add_extended(writer, into, weight * factor_of(writer, piece), end, piece->parts[0], side);
    } else if (piece->kind == DIAGRAM_PROPAGATOR) {
        RecipeStep step = {.kind = side == ROW ? STEP_PROPAGATE_ROW : STEP_PROPAGATE,
                           .propagator = piece->propagator};
        add_linear(writer, into, weight, step, end);
    } else if (piece->kind == DIAGRAM_INSERTION) {
        const Bundle *parts[] = {side == ROW ? end : NULL, side == ROW ? NULL : end,
                                 bundle_of(writer, piece->parts[0])};
        add_product(writer, into, weight, piece, parts, 3);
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
    add_extended(writer, bundle, 1, end, piece, side);
    slot->constant = bundle;
    return bundle;
}

static int open_insertion(const Diagram *chain) {
    for (int i = 0; i < chain->part_count; i++)
        if (chain->parts[i]->kind == DIAGRAM_INSERTION && !chain->parts[i]->parts[0]) return i;
    return NO_SLOT;
}

static void add_chain(Writer *writer, Bundle *into, Weight weight, const Diagram *chain) {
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
            extended_by_all(writer, last_end, chain, middle + (open != NO_SLOT), last, COLUMN),
            NULL};
        if (open == NO_SLOT)
            add_product(writer, into, weight, chain, parts, 2);
        else
            add_product(writer, into, weight, chain->parts[open], parts, 3);
    }
}

static void add_leg(Writer *writer, Bundle *into, Weight weight, int leg) {
    StringTerm term = strings_of_leg(writer->description, leg);
    RecipeStep step = {.kind = STEP_LEG, .leg = leg, .open = NO_SLOT};
    add_target(writer, &step, into, &term.strings, weight * term.weight);
    add_step(writer, &step);
}

static void add_diagram(Writer *writer, Bundle *into, Weight weight, const Diagram *diagram);

/* What has no name is not used again, so it needs no waves of its own. */
static void add_part(Writer *writer, Bundle *into, Weight weight, const Diagram *part) {
    if (part->name)
        add_copy(writer, into, weight, bundle_of(writer, part));
    else
        add_diagram(writer, into, weight, part);
}

static void add_diagram(Writer *writer, Bundle *into, Weight weight, const Diagram *diagram) {
    int count = diagram->part_count;
    if (diagram->kind == DIAGRAM_LEG) {
        add_leg(writer, into, weight, diagram->leg);
    } else if (diagram->kind == DIAGRAM_SCALED) {
        add_part(writer, into, weight * factor_of(writer, diagram), diagram->parts[0]);
    } else if (diagram->kind == DIAGRAM_PROPAGATED) {
        RecipeStep step = {.kind = STEP_PROPAGATE, .propagator = diagram->propagator};
        add_linear(writer, into, weight, step, bundle_of(writer, diagram->parts[0]));
    } else if (diagram->kind == DIAGRAM_SUM || count == 1) {
        for (int i = 0; i < count; i++) add_part(writer, into, weight, diagram->parts[i]);
    } else if (diagram->kind == DIAGRAM_CHAIN) {
        add_chain(writer, into, weight, diagram);
    } else {
        const Bundle *parts[MAX_SLOTS] = {NULL};
        for (int i = 0; i < count; i++)
            if (diagram->parts[i]) parts[i] = bundle_of(writer, diagram->parts[i]);
        add_product(writer, into, weight, diagram, parts, count);
    }
}

static const Bundle *bundle_of(Writer *writer, const Diagram *diagram) {
    if (!writer->bundles[diagram->id]) {
        Bundle *bundle = new_bundle(diagram->legs);
        add_diagram(writer, bundle, 1, diagram);
        writer->bundles[diagram->id] = bundle;
    }
    return writer->bundles[diagram->id];
}

static void use_given_colours(Writer *writer) {
    const Description *description = writer->description;
    size_t count = (size_t)description->amplitudes.count;
    for (size_t i = 0; i < count; i++) {
        const Bundle *bundle = bundle_of(writer, description->amplitudes.items[i]);
        assert(bundle->strands.count == 1);
        PUSH(writer->recipe.amplitudes, bundle->strands.items[0].wave);
    }
    writer->recipe.colour_matrix = allocate(count * count, sizeof(long double));
    for (size_t i = 0; i < count * count; i++)
        writer->recipe.colour_matrix[i] = description->colour_matrix[i];
}

static void derive_colours(Writer *writer) {
    const Bundle *bundle = bundle_of(writer, writer->description->amplitudes.items[0]);
    const Strand *strands = bundle->strands.items;
    size_t count = (size_t)bundle->strands.count;
    long double *matrix = allocate(count * count, sizeof *matrix);
    for (size_t i = 0; i < count; i++) {
        PUSH(writer->recipe.amplitudes, strands[i].wave);
        for (size_t j = 0; j <= i; j++)
            matrix[i * count + j] = matrix[j * count + i] =
                strings_overlap(&strands[i].strings, &strands[j].strings);
    }
    writer->recipe.colour_matrix = matrix;
}

Recipe dirac_recipe(const Description *description, const long double _Complex *params) {
    Writer writer = {.description = description, .params = params};
    writer.bundles = NEW_ARRAY(const Bundle *, description->diagram_count);
    for (int leg = 0; leg < description->leg_count; leg++)
        if (description->legs[leg].spin == SPIN_FERMION) writer.fermions |= 1U << leg;
    if (description->colour_matrix)
        use_given_colours(&writer);
    else
        derive_colours(&writer);
    return writer.recipe;
}
