/* A step here is all that the plan computes for one set of legs and one kind of open end. Its
   pieces share their work, as a photon and a Z share a current, so they have one cost. */
#include "explain/outline.h"

#include "describe/diagram_text.h"
#include "explain/compositions.h"
#include "explain/patterns.h"
#include "helicity/tau.h"
#include "net/net.h"
#include "scalar/program.h"

#include <stdlib.h>
#include <string.h>

enum {
    WIDTH = 100,
    TEXT_COLUMN = 44,
    LONGEST_UNNAMED = 32, /* characters */
    MOST_JOINS = 8,
    MOST_LINES = 60, /* of a plan that is shown whole unasked */
    DEAREST_LINES = 40,
};

typedef struct {
    const Node *node; /* the first */
    long operations;
    int section;
    unsigned halves[2]; /* that are computed: without a propagator at the open end, and with one */
    Diagrams pieces;
    Text rows;
    bool left_out;
} Group;

typedef struct {
    const Description *description;
    Compositions compositions;
    const Pattern *patterns; /* by id */
    LIST(Group *) groups;
    Map by_end, names;
    long first_operations, join_operations, last_operations;
    bool whole, mirrored, has_rests;
} Outline;

static Kind kind_of(Sort sort) {
    if (sort == SORT_ROW || sort == SORT_COLUMN) return sort == SORT_ROW ? KIND_ROW : KIND_COLUMN;
    return sort == SORT_SCALAR ? KIND_SCALAR : KIND_VECTOR;
}

static Group *group_holding(const Outline *outline, const Diagram *diagram) {
    if (diagram->sort == SORT_PIECE || diagram->sort == SORT_AMPLITUDE) return NULL;
    LegSet key[2] = {diagram->legs, kind_of(diagram->sort)};
    const Slot *slot = map_find(&outline->by_end, key, sizeof key);
    return slot ? slot->pointer : NULL;
}

static void add_step(Outline *outline, Step step, long operations) {
    const Node *node = step.node;
    LegSet key[2] = {node->legs, node->kind};
    Slot *slot = map_slot(&outline->by_end, key, sizeof key);
    if (!slot->pointer) {
        Group *first = slot->pointer = NEW(Group);
        *first = (Group){node, .section = step.section};
        PUSH(outline->groups, first);
    }
    Group *group = slot->pointer;
    group->operations += operations;
    for (int i = 0; i < node->terms.count; i++) {
        const NetTerm *term = &node->terms.items[i];
        if (term->rule != RULE_COPY) group->halves[term->propagator != NULL] |= 1U << node->half;
    }
}

static int by_section(const void *a, const void *b) {
    return (*(Group *const *)a)->section - (*(Group *const *)b)->section;
}

static int by_falling_cost(const void *a, const void *b) {
    long x = (*(Group *const *)a)->operations, y = (*(Group *const *)b)->operations;
    return x == y ? by_section(a, b) : x > y ? -1 : 1;
}

static void sort_groups(Outline *outline, int (*order)(const void *, const void *)) {
    if (outline->groups.count)
        qsort(outline->groups.items, (size_t)outline->groups.count, sizeof(Group *), order);
}

/* Every section's operations go to one row. */
static void find_groups(Outline *outline, const Plan *plan, const long *operations) {
    int count = plan->program->sections.count;
    const Step **steps = NEW_ARRAY(const Step *, count);
    for (int i = 0; i < plan->steps.count; i++)
        steps[plan->steps.items[i].section] = &plan->steps.items[i];
    bool joined = false;
    for (int i = 0; i < count; i++) {
        if (steps[i] && steps[i]->node->legs == all_legs(outline->description)) {
            outline->join_operations += operations[i];
            joined = true;
        } else if (steps[i] && steps[i]->states && leg_count(steps[i]->node->legs) > 1) {
            add_step(outline, *steps[i], operations[i]);
        } else {
            *(joined ? &outline->last_operations : &outline->first_operations) += operations[i];
        }
    }
}

static bool take_name(Outline *outline, const char *name) {
    return !map_slot(&outline->names, name, strlen(name))->number++;
}

static void reserve_names(Outline *outline) {
    const Description *description = outline->description;
    for (int i = 0; i < description->leg_count; i++) take_name(outline, description->legs[i].name);
    for (int i = 0; i < description->params.count; i++)
        take_name(outline, description->params.items[i]->name);
    for (int i = 0; i < description->couplings.count; i++)
        take_name(outline, description->couplings.items[i]->name);
    for (int i = 0; i < description->propagators.count; i++)
        take_name(outline, description->propagators.items[i]->name);
    for (int i = 0; i < description->definitions.count; i++)
        take_name(outline, description->definitions.items[i]->name);
}

