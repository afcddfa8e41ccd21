#include "describe/order.h"

#include "describe/coupling_order.h"

#include <stdlib.h>
#include <string.h>

/* How a term divides its legs, which is the first thing that sorts a sum. It follows the recursion
   that writes a process, and ends with zeros. */
typedef struct {
    uint32_t entries[MAX_LEGS + 1];
} Split;

typedef struct {
    Diagram diagram;
    Split split;
    int masses; /* of its first diagram's propagators. Sums cost less if these terms come late. */
    SortKey key;
    bool noted;
} Copy;

typedef struct {
    Description *description;
    FormulaOrder *formulae;
    CouplingOrder couplings;
    Copy **copies; /* by id */
} Sorter;

static void order_formula(Sorter *sorter, const Expr **expr) {
    *expr = ordered_formula(sorter->formulae, *expr);
}

static SortKey propagator_key(Sorter *sorter, const Propagator *propagator) {
    SortKey key = {0};
    const Expr *formulae[] = {propagator->signed_mass, propagator->width, propagator->window};
    mix_integer(&key, DETAIL_PARTICLES, propagator->spin);
    mix_key(&key, DETAIL_PARTICLES, formula_key(sorter->formulae, propagator->mass));
    for (int i = 0; i < COUNT_OF(formulae); i++)
        mix_key(&key, DETAIL_FORMULAE, formula_key(sorter->formulae, formulae[i]));
    mix_integer(&key, DETAIL_FORMULAE, (uint64_t)propagator->pdg);
    mix_integer(&key, DETAIL_FORMULAE, propagator->helicities << 1 | propagator->decaying);
    mix_key(&key, DETAIL_FORMULAE, coupling_key(&sorter->couplings, propagator->numerator));
    mix_key(&key, DETAIL_FORMULAE, coupling_key(&sorter->couplings, propagator->denominator));
    mix_text(&key, DETAIL_NAMES, propagator->name);
    return key;
}

static void order_propagators(Sorter *sorter, Propagator **propagators, int count) {
    SortKey *keys = NEW_ARRAY(SortKey, count);
    for (int i = 0; i < count; i++) {
        Propagator *line = propagators[i];
        const Expr **formulae[] = {&line->mass, &line->signed_mass, &line->width,
                                   &line->written_width, &line->window};
        for (int j = 0; j < COUNT_OF(formulae); j++) order_formula(sorter, formulae[j]);
        keys[i] = propagator_key(sorter, line);
    }
    sort_by_keys((void *)propagators, count, sizeof *propagators, keys);
}

static void order_factors(Sorter *sorter) {
    Description *description = sorter->description;
    SortKey *keys = NEW_ARRAY(SortKey, description->factors.count);
    for (int i = 0; i < description->factors.count; i++) {
        Factor *factor = &description->factors.items[i];
        order_formula(sorter, &factor->written);
        *factor->expr = *factor->written;
        keys[i] = formula_key(sorter->formulae, factor->written);
    }
    sort_by_keys(description->factors.items, description->factors.count, sizeof(Factor), keys);
}

/* Towards the spinor that it is applied to, short insertions first. */
static Split split_of_chain(const Diagram *chain) {
    Split split = {0};
    for (int i = 0, count = 1; i < chain->part_count; i++) {
        LegSet legs = chain->parts[chain->sort == SORT_ROW ? chain->part_count - 1 - i : i]->legs;
        if (legs) split.entries[count++] = (uint32_t)leg_count(legs) << MAX_LEGS | legs;
    }
    return split;
}

/* Few parts first, and then by the part with the first leg. */
static Split split_of_vertex(const Diagram *vertex) {
    Split split = {0};
    for (LegSet rest = vertex->legs; rest;)
        for (int i = 0; i < vertex->part_count; i++) {
            LegSet legs = vertex->parts[i] ? vertex->parts[i]->legs : 0;
            if (!(legs & rest & -rest)) continue;
            split.entries[++split.entries[0]] = legs;
            rest ^= legs;
        }
    return split;
}