static const char *name_of_legs(const Description *description, LegSet legs) {
    Text name = {0};
    for (; legs; legs &= legs - 1)
        putf(&name, name.length ? "_%s" : "%s", description->legs[first_leg(legs)].name);
    return text_string(&name);
}

/* Sums and long pieces get a name, so that no later step has to repeat them. */
static void name_piece(Outline *outline, Diagram *piece) {
    if (piece->name || (piece->kind != DIAGRAM_SUM &&
                        strlen(diagram_text(outline->description, piece)) <= LONGEST_UNNAMED))
        return;
    const char *stem = outline->compositions.hints.items[piece->id];
    if (!stem) stem = name_of_legs(outline->description, piece->legs);
    outline->has_rests |= strncmp(stem, "to_", 3) == 0;
    piece->name = stem;
    for (int number = 2; !take_name(outline, piece->name); number++)
        piece->name = formatted("%s_%d", stem, number);
}

static bool is_bracket(const Diagram *diagram) {
    return diagram->kind == DIAGRAM_SUM && diagram->part_count == 1 && !diagram->name;
}

/* A piece gets a row if it has a name, or if another step takes it, or if it is a sum that is
   taken twice or has a name waiting. Brackets go where they would hold a name, or would double. */
static void find_pieces(Outline *outline) {
    const Compositions *all = &outline->compositions;
    int count = all->diagrams.count, *readers = NEW_ARRAY(int, count);
    bool *passed_on = NEW_ARRAY(bool, count);
    for (int i = 0; i < all->joins.count; i++) readers[all->joins.items[i]->id]++;
    for (int id = count - 1; id >= 0; id--) {
        const Diagram *reader = all->diagrams.items[id];
        for (int i = 0; readers[id] && i < reader->part_count; i++) {
            const Diagram *part = reader->parts[i];
            if (!part) continue;
            readers[part->id]++;
            passed_on[part->id] |= is_bracket(reader) ||
                                   group_holding(outline, reader) != group_holding(outline, part);
        }
    }
    for (int id = 0; id < count; id++) {
        Diagram *piece = all->diagrams.items[id];
        Group *group = group_holding(outline, piece);
        if (!readers[id]) continue;
        if (is_bracket(piece)) {
            const Diagram *inside = piece->parts[0];
            if (inside->name || inside->kind != DIAGRAM_CHAIN) *piece = *inside;
            continue;
        }
        bool is_sum = piece->kind == DIAGRAM_SUM && (readers[id] > 1 || all->hints.items[id]);
        if (!group || !(piece->name || passed_on[id] || is_sum)) continue;
        name_piece(outline, piece);
        PUSH(group->pieces, piece);
    }
}

/* Puts `words` after the columns in `head`, on as many lines as they need. */
static void put_row(Text *text, const char *head, const char *words) {
    putf(text, "%-*s", TEXT_COLUMN, head);
    for (size_t column = TEXT_COLUMN; *words;) {
        size_t length = strcspn(words, " \n");
        put_bytes(text, words, length);
        column += length;
        words += length;
        if (!*words) break;
        bool breaks = *words == '\n';
        words += strspn(words, " \n");
        size_t next = strcspn(words, " \n");
        if (next == 1 && words[1]) next += 1 + strcspn(words + 2, " \n"); /* a sign */
        breaks |= column + 1 + next > WIDTH;
        size_t indent = TEXT_COLUMN + (*words == '+' || *words == '-' ? 2 : 4);
        putf(text, breaks ? "\n%*s" : "%*s", breaks ? (int)indent : 1, "");
        column = breaks ? indent : column + 1;
    }
    put(text, "\n");
}

static const char *cost_columns(int number, long operations) {
    return formatted("%4s %10ld", number ? formatted("%d", number) : "", operations);
}

static bool ends_in_propagator(const Diagram *spinor) {
    while (spinor->kind == DIAGRAM_SUM || spinor->kind == DIAGRAM_SCALED) spinor = spinor->parts[0];
    return spinor->kind == DIAGRAM_CHAIN &&
           spinor->parts[spinor->sort == SORT_ROW]->kind == DIAGRAM_PROPAGATOR;
}

/* Without the entries of a chirality that nothing takes from the open end. One that
   follows by parity stays. */
static Pattern surviving(const Outline *outline, const Group *group, const Diagram *piece) {
    Pattern pattern = outline->patterns[piece->id];
    bool row = piece->sort == SORT_ROW, propagated = ends_in_propagator(piece);
    unsigned halves = group->halves[propagated];
    if (outline->mirrored || group->node->kind < KIND_ROW || leg_count(halves) != 1) return pattern;
    Half half = (Half)(first_leg(halves) ^ (row == propagated));
    Pattern needed = 0;
    for (int i = 0; i < 2; i++)
        needed |= row ? 0x1111U << tau_index(half, i) : 0xFU << 4 * tau_index(half, i);
    return pattern & needed;
}

static const char *sum_text(const Outline *outline, const char *name, const Diagram *const *terms,
                            int count) {
    Text text = {0};
    putf(&text, count ? "%s = " : "%s = 0", name);
    int shown = outline->whole || count <= MOST_JOINS ? count : MOST_JOINS - 1;
    for (int i = 0; i < shown; i++)
        putf(&text, i ? "\n+ %s" : "%s", diagram_text(outline->description, terms[i]));
    if (shown < count) putf(&text, "\n+ %d more terms", count - shown);
    return text.bytes;
}

static const char *piece_text(const Outline *outline, const Diagram *piece) {
    if (!piece->name) return diagram_text(outline->description, piece);
    if (outline->whole && piece->kind == DIAGRAM_SUM)
        return sum_text(outline, piece->name, piece->parts, piece->part_count);
    return definition_text(outline->description, piece->name, piece);
}

static void write_group(const Outline *outline, Group *group, int number) {
    static const char *const sides[] = {"both", "both", "left", "right"};
    const char *cost = cost_columns(number, group->operations);
    for (int i = 0; i < group->pieces.count; i++, cost = "") {
        const Diagram *piece = group->pieces.items[i];
        Pattern pattern = surviving(outline, group, piece);
        const char *head = !pattern ? cost
                                    : formatted("%-15s  %-5s %s", cost, sides[group->node->kind],
                                                pattern_text(pattern, "", " "));
        put_row(&group->rows, head, piece_text(outline, piece));
    }
    if (group->pieces.count) return;
    put_row(&group->rows, cost,
            formatted("a part of %s%s with the legs %s", group->node->complement ? "to_" : "",
                      group->node->name, name_of_legs(outline->description, group->node->legs)));
}

static int line_count(const Group *group) {
    int count = 0;
    for (size_t i = 0; i < group->rows.length; i++) count += group->rows.bytes[i] == '\n';
    return count;
}

static void keep_dearest(Outline *outline) {
    int lines = 0;
    for (int i = 0; i < outline->groups.count; i++) lines += line_count(outline->groups.items[i]);
    if (lines <= MOST_LINES) return;
    sort_groups(outline, by_falling_cost);
    for (int i = lines = 0; i < outline->groups.count; i++) {
        lines += line_count(outline->groups.items[i]);
        outline->groups.items[i]->left_out = i && lines > DEAREST_LINES;
    }
    sort_groups(outline, by_section);
}

static void put_groups(Text *text, const Outline *outline) {
    int others = 0;
    long operations = 0;
    for (int i = 0; i < outline->groups.count; i++) {
        const Group *group = outline->groups.items[i];
        if (!group->left_out) put(text, text_string(&group->rows));
        others += group->left_out;
        operations += group->left_out ? group->operations : 0;
    }
    if (others)
        put_row(text, cost_columns(0, operations),
                formatted("the %d cheaper steps, which --detail shows", others));
}

void put_outline(Text *text, const Description *description, const Plan *plan,
                 const long *operations, bool whole) {
    Outline outline = {description, .whole = whole, .mirrored = plan->mirrored,
                       .compositions = find_compositions(description, plan)};
    outline.patterns = composition_patterns(
        description, (const Diagram *const *)outline.compositions.diagrams.items,
        outline.compositions.diagrams.count);
    find_groups(&outline, plan, operations);
    reserve_names(&outline);
    find_pieces(&outline);
    for (int i = 0; i < outline.groups.count; i++)
        write_group(&outline, outline.groups.items[i], i + 1);
    if (!whole) keep_dearest(&outline);
    put_row(text, "step operations  from  tau, row by row", "composition");
    put_row(text, cost_columns(0, outline.first_operations), "momenta, spinors and polarisations");
    put_groups(text, &outline);
    Diagrams joins = outline.compositions.joins;
    put_row(text, cost_columns(outline.groups.count + 1, outline.join_operations),
            sum_text(&outline, "amplitude", joins.items, joins.count));
    put_row(text, cost_columns(0, outline.last_operations), "the sum of squares");
    put(text, "A dot is an entry of tau = ((A, C), (B, D)) that is zero or not needed.\n");
    if (outline.has_rests) put(text, "to_X is the rest of the amplitude, up to X.\n");
    if (description->amplitudes.count > 1)
        put(text,
            "Within a sum, the terms of different amplitudes are kept apart, as colours are.\n");
}