static Split split_of(const Diagram *diagram) {
    if (diagram->kind == DIAGRAM_CHAIN) {
        bool is_current = diagram->sort == SORT_SCALAR || diagram->sort == SORT_VECTOR ||
                          diagram->sort == SORT_TENSOR;
        return is_current ? split_of_vertex(diagram) : split_of_chain(diagram);
    }
    if (!diagram->part_count) return (Split){0};
    if (diagram->coupling || diagram->kind == DIAGRAM_DOT) return split_of_vertex(diagram);
    return ((const Copy *)diagram->parts[0])->split;
}

static int mass_count(const Diagram *diagram) {
    int count = diagram->propagator && diagram->propagator->mass;
    for (int i = 0; i < (diagram->kind == DIAGRAM_SUM ? 1 : diagram->part_count); i++)
        if (diagram->parts[i]) count += ((const Copy *)diagram->parts[i])->masses;
    return count;
}

static int by_term(const void *left, const void *right) {
    const Copy *a = *(const Copy *const *)left, *b = *(const Copy *const *)right;
    for (int i = 0; i < COUNT_OF(a->split.entries); i++)
        if (a->split.entries[i] != b->split.entries[i])
            return a->split.entries[i] < b->split.entries[i] ? -1 : 1;
    if (a->masses != b->masses) return a->masses - b->masses;
    int order = compare_sort_keys(&a->key, &b->key);
    return order ? order : a->diagram.id - b->diagram.id;
}

static SortKey diagram_key(Sorter *sorter, const Diagram *diagram) {
    SortKey key = {0};
    mix_integer(&key, DETAIL_TOPOLOGY, diagram->kind);
    mix_integer(&key, DETAIL_TOPOLOGY, diagram->legs);
    for (int i = 0; i < diagram->part_count; i++) {
        const Copy *part = (const Copy *)diagram->parts[i];
        mix_key(&key, DETAIL_TOPOLOGY, part ? part->key : (SortKey){0});
    }
    if (diagram->propagator)
        mix_key(&key, DETAIL_PARTICLES, propagator_key(sorter, diagram->propagator));
    mix_key(&key, DETAIL_PARTICLES, coupling_key(&sorter->couplings, diagram->coupling));
    mix_key(&key, DETAIL_FORMULAE, formula_key(sorter->formulae, diagram->factor));
    mix_integer(&key, DETAIL_FORMULAE, diagram->name != NULL);
    mix_text(&key, DETAIL_NAMES, diagram->name);
    return key;
}

/* a - 2 * b is read as a + (-1) * (2 * b), and must come out as -2 * b + a does. */
static void merge_factors(Sorter *sorter, Diagram *scaled) {
    const Diagram *inner = scaled->parts[0];
    if (inner->kind != DIAGRAM_SCALED || inner->name) return;
    const Expr *value = new_expr(EXPR_MULTIPLY, scaled->factor, inner->factor);
    order_formula(sorter, &value);
    Factor factor = {duplicate(value, 1, sizeof *value), inner->place, value};
    PUSH(sorter->description->factors, factor);
    scaled->factor = factor.expr;
    scaled->parts[0] = inner->parts[0];
}

static void order_parts(Sorter *sorter, Diagram *diagram) {
    const Diagram **parts = diagram->parts;
    if (diagram->kind == DIAGRAM_SUM) {
        qsort((void *)parts, (size_t)diagram->part_count, sizeof *parts, by_term);
    } else if (diagram->kind == DIAGRAM_SCALED) {
        merge_factors(sorter, diagram);
    } else if (diagram->coupling) {
        order_arguments(&sorter->couplings, diagram);
    } else if (diagram->kind == DIAGRAM_DOT &&
               first_leg(parts[0]->legs) > first_leg(parts[1]->legs)) {
        const Diagram *first = parts[1];
        parts[1] = parts[0];
        parts[0] = first;
    }
}

static const Diagram *ordered_diagram(Sorter *sorter, const Diagram *written) {
    if (!written) return NULL;
    if (sorter->copies[written->id]) return &sorter->copies[written->id]->diagram;
    Copy *copy = sorter->copies[written->id] = NEW(Copy);
    Diagram *diagram = &copy->diagram;
    *diagram = *written;
    diagram->written = written;
    diagram->parts = NEW_ARRAY(const Diagram *, written->part_count);
    for (int i = 0; i < written->part_count; i++)
        diagram->parts[i] = ordered_diagram(sorter, written->parts[i]);
    order_parts(sorter, diagram);
    copy->split = split_of(diagram);
    copy->masses = mass_count(diagram);
    copy->key = diagram_key(sorter, diagram);
    return diagram;
}

/* The amplitudes of squares stand in the order in which their terms name them. */
static void order_squares(Description *description) {
    int size = description->amplitudes.count, *from = NEW_ARRAY(int, size);
    SortKey *keys = NEW_ARRAY(SortKey, size);
    for (int i = 0; i < size; i++) {
        from[i] = i;
        keys[i] = ((const Copy *)description->amplitudes.items[i])->key;
    }
    sort_by_keys(from, size, sizeof *from, keys);
    sort_by_keys((void *)description->amplitudes.items, size, sizeof(const Diagram *), keys);
    for (int term = 0; term < description->squares.count; term++) {
        SquaredTerm *square = &description->squares.items[term];
        double *matrix = NEW_ARRAY(double, size *size);
        for (int i = 0; i < size * size; i++)
            matrix[i] = square->matrix[from[i / size] * size + from[i % size]];
        square->matrix = matrix;
    }
}

static void order_diagrams(Sorter *sorter) {
    Description *description = sorter->description;
    for (int i = 0; i < description->amplitudes.count; i++) {
        const Diagram **amplitude = &description->amplitudes.items[i];
        PUSH(description->written_amplitudes, *amplitude);
        *amplitude = ordered_diagram(sorter, *amplitude);
    }
    for (int i = 0; i < description->outputs.count; i++) {
        Output *output = &description->outputs.items[i];
        output->diagram = ordered_diagram(sorter, output->diagram);
    }
    for (int i = 0; i < description->definitions.count; i++)
        description->definitions.items[i] =
            ordered_diagram(sorter, description->definitions.items[i]);
    if (description->squares.count) order_squares(description);
}

static void note_coupling(Sorter *sorter, const Coupling *coupling) {
    for (int i = 0; coupling && i < coupling->terms.count; i++)
        note_use(sorter->formulae,
                 ordered_formula(sorter->formulae, coupling->terms.items[i].value));
}

static void note_diagram(Sorter *sorter, const Diagram *diagram) {
    if (!diagram || sorter->copies[diagram->id]->noted) return;
    sorter->copies[diagram->id]->noted = true;
    for (int i = 0; i < diagram->part_count; i++) note_diagram(sorter, diagram->parts[i]);
    note_use(sorter->formulae, ordered_formula(sorter->formulae, diagram->factor));
    note_coupling(sorter, diagram->coupling);
    const Propagator *line = diagram->propagator;
    if (!line) return;
    const Expr *formulae[] = {line->mass, line->width, line->window};
    for (int i = 0; i < COUNT_OF(formulae); i++) note_use(sorter->formulae, formulae[i]);
    note_coupling(sorter, line->numerator);
    note_coupling(sorter, line->denominator);
}

static int by_entry(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void put_in_order(Description *description) {
    FormulaOrder *formulae = new_formula_order(description);
    Sorter sorter = {description,
                     formulae,
                     {.formulae = formulae},
                     NEW_ARRAY(Copy *, description->diagram_count)};
    for (int i = 0; i < description->leg_count; i++) {
        order_formula(&sorter, &description->legs[i].mass);
        order_formula(&sorter, &description->legs[i].signed_mass);
        note_use(formulae, description->legs[i].mass);
    }
    order_propagators(&sorter, (Propagator **)description->propagators.items,
                      description->propagators.count);
    order_propagators(&sorter, description->unstable.items, description->unstable.count);
    order_diagrams(&sorter);
    order_factors(&sorter);
    for (int i = 0; i < description->amplitudes.count; i++)
        note_diagram(&sorter, description->amplitudes.items[i]);
    for (int i = 0; i < description->outputs.count; i++)
        note_diagram(&sorter, description->outputs.items[i].diagram);
    order_parameters(formulae);
    if (description->zero_entries.count)
        qsort((void *)description->zero_entries.items, (size_t)description->zero_entries.count,
              sizeof(const char *), by_entry);
}
